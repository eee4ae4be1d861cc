import { ts } from 'ts-morph';
import { isWritten, originOf } from '../bindings';
import type { Mention } from '../mentions';
import { isMockReference } from '../mocks/references';
import { isCalled, rootOf } from '../references';
import { isBinary, isNot, withoutTypes, withWrappers } from '../tree';
import type { CallerContext } from './context';
import { declarationsOf, isMember, isUntyped, objectsIn } from './members';
import { objectsOf } from './objects';
import type { Obstacle } from './obstacle';
import { reflectionsOf } from './reflection';
import { accessOf, declarationsBehind, isDestructuredKey } from './symbols';

/** What a mention of a function does with it. */
export type Use =
  | { readonly kind: 'call'; readonly call: ts.CallExpression }
  /** An import or an export gives it this name. */
  | { readonly kind: 'rename'; readonly name: string }
  /** A property or a destructured variable holds it, and is followed in turn. */
  | { readonly kind: 'held'; readonly by: ts.Declaration }
  | { readonly kind: 'mock' | 'harmless' }
  | { readonly kind: 'obstacle'; readonly obstacle: Obstacle };

export function useOf(mention: Mention, context: CallerContext): Use {
  const { parent } = mention;
  const place = (): string => context.placeOf(mention);
  const name = newName(mention, context.checker);
  if (name) return { kind: 'rename', name };
  if (
    ts.isBindingElement(parent) &&
    isDestructuredKey(mention) &&
    ts.isIdentifier(parent.name) &&
    !parent.initializer
  )
    return { kind: 'held', by: parent };
  const value = accessOf(mention) ?? mention;
  const call = callOf(value);
  if (call) return { kind: 'call', call };

  const type = typeAround(mention);
  if (type && isDerivedFrom(type))
    return obstacle('derived-type', `${place()} derives a type from what it returns.`);
  if (isMock(mention, context)) return { kind: 'mock' };
  if (type || isOnlyTested(value)) return { kind: 'harmless' };
  const holder = value.parent;
  const isProperty =
    ts.isShorthandPropertyAssignment(holder) ||
    (ts.isPropertyAssignment(holder) && holder.initializer === value && ts.isIdentifier(value));
  if (isProperty && ts.isIdentifier(holder.name) && !isWritten(holder.parent))
    return { kind: 'held', by: holder };
  return isWritten(value) && value !== mention
    ? obstacle('used-as-value', `It is replaced at ${place()}.`)
    : obstacle('used-as-value', `It is used as a value at ${place()}.`);
}

/** What a mention that the compiler finds nothing behind may do with this declaration. */
export function untypedUseOf(
  mention: Mention,
  declaration: ts.Declaration,
  context: CallerContext,
): Use | undefined {
  const { checker, placeOf } = context;
  const has = (holder: ts.Node): boolean =>
    objectsIn(checker.getTypeAtLocation(holder), checker).some((type) =>
      declarationsOf(type.getProperty(mention.text), checker).includes(declaration),
    );
  const { parent } = mention;
  if (ts.isStringLiteralLike(mention) && ts.isCallExpression(parent)) {
    const before = parent.arguments.slice(0, parent.arguments.indexOf(mention));
    if (!before.some((each) => has(withoutTypes(each)))) return undefined;
    if (isMock(mention, context)) return { kind: 'mock' };
    return obstacle('dynamic-caller', `${placeOf(mention)} refers to it by name.`);
  }
  const described = objectDescribedBy(mention);
  if (described)
    return has(withoutTypes(described))
      ? obstacle('used-as-value', `It is replaced at ${placeOf(mention)}.`)
      : undefined;
  if (isLostImport(mention, checker) && !isMember(declaration))
    return obstacle(
      'dynamic-caller',
      `${placeOf(mention)} imports this name from a module that cannot be resolved.`,
    );

  const access = accessOf(mention);
  const holder = isDestructuredKey(mention) ? parent.parent : access?.expression;
  if (!holder || !isMember(declaration)) return undefined;
  const given = access?.expression ?? (holder.parent as ts.VariableDeclaration).initializer;
  const isSure = !!given && has(withoutTypes(given));
  const isUsed = !access || isMock(mention, context) || isTakenForFunction(access, context);
  const mayBe =
    isUsed &&
    ((!!given && isImplicitArgument(given, checker)) ||
      objectsOf(mention.text, context).reachableUntyped.has(declaration));
  if (!isSure && !mayBe) return undefined;
  if (isMock(mention, context)) return { kind: 'mock' };
  // `(service as any).find(id)` is how a test gets at a private method.
  const call = isSure && access && context.isTestFile(mention.getSourceFile()) && callOf(access);
  if (call) return { kind: 'call', call };
  return obstacle(
    'dynamic-caller',
    `${placeOf(mention)} may use it through a value that has no type.`,
  );
}

/** The `store` of `Object.defineProperties(store, { key: … })`, and the prototype of `Object.create`. */
export function objectDescribedBy(key: Mention): ts.Expression | undefined {
  const { parent: property } = key;
  if (!ts.isObjectLiteralElement(property) || property.name !== key) return undefined;
  const { parent: call } = withWrappers(property.parent);
  const isDefinition =
    ts.isCallExpression(call) &&
    /^Object\.(defineProperties|create)$/.test(call.expression.getText());
  return isDefinition && call.arguments.length > 1 ? call.arguments[0] : undefined;
}

/** An object gets to an untyped `this`, or into `arguments`, with no place where it loses its type. */
function isImplicitArgument(value: ts.Expression, checker: ts.TypeChecker, steps = 0): boolean {
  const root = rootOf(value);
  if (root.kind === ts.SyntaxKind.ThisKeyword) return isUntyped(checker.getTypeAtLocation(root));
  if (!ts.isIdentifier(root)) return false;
  if (root.text === 'arguments') return true;
  const origin = originOf(root, { checker });
  const held =
    origin &&
    ts.findAncestor(origin, (at) => (ts.isParameter(at) ? 'quit' : ts.isVariableDeclaration(at)));
  const initializer = held && ts.isVariableDeclaration(held) && held.initializer;
  return !!initializer && steps < 6 && isImplicitArgument(initializer, checker, steps + 1);
}

/** Data has fields of the same names, so a member counts only if it may be called, or given a function. */
function isTakenForFunction(access: ts.Node, context: CallerContext): boolean {
  const { checker } = context;
  const { parent } = withWrappers(access);
  if (!isWritten(access)) return isCalled(access) || reflectionsOf(context).mayCall(access);
  const given =
    ts.isBinaryExpression(parent) && checker.getTypeAtLocation(withoutTypes(parent.right));
  return !!given && (isUntyped(given) || given.getCallSignatures().length > 0);
}

function obstacle(reason: Obstacle['reason'], detail: string): Use {
  return { kind: 'obstacle', obstacle: { reason, detail } };
}

function isMock(mention: Mention, context: CallerContext): boolean {
  return context.isTestFile(mention.getSourceFile()) && isMockReference(mention);
}

/** The name that an import or an export gives to what it mentions. */
function newName(mention: Mention, checker: ts.TypeChecker): string | undefined {
  const { parent } = mention;
  if (ts.isImportOrExportSpecifier(parent)) return parent.name.text;
  if (ts.isImportClause(parent)) return mention.text;
  if (ts.isExportAssignment(parent) && !parent.isExportEquals) return 'default';
  // `const { find } = require(…)`, in JavaScript.
  if (!ts.isBindingElement(parent) || !ts.isIdentifier(parent.name)) return undefined;
  const flags = checker.getSymbolAtLocation(parent.name)?.flags ?? 0;
  return flags & ts.SymbolFlags.Alias ? parent.name.text : undefined;
}

function callOf(callee: ts.Node): ts.CallExpression | undefined {
  const { parent } = callee;
  if (ts.isNonNullExpression(parent) || ts.isParenthesizedExpression(parent)) return callOf(parent);
  return ts.isCallExpression(parent) && parent.expression === callee ? parent : undefined;
}

/** The `typeof find` or `Store['find']` that a mention ends. */
function typeAround({ parent }: ts.Node): ts.TypeNode | undefined {
  if (ts.isQualifiedName(parent) || ts.isLiteralTypeNode(parent)) return typeAround(parent);
  return ts.isTypeQueryNode(parent) ||
    ts.isIndexedAccessTypeNode(parent) ||
    ts.isImportTypeNode(parent)
    ? parent
    : undefined;
}

function isDerivedFrom({ parent }: ts.TypeNode): boolean {
  if (ts.isConditionalTypeNode(parent)) return true;
  if (!ts.isTypeReferenceNode(parent)) return false;
  const name = parent.typeName.getText();
  return name === 'NonNullable' ? isDerivedFrom(parent) : !/^Parameters$|Mock|Spy|Stub/.test(name);
}

/** `if (store.find)` and `typeof store.find` only ask whether it is there. */
function isOnlyTested(value: ts.Node): boolean {
  const node = withWrappers(value);
  const { parent } = node;
  if (ts.isTypeOfExpression(parent) || isNot(parent) || ts.isIfStatement(parent)) return true;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (isBinary(parent, ts.SyntaxKind.AmpersandAmpersandToken))
    return parent.left === node || isOnlyTested(parent);
  return ts.isBinaryExpression(parent) && /^[!=]==?$/.test(parent.operatorToken.getText());
}

function isLostImport(mention: Mention, checker: ts.TypeChecker): boolean {
  const { parent } = mention;
  if (ts.isImportOrExportSpecifier(parent)) {
    const statement = ts.isImportSpecifier(parent)
      ? parent.parent.parent.parent
      : parent.parent.parent;
    const specifier = statement.moduleSpecifier?.getText().slice(1, -1) ?? '';
    // A package that is not installed is someone else's code.
    return (
      /^([.~#$]|@\/|src\/)/.test(specifier) && declarationsBehind(mention, checker).length === 0
    );
  }
  return false;
}
