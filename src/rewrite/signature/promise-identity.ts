// Unwrapping makes a new promise, a turn later. These find the callers that could tell.
import { ts } from 'ts-morph';
import { usesOf } from '../../analysis/bindings';
import type { Implementation } from '../../analysis/callers/subject';
import type { FileContext } from '../../analysis/context';
import { dispatchOf } from '../../analysis/dispatch';
import { calleeName } from '../../analysis/references';
import { hasModifier, ownerOf, withoutTypes, withWrappers } from '../../analysis/tree';
import { branchesOf, isReturned, returnedValues } from './body';

const isAsync = (fn: ts.Node): boolean => hasModifier(fn, ts.SyntaxKind.AsyncKeyword);
const isCallOf = (names: RegExp, call: ts.CallExpression): boolean =>
  names.test(calleeName(call) ?? '');

/** Whether the promise gets to `Promise.race` or `any`, at once or through lists and variables. */
export function isRaced(promise: ts.Node, file: FileContext): boolean {
  const held = new Set([promise]);
  for (const each of held) {
    const { parent } = withWrappers(each);
    if (ts.isCallExpression(parent) && isCallOf(/^(race|any)$/, parent)) return true;
    if (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) held.add(parent);
    const name = variableTaking(each);
    for (const use of name ? usesOf(name, file) : []) held.add(use);
  }
  return false;
}

/** The variable that a value is declared into, or pushed onto. */
function variableTaking(value: ts.Node): ts.Identifier | undefined {
  const { parent } = withWrappers(value);
  const isPushed = ts.isCallExpression(parent) && calleeName(parent) === 'push';
  const list = isPushed && ts.isPropertyAccessExpression(parent.expression) && parent.expression;
  const name = ts.isVariableDeclaration(parent) ? parent.name : list && list.expression;
  return name && ts.isIdentifier(name) ? name : undefined;
}

/** Whether two calls may give one promise, as from a cache. */
export function mayReturnKeptPromise(subject: Implementation): boolean {
  const isFresh = (value: ts.Expression): boolean => {
    const node = withoutTypes(value);
    if (!ts.isCallExpression(node)) return ts.isNewExpression(node);
    const { code, unseen } = dispatchOf(node.expression, subject.file);
    if (unseen === 'language') return !isCallOf(/^(get|at|find)$/, node);
    // A wrapper may be a cache.
    return !unseen && code.every(isAsync);
  };
  return !subject.isAsync && !returnedValues(subject).flatMap(branchesOf).every(isFresh);
}

export function isOnlyWaitedFor(call: ts.Expression): boolean {
  const { parent } = withWrappers(call);
  const taker = ts.isArrayLiteralExpression(parent) ? parent.parent : parent;
  if (ts.isCallExpression(taker)) {
    const next = ts.isPropertyAccessExpression(taker.parent) ? taker.parent.name.text : '';
    return isCallOf(/^(all|allSettled)$/, taker) || /^(resolves|rejects)$/.test(next);
  }
  return (
    ts.isAwaitExpression(parent) ||
    ts.isPropertyAccessExpression(parent) ||
    (isReturned(call) && isAsync(ownerOf(call)))
  );
}
