import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import { identifiersNamed } from '../bindings';
import { isProjectFile } from '../mentions';
import { isModuleLoad, runnerCallOf } from '../mocks/api';
import { calleeName, isCalled, propertyNameOf } from '../references';
import { isAccess, isFunction, walk, withWrappers } from '../tree';
import type { CallerContext } from './context';
import { exportsOf, resolved } from './symbols';

const MOCKS = /mock|spy|stub|replace|^(expect|method)$/i;

/** A use of a module. Without `names`, it may be of any export. */
interface Use {
  readonly node: ts.Node;
  readonly names?: readonly string[];
}

/** A name that may stand for a whole module or namespace, or what loads one. */
type Holder = ts.Identifier | ts.CallExpression | ts.ImportDeclaration | ts.ExportDeclaration;

const byChecker = new WeakMap<ts.TypeChecker, Map<ts.Declaration, string>>();

/** A sentence on where an export is used through its module, in a way that its references do not show. */
export function moduleUseOf(
  declaration: ts.Declaration,
  context: CallerContext,
): string | undefined {
  return remember(byChecker, context.checker, () => findUses(context)).get(declaration);
}

function findUses(context: CallerContext): Map<ts.Declaration, string> {
  const { program, checker, placeOf } = context;
  const found = new Map<ts.Declaration, string>();
  for (const holder of program.getSourceFiles().filter(isProjectFile).flatMap(holdersIn)) {
    const module = moduleBehind(holder, context);
    if (
      !module ||
      !(module.flags & ts.SymbolFlags.ValueModule) ||
      !module.declarations?.some((each) => isProjectFile(each.getSourceFile()))
    )
      continue;
    const uses = ts.isIdentifier(holder)
      ? usesOfName(holder, context)
      : ts.isCallExpression(holder)
        ? usesOfLoad(holder, context).filter((use) => !runnerCallOf(holder) || isCall(use))
        : usesOfLost(holder);
    for (const { node, names } of uses) {
      const symbols = names?.flatMap(
        (name) => resolved(checker.tryGetMemberInModuleExports(name, module), checker) ?? [],
      );
      const what = names
        ? 'takes it from a module that has no type there'
        : 'uses its whole module as a value';
      for (const each of (symbols ?? [module]).flatMap((symbol) => [...exportsOf(symbol, checker)]))
        if (!found.has(each)) found.set(each, `${placeOf(node)} ${what}.`);
    }
  }
  return found;
}

function holdersIn(source: ts.SourceFile): Holder[] {
  const found: Holder[] = [];
  if (source.isDeclarationFile) return found;
  walk([source], (node) => {
    const isName =
      ts.isNamespaceImport(node) ||
      ts.isImportClause(node) ||
      ts.isImportSpecifier(node) ||
      ts.isImportEqualsDeclaration(node) ||
      ts.isModuleDeclaration(node);
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) found.push(node);
    if (isName && node.name && ts.isIdentifier(node.name)) found.push(node.name);
    if (ts.isCallExpression(node) && (isModuleLoad(node) || calleeName(node) === 'require'))
      found.push(node);
  });
  return found;
}

function moduleBehind(holder: Holder, context: CallerContext): ts.Symbol | undefined {
  const { checker } = context;
  if (ts.isIdentifier(holder)) return resolved(checker.getSymbolAtLocation(holder), checker);
  const specifier = ts.isCallExpression(holder) ? holder.arguments[0] : holder.moduleSpecifier;
  if (!specifier || !ts.isStringLiteralLike(specifier)) return undefined;
  const known = checker.getSymbolAtLocation(specifier);
  if (known?.declarations?.some(ts.isSourceFile))
    return ts.isCallExpression(holder) ? known : undefined;
  const module = context.resolveModule(specifier.text, holder.getSourceFile());
  return module && checker.getSymbolAtLocation(module);
}

/** An import that the compiler cannot resolve, though a bundler or a build would. */
function usesOfLost(node: ts.ImportDeclaration | ts.ExportDeclaration): Use[] {
  const clause = ts.isImportDeclaration(node) ? node.importClause : undefined;
  if (ts.isImportDeclaration(node) && !clause) return [];
  const list = ts.isImportDeclaration(node) ? clause?.namedBindings : node.exportClause;
  const isWhole = list ? !('elements' in list) : !clause;
  const listed = list && 'elements' in list ? [...list.elements] : [];
  const names = listed.map(({ propertyName, name }) => (propertyName ?? name).text);
  return [{ node, names: isWhole ? undefined : [...names, ...(clause?.name ? ['default'] : [])] }];
}

export function isImportCall(call: ts.CallExpression): boolean {
  return call.expression.kind === ts.SyntaxKind.ImportKeyword;
}

/** What else a test does with a module that its runner loads is followed as mocking. */
function isCall({ node, names }: Use): boolean {
  if (!names) return false;
  if (!ts.isObjectBindingPattern(node)) return isCalled(node.parent);
  return node.elements.some(
    ({ name }) =>
      ts.isIdentifier(name) && identifiersNamed(name.text, node.getSourceFile()).some(isCalled),
  );
}

function usesOfLoad(call: ts.CallExpression, context: CallerContext): Use[] {
  const value = withWrappers(call);
  const { parent } = value;
  const givesPromise = isImportCall(call) || runnerCallOf(call)?.startsWith('import');
  if (!givesPromise) return usesOfValue(value, context);
  if (ts.isAwaitExpression(parent)) return usesOfValue(parent, context);
  if (ts.isExpressionStatement(parent) || ts.isVoidExpression(parent) || isMocked(value, context))
    return [];
  const isThen = ts.isPropertyAccessExpression(parent) && parent.name.text === 'then';
  const [callback] = isThen && ts.isCallExpression(parent.parent) ? parent.parent.arguments : [];
  if (callback && isFunction(callback))
    return callback.parameters[0] ? usesOfBinding(callback.parameters[0].name, context) : [];
  const binding = bindingInAll(value);
  return binding ? usesOfBinding(binding, context) : [{ node: call }];
}

/** The `{ find }` of `const [{ find }] = await Promise.all([import('./find')])`. */
function bindingInAll(value: ts.Node): ts.BindingName | undefined {
  const list = value.parent;
  if (!ts.isArrayLiteralExpression(list) || list.elements.some(ts.isSpreadElement))
    return undefined;
  const all = list.parent;
  if (!ts.isCallExpression(all) || all.expression.getText() !== 'Promise.all') return undefined;
  const variable = ts.isAwaitExpression(all.parent) ? all.parent.parent : all;
  if (!ts.isVariableDeclaration(variable) || !ts.isArrayBindingPattern(variable.name))
    return undefined;
  const element = variable.name.elements[list.elements.indexOf(value as ts.Expression)];
  return element && ts.isBindingElement(element) && !element.dotDotDotToken
    ? element.name
    : undefined;
}

function usesOfBinding(name: ts.BindingName, context: CallerContext): Use[] {
  if (ts.isIdentifier(name)) {
    const isExported =
      ts.getCombinedModifierFlags(name.parent as ts.Declaration) & ts.ModifierFlags.Export;
    return isExported ? [{ node: name }] : usesOfName(name, context);
  }
  const keys = [...name.elements].map((each) =>
    ts.isBindingElement(each) && !each.dotDotDotToken ? (each.propertyName ?? each.name) : each,
  );
  const isPlain = ts.isObjectBindingPattern(name) && keys.every((key) => ts.isIdentifier(key));
  return isPlain
    ? untyped(
        name,
        keys.map((key) => key.getText()),
        context,
      )
    : [{ node: name }];
}

function usesOfName(name: ts.Identifier, context: CallerContext): Use[] {
  const { checker } = context;
  const symbol = checker.getSymbolAtLocation(name);
  return identifiersNamed(name.text, name.getSourceFile()).flatMap((use) => {
    const { parent } = use;
    if (ts.isShorthandPropertyAssignment(parent))
      return checker.getShorthandAssignmentValueSymbol(parent) === symbol ? [{ node: use }] : [];
    const isDeclared =
      ts.getNameOfDeclaration(parent as ts.Declaration) === use && !ts.isBinaryExpression(parent);
    const isInType = ts.isTypeNode(parent) || ts.isQualifiedName(parent);
    // A function or class may have a namespace of the same name.
    const isOwnCall = ts.isCallOrNewExpression(parent) && parent.expression === use;
    if (isDeclared || isInType || isOwnCall || ts.isExportSpecifier(parent)) return [];
    return checker.getSymbolAtLocation(use) === symbol ? usesOfValue(use, context) : [];
  });
}

function usesOfValue(expression: ts.Node, context: CallerContext): Use[] {
  const value = withWrappers(expression);
  const { parent } = value;
  if (ts.isExpressionStatement(parent) || isMocked(value, context)) return [];
  if (ts.isVariableDeclaration(parent)) return usesOfBinding(parent.name, context);
  const name = isAccess(parent) && parent.expression === value ? propertyNameOf(parent) : undefined;
  return name === undefined ? [{ node: value }] : untyped(value, [name], context);
}

/** Those of the names that the compiler does not trace to the module. */
function untyped(holder: ts.Node, names: readonly string[], { checker }: CallerContext): Use[] {
  const type = checker.getTypeAtLocation(holder);
  const isTraced = (name: string): boolean =>
    !!type
      .getProperty(name)
      ?.declarations?.some((each) => !ts.isTypeElement(each) && !ts.isBindingElement(each));
  const lost = names.filter((name) => !isTraced(name));
  return lost.length > 0 ? [{ node: holder, names: lost }] : [];
}

/** A test's spies and mocks are followed as such. */
function isMocked({ parent }: ts.Node, context: CallerContext): boolean {
  return (
    ts.isCallExpression(parent) &&
    MOCKS.test(calleeName(parent) ?? '') &&
    context.isTestFile(parent.getSourceFile())
  );
}
