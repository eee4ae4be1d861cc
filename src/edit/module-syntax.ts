import { ts } from 'ts-morph';

/** The module that a top-level statement imports, requires or re-exports. */
export function moduleOf(statement: ts.Statement): ts.StringLiteralLike | undefined {
  if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) {
    return asLiteral(statement.moduleSpecifier);
  }
  if (ts.isImportEqualsDeclaration(statement)) {
    const reference = statement.moduleReference;
    return ts.isExternalModuleReference(reference) ? asLiteral(reference.expression) : undefined;
  }
  if (ts.isExpressionStatement(statement)) return requiredIn(statement.expression);
  if (!ts.isVariableStatement(statement)) return undefined;
  return requiredIn(statement.declarationList.declarations[0]?.initializer);
}

export function importedModules(file: ts.SourceFile): ts.StringLiteralLike[] {
  return file.statements.flatMap((statement) => moduleOf(statement) ?? []);
}

/** The `x` of `require('x')`. */
export function requireArgument(node: ts.Node | undefined): ts.StringLiteralLike | undefined {
  return node && ts.isCallExpression(node) && isNamed(node.expression, 'require')
    ? asLiteral(node.arguments[0])
    : undefined;
}

export function isJavaScriptFile(file: ts.SourceFile): boolean {
  return /\.(?:jsx?|[cm]js)$/.test(file.fileName);
}

/** Whether new imports have to be written with `require`. */
export function usesRequire(file: ts.SourceFile): boolean {
  if (/\.m[jt]s$/.test(file.fileName)) return false;
  if (isJavaScriptFile(file)) {
    if (file.fileName.endsWith('.cjs')) return true;
    return !file.statements.some(isModuleStatement) && mentionsCommonJs(file);
  }
  if (file.statements.some(isEsValueStatement)) return false;
  return file.fileName.endsWith('.cts') || file.statements.some(isTypeScriptCommonJs);
}

export function isModule(file: ts.SourceFile): boolean {
  return (
    /\.[cm][jt]s$/.test(file.fileName) ||
    file.statements.some(isModuleStatement) ||
    (isJavaScriptFile(file) && mentionsCommonJs(file))
  );
}

/** What it compiles to may be loaded as a classic script, as an extension's or a worker's is. */
export function isModuleOnlyForTypes({ statements }: ts.SourceFile): boolean {
  const own = statements.filter(isModuleStatement);
  const isErased = (each: ts.Statement): boolean =>
    isTypeOnly(each) || ts.isInterfaceDeclaration(each) || ts.isTypeAliasDeclaration(each);
  return own.length > 0 && own.every(isErased);
}

export function isTypeOnly(statement: ts.Statement): boolean {
  if (ts.isImportDeclaration(statement)) return !!statement.importClause?.isTypeOnly;
  return ts.isExportDeclaration(statement) && statement.isTypeOnly;
}

function asLiteral(node: ts.Node | undefined): ts.StringLiteralLike | undefined {
  return node && ts.isStringLiteralLike(node) ? node : undefined;
}

function isNamed(node: ts.Node, name: string): boolean {
  return ts.isIdentifier(node) && node.text === name;
}

/** Also through `require('x').y` and `require('x')(y)`. */
function requiredIn(node: ts.Expression | undefined): ts.StringLiteralLike | undefined {
  while (node && (ts.isPropertyAccessExpression(node) || ts.isCallExpression(node))) {
    const module = requireArgument(node);
    if (module) return module;
    node = node.expression;
  }
  return undefined;
}

function hasModifier(statement: ts.Statement, kind: ts.SyntaxKind): boolean {
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  return modifiers?.some((modifier) => modifier.kind === kind) ?? false;
}

function isModuleStatement(statement: ts.Statement): boolean {
  return (
    ts.isImportDeclaration(statement) ||
    ts.isExportDeclaration(statement) ||
    ts.isExportAssignment(statement) ||
    isTypeScriptCommonJs(statement) ||
    hasModifier(statement, ts.SyntaxKind.ExportKeyword)
  );
}

function isTypeScriptCommonJs(statement: ts.Statement): boolean {
  if (ts.isExportAssignment(statement)) return statement.isExportEquals === true;
  return ts.isImportEqualsDeclaration(statement) && moduleOf(statement) !== undefined;
}

/** What `verbatimModuleSyntax` forbids in a CommonJS file. */
function isEsValueStatement(statement: ts.Statement): boolean {
  if (ts.isImportDeclaration(statement)) return !statement.importClause?.isTypeOnly;
  if (ts.isExportDeclaration(statement)) return !statement.isTypeOnly;
  if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) return false;
  return isModuleStatement(statement) && !isTypeScriptCommonJs(statement);
}

/** A file that first tests whether CommonJS is there (UMD) may also run as a plain script. */
function mentionsCommonJs(file: ts.SourceFile): boolean {
  if (file.statements.some((statement) => moduleOf(statement))) return true;
  if (/\btypeof\s+(?:module|exports|require)\b/.test(file.text)) return false;
  const visit = (node: ts.Node): boolean | undefined =>
    requireArgument(node) !== undefined ||
    (ts.isPropertyAccessExpression(node) &&
      (isNamed(node.expression, 'exports') ||
        (isNamed(node.expression, 'module') && node.name.text === 'exports'))) ||
    ts.forEachChild(node, visit);
  return /\b(?:require|exports)\b/.test(file.text) && visit(file) === true;
}
