import { ts } from 'ts-morph';
import {
  declarationOf,
  isAssignableElsewhere,
  isConst,
  isVar,
  originOf,
  writesTo,
} from './bindings';
import type { FileContext } from './context';
import { argumentsFor, dispatchOf } from './dispatch';
import { alwaysExits, returnsIn } from './jumps';
import { rootOf } from './references';
import { hasModifier, isAccess, isBinary, isFunction, withoutTypes } from './tree';
import { concreteMembers, isAny, isPrimitive, mayBeNullish, typeOf } from './types';

// What a value is at run time, judged by where it was made. Its type may say less, or be wrong.

const { SyntaxKind, TypeFlags } = ts;
const MAX_STEPS = 8;

/** Undefined where the answer is that of the values that the expression passes on. */
type Judge = (value: ts.Expression, file: FileContext) => boolean | undefined;

/** Whether returning the value from an async function might wait for it. */
export function mayBeThenable(expression: ts.Expression, file: FileContext): boolean {
  return !allOrigins(expression, hasNoThen, file, 0);
}

/** Whether a cast or an annotation is all that says what some call gave. */
export function comesFromUntypedCall(value: ts.Expression, file: FileContext, steps = 0): boolean {
  const node = withoutTypes(value);
  const home = file.contextOf(node.getSourceFile());
  if (hasNoThen(node, home)) return false;
  const origins = steps < MAX_STEPS ? passedOnBy(node, home) : undefined;
  if (origins) return origins.some((each) => comesFromUntypedCall(each, home, steps + 1));
  return (
    ts.isCallExpression(node) && !!(typeOf(node, home).flags & (TypeFlags.Any | TypeFlags.Unknown))
  );
}

/** Whether it is, or is part of, a variable whose value came with no type, as parsed JSON does. */
export function isUncheckedData(reference: ts.Expression, file: FileContext): boolean {
  const root = rootOf(reference);
  const isUntyped = (origin: ts.Expression): boolean => {
    const value = withoutTypes(origin);
    if (ts.isAwaitExpression(value) && isUntyped(value.expression)) return true;
    return !!(typeOf(value, file).flags & (TypeFlags.Any | TypeFlags.Unknown));
  };
  return ts.isIdentifier(root) && !!passedOnBy(root, file)?.some(isUntyped);
}

/** Whether a value cannot be missing. A parameter is taken at its type, if its callers bear it out. */
export function isSurelyThere(expression: ts.Expression, file: FileContext): boolean {
  return allOrigins(expression, isThere, file, 0);
}

/** Whether a value may be null or undefined, by its type or by how a variable came to hold it. */
export function mayHoldNothing(expression: ts.Expression, file: FileContext): boolean {
  const isUnset = (node: ts.Expression, home: FileContext): boolean => {
    const origin = ts.isIdentifier(node) ? originOf(node, home) : undefined;
    return !!origin && ts.isVariableDeclaration(origin) && !origin.initializer && !isConst(origin);
  };
  return someOrigin(
    expression,
    (node, home) =>
      mayBeNullish(node, home) ||
      isUnset(node, home) ||
      (isAccess(node) && isUncheckedData(node, home)),
    file,
  );
}

/** Whether a value, whatever its own type, can be traced to one that has the type of a promise. */
export function comesFromPromise(expression: ts.Expression, file: FileContext): boolean {
  const hasThen: Judge = (node, home) =>
    concreteMembers(typeOf(node, home), home).some((member) => member.getProperty('then'));
  return someOrigin(expression, hasThen, file);
}

/** A literal, or the result of an operator that cannot give null or undefined. */
export function isMadeOnTheSpot(value: ts.Expression): boolean {
  const node = withoutTypes(value);
  if (ts.isBinaryExpression(node))
    return !/^(\?\?|\|\||&&)=?$|^[=,]$/.test(node.operatorToken.getText());
  return (
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isLiteralExpression(node) ||
    ts.isTemplateExpression(node) ||
    ts.isPrefixUnaryExpression(node) ||
    ts.isPostfixUnaryExpression(node) ||
    ts.isTypeOfExpression(node) ||
    ts.isNewExpression(node) ||
    ts.isClassExpression(node) ||
    isFunction(node) ||
    /^(this|true|false)$/.test(node.getText())
  );
}

function allOrigins(value: ts.Expression, judge: Judge, file: FileContext, steps: number): boolean {
  const node = withoutTypes(value);
  const source = node.getSourceFile();
  const home = source === file.source ? file : file.contextOf(source);
  const verdict = judge(node, home);
  if (verdict !== undefined) return verdict;
  const origins = steps < MAX_STEPS ? passedOnBy(node, home) : undefined;
  return !!origins?.every((each) => allOrigins(each, judge, home, steps + 1));
}

function someOrigin(value: ts.Expression, judge: Judge, file: FileContext, steps = 0): boolean {
  const node = withoutTypes(value);
  const home = file.contextOf(node.getSourceFile());
  if (judge(node, home)) return true;
  const origins = steps < MAX_STEPS ? passedOnBy(node, home) : undefined;
  return !!origins?.some((each) => someOrigin(each, judge, home, steps + 1));
}

/** Undefined if they are not all known. */
function passedOnBy(node: ts.Expression, file: FileContext): ts.Expression[] | undefined {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  const { QuestionQuestionToken, BarBarToken, AmpersandAmpersandToken } = SyntaxKind;
  if (isBinary(node, QuestionQuestionToken, BarBarToken, AmpersandAmpersandToken))
    return [node.left, node.right];
  if (ts.isCallExpression(node)) return returnedBy(node, file);
  const declaration = ts.isIdentifier(node) ? declarationOf(node, file) : undefined;
  if (!declaration || !ts.isIdentifier(node) || isAssignableElsewhere(node, file)) return undefined;
  const assigned = writesTo(node, file).map(({ parent }) =>
    isBinary(parent, SyntaxKind.EqualsToken) ? parent.right : undefined,
  );
  if (!assigned.every((each) => each !== undefined)) return undefined;
  if (!ts.isVariableDeclaration(declaration) || isVar(declaration)) return undefined;
  if (!ts.isVariableStatement(declaration.parent.parent)) return undefined;
  const all = declaration.initializer ? [declaration.initializer, ...assigned] : assigned;
  return all.length > 0 ? all : undefined;
}

function returnedBy(call: ts.CallExpression, file: FileContext): ts.Expression[] | undefined {
  const { code, unseen } = dispatchOf(call.expression, file);
  const values = code.flatMap((each) => {
    if (!isFunction(each) || !each.body || each.asteriskToken) return [undefined];
    if (
      hasModifier(each, SyntaxKind.AsyncKeyword) ||
      ts.getDecorators(each as ts.MethodDeclaration)
    )
      return [undefined];
    if (!ts.isBlock(each.body)) return [each.body];
    const returned = returnsIn([each.body]).map(({ expression }) => expression);
    return alwaysExits(each.body.statements) ? returned : [undefined];
  });
  return !unseen && values.every((each) => each !== undefined) ? values : undefined;
}

function hasNoThen(node: ts.Expression, file: FileContext): boolean | undefined {
  if (ts.isAwaitExpression(node) || ts.isArrayLiteralExpression(node) || isFunction(node))
    return true;
  if (isJsonParse(node)) return true;
  const members = concreteMembers(typeOf(node, file), file);
  if (members.some((member) => member.getProperty('then'))) return false;
  if (ts.isObjectLiteralExpression(node))
    return node.properties.every(({ name }) => !name || !ts.isComputedPropertyName(name));
  if (ts.isNewExpression(node)) return dispatchOf(node.expression, file).unseen !== 'supplied';
  // Any object may have more than its type says, and `void` may be anything.
  const isPlain = (member: ts.Type): boolean =>
    (isPrimitive(member, file) && !(member.flags & TypeFlags.Void)) ||
    file.checker.isArrayType(member);
  const isOwnType = !ts.isIdentifier(node) || !isAsserted(declarationOf(node, file), file);
  return (members.every(isPlain) && isOwnType) || undefined;
}

/** By a cast, or by an annotation on what an untyped call gives. */
function isAsserted(declaration: ts.Declaration | undefined, file: FileContext): boolean {
  const value = declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
  return (
    !!value &&
    (ts.isAssertionExpression(value) || (ts.isCallExpression(value) && isAny(typeOf(value, file))))
  );
}

function isJsonParse(node: ts.Expression): boolean {
  return (
    ts.isCallExpression(node) &&
    node.expression.getText() === 'JSON.parse' &&
    node.arguments.length === 1
  );
}

function isThere(node: ts.Expression, file: FileContext, depth = 0): boolean | undefined {
  if (ts.isArrayLiteralExpression(node) || ts.isStringLiteralLike(node) || ts.isNewExpression(node))
    return true;
  if (isBinary(node, SyntaxKind.QuestionQuestionToken, SyntaxKind.BarBarToken))
    return isSurelyThere(node.right, file);
  if (ts.isCallExpression(node) && dispatchOf(node.expression, file).unseen === 'language') {
    const declared = file.checker.getResolvedSignature(node)?.declaration?.type;
    const isList = !!declared && (ts.isArrayTypeNode(declared) || declared.getText() === 'string');
    return isList && !ts.isOptionalChain(node);
  }
  if (isAccess(node)) return false;
  const parameter = ts.isIdentifier(node) ? declarationOf(node, file) : undefined;
  if (!parameter || !ts.isIdentifier(node) || !ts.isParameter(parameter)) return undefined;
  // A callback is given whatever its caller finds.
  if (!parameter.type || writesTo(node, file).length > 0 || depth > 2) return false;
  const judge: Judge = (value, home) => isThere(value, home, depth + 1);
  return argumentsFor(parameter, file).every((given) => allOrigins(given, judge, file, 0));
}
