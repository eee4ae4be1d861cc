import { ts } from 'ts-morph';
import type { FileContext } from './context';
import { firstIndex, isFunction, walk, withoutTypes, withWrappers } from './tree';

const identifiersByFile = new WeakMap<ts.SourceFile, Map<string, ts.Identifier[]>>();

/** The variables, types and functions of this name that are declared or used in `scope`. */
export function identifiersNamed(name: string, scope: ts.Node): readonly ts.Identifier[] {
  const source = scope.getSourceFile();
  let index = identifiersByFile.get(source);
  if (!index) identifiersByFile.set(source, (index = indexIdentifiers(source)));
  const all = index.get(name) ?? [];
  return all.slice(
    firstIndex(all, ({ pos }) => pos >= scope.pos),
    firstIndex(all, ({ end }) => end > scope.end),
  );
}

function indexIdentifiers(source: ts.SourceFile): Map<string, ts.Identifier[]> {
  const index = new Map<string, ts.Identifier[]>();
  walk([source], (node) => {
    if (!ts.isIdentifier(node) || isMemberName(node)) return;
    const list = index.get(node.text);
    if (list) list.push(node);
    else index.set(node.text, [node]);
  });
  return index;
}

/** The `b` of `a.b` or `{ b: 1 }`, which no scope holds. */
export function isMemberName(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isQualifiedName(parent)) return parent.right === node;
  if (ts.isBindingElement(parent) || ts.isImportSpecifier(parent)) {
    return parent.propertyName === node;
  }
  const namesMember =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent) ||
    ts.isJsxAttribute(parent) ||
    ts.isMetaProperty(parent);
  return namesMember && parent.name === node;
}

export function symbolOf(node: ts.Identifier, { checker }: FileContext): ts.Symbol | undefined {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent) && parent.name === node) {
    return checker.getShorthandAssignmentValueSymbol(parent);
  }
  if (ts.isExportSpecifier(parent)) return checker.getExportSpecifierLocalTargetSymbol(parent);
  const symbol = checker.getSymbolAtLocation(node);
  return symbol && checker.getExportSymbolOfSymbol(symbol);
}

export function declarationOf(node: ts.Identifier, file: FileContext): ts.Declaration | undefined {
  const symbol = symbolOf(node, file);
  return symbol?.valueDeclaration ?? symbol?.declarations?.[0];
}

/** What a name stands for, through imports and re-exports. */
export function symbolNamedBy(
  node: ts.Node,
  { checker }: Pick<FileContext, 'checker'>,
): ts.Symbol | undefined {
  const symbol =
    ts.isIdentifier(node) && ts.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export function originOf(
  node: ts.Node,
  file: Pick<FileContext, 'checker'>,
): ts.Declaration | undefined {
  return symbolNamedBy(node, file)?.valueDeclaration;
}

/** Whether it is a class's own name. A variable may hold an heir of the class that its type names. */
export function namesClass(node: ts.Node, file: FileContext): boolean {
  const origin = originOf(node, file);
  return !!origin && (ts.isClassLike(origin) || isAmbient(origin));
}

interface Mentions {
  readonly uses: readonly ts.Identifier[];
  readonly writes: readonly ts.Identifier[];
}

const mentionsByDeclaration = new WeakMap<ts.Declaration, Mentions>();

/** Every mention of a variable in this file but the one that declares it. */
export function usesOf(node: ts.Identifier, file: FileContext): readonly ts.Identifier[] {
  return mentionsOfVariable(node, file).uses;
}

export function writesTo(node: ts.Identifier, file: FileContext): readonly ts.Identifier[] {
  return mentionsOfVariable(node, file).writes;
}

function mentionsOfVariable(node: ts.Identifier, file: FileContext): Mentions {
  const declaration = declarationOf(node, file);
  const own = declaration?.getSourceFile() === file.source ? declaration : undefined;
  const known = own && mentionsByDeclaration.get(own);
  if (known) return known;

  const declaredAs = declaration && ts.getNameOfDeclaration(declaration);
  const uses = identifiersNamed(node.text, own ? scopeOf(own) : file.source).filter(
    (use) => use !== declaredAs && declarationOf(use, file) === declaration,
  );
  const redeclares = (use: ts.Identifier): boolean =>
    ts.isVariableDeclaration(use.parent) && use.parent.name === use;
  const writes = uses.filter((use) => isWritten(use) || redeclares(use));
  if (own && ts.isParameter(own) && hasSecondName(own))
    writes.push(
      ...identifiersNamed('arguments', own.parent).filter(({ parent }) => isWritten(parent)),
    );
  const mentions = { uses, writes };
  if (own) mentionsByDeclaration.set(own, mentions);
  return mentions;
}

/** Code that holds every place from which a declaration can be seen. */
function scopeOf(declaration: ts.Declaration): ts.Node {
  const isBlockScoped = ts.isVariableDeclaration(declaration) && !isVar(declaration);
  const isScope = (at: ts.Node): boolean => isFunction(at) || (isBlockScoped && ts.isBlock(at));
  return ts.findAncestor(declaration.parent, isScope) ?? declaration.getSourceFile();
}

/** Whether an expression is assigned to, stepped or deleted where it stands. */
export function isWritten(expression: ts.Node): boolean {
  const node = withWrappers(expression);
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return parent.left === node && isAssignment(parent);
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    const { operator } = parent;
    return operator === ts.SyntaxKind.PlusPlusToken || operator === ts.SyntaxKind.MinusMinusToken;
  }
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent))
    return parent.initializer === node;
  if (ts.isArrayLiteralExpression(parent)) return isWritten(parent);
  if (ts.isSpreadElement(parent) || ts.isSpreadAssignment(parent)) {
    return !ts.isCallOrNewExpression(parent.parent) && isWritten(parent.parent);
  }
  if (ts.isShorthandPropertyAssignment(parent))
    return parent.name === node && isWritten(parent.parent);
  if (ts.isPropertyAssignment(parent))
    return parent.initializer === node && isWritten(parent.parent);
  return ts.isDeleteExpression(parent);
}

export function isAssignment({ operatorToken: { kind } }: ts.BinaryExpression): boolean {
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

export function isConst(declaration: ts.Declaration): boolean {
  const flags = ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.BlockScoped;
  const isVariable = ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration);
  return isVariable && flags !== 0 && flags !== ts.NodeFlags.Let;
}

export function isParameter(declaration: ts.Declaration): boolean {
  return ts.isParameter(
    ts.isBindingElement(declaration)
      ? ts.walkUpBindingElementsAndPatterns(declaration)
      : declaration,
  );
}

/** Whether code that we cannot see may assign a variable: it is global, or another module's. */
export function isAssignableElsewhere(node: ts.Identifier, file: FileContext): boolean {
  const declaration = declarationOf(node, file);
  if (declaration && !isAmbient(declaration) && !isImport(declaration)) {
    const isForeign = declaration.getSourceFile() !== file.source;
    return (isForeign || hasSecondName(declaration)) && !isConst(declaration);
  }
  const origin = originOf(node, file);
  return !origin || (ts.isVariableDeclaration(origin) && !isConst(origin));
}

/** A namespace's export is also its property, and outside strict mode a parameter is also `arguments[i]`. */
function hasSecondName(declaration: ts.Declaration): boolean {
  if (ts.isParameter(declaration)) {
    // Under `nodenext` the compiler calls a CommonJS script a module too.
    const source = declaration.getSourceFile();
    const isSloppy =
      !ts.isExternalModule(source) ||
      (/\.c?js$/.test(source.fileName) && !/^(im|ex)port\b/m.test(source.text));
    return isSloppy && identifiersNamed('arguments', declaration.parent).length > 0;
  }
  return (
    ts.isVariableDeclaration(declaration) &&
    ts.isModuleBlock(declaration.parent.parent.parent) &&
    (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) !== 0
  );
}

/** Whether a name has the same value for as long as it is in scope. */
export function isStable(node: ts.Identifier, file: FileContext): boolean {
  const declaration = declarationOf(node, file);
  if (declaration && isConst(declaration)) return true;
  if (isAssignableElsewhere(node, file) || writesTo(node, file).length > 0) return false;
  // A `var` is one variable for every turn of a loop that declares it.
  return !declaration || !isVar(declaration) || !ts.findAncestor(declaration, isLoop);
}

export function isVar(declaration: ts.Declaration): boolean {
  const variable = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  return (
    ts.isVariableDeclarationList(variable.parent) &&
    (variable.parent.flags & ts.NodeFlags.BlockScoped) === 0
  );
}

export function isLoop(node: ts.Node): node is ts.IterationStatement {
  return ts.isIterationStatement(node, false);
}

export function isAmbient(declaration: ts.Declaration): boolean {
  const isDeclared = (node: ts.Node): boolean =>
    ts.canHaveModifiers(node) &&
    !!ts.getModifiers(node)?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword);
  return (
    declaration.getSourceFile().isDeclarationFile || !!ts.findAncestor(declaration, isDeclared)
  );
}

export function isImport(declaration: ts.Declaration): boolean {
  return ts.findAncestor(declaration, ts.isImportDeclaration) !== undefined;
}

/** Whether a name, such as `undefined` or `Boolean`, still means what the language says. */
export function isBuiltIn(name: string, at: ts.Node, file: Pick<FileContext, 'checker'>): boolean {
  const excludeGlobals = true;
  return !file.checker.resolveName(
    name,
    at,
    ts.SymbolFlags.Value | ts.SymbolFlags.Alias,
    excludeGlobals,
  );
}

export interface Variable {
  readonly statement: ts.VariableStatement;
  readonly declaration: ts.VariableDeclaration;
  readonly name: ts.Identifier;
  readonly keyword: 'const' | 'let';
}

/** A statement that declares one unexported `const` or `let` by name. */
export function soleVariable(statement: ts.Statement | undefined): Variable | undefined {
  if (!statement || !ts.isVariableStatement(statement) || statement.modifiers) return undefined;
  const { declarations, flags } = statement.declarationList;
  const [declaration] = declarations;
  if (declarations.length !== 1 || !ts.isIdentifier(declaration.name)) return undefined;
  const kind = flags & ts.NodeFlags.BlockScoped;
  if (kind !== ts.NodeFlags.Const && kind !== ts.NodeFlags.Let) return undefined;
  const keyword = kind === ts.NodeFlags.Const ? 'const' : 'let';
  return { statement, declaration, name: declaration.name, keyword };
}

export interface Assignment {
  readonly target: ts.Expression;
  readonly value: ts.Expression;
}

/** `target = value;`, unless the assignment is what names an anonymous function. */
export function assignmentOf(statement: ts.Statement | undefined): Assignment | undefined {
  if (!statement || !ts.isExpressionStatement(statement)) return undefined;
  const { expression } = statement;
  if (!ts.isBinaryExpression(expression)) return undefined;
  const { left, operatorToken, right } = expression;
  if (operatorToken.kind !== ts.SyntaxKind.EqualsToken) return undefined;
  if (ts.isIdentifier(left) && takesName(right)) return undefined;
  return { target: left, value: right };
}

export function takesName(value: ts.Expression): boolean {
  const inner = withoutTypes(value);
  return ts.isArrowFunction(inner) || ts.isFunctionExpression(inner) || ts.isClassExpression(inner);
}
