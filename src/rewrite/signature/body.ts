import { ts } from 'ts-morph';
import type { Implementation } from '../../analysis/callers/subject';
import type { FileContext } from '../../analysis/context';
import { alwaysExits, valuesReturnedBy } from '../../analysis/jumps';
import { neverReturns } from '../../analysis/never';
import {
  contains,
  hasModifier,
  ownerOf,
  withoutParentheses,
  withParentheses,
} from '../../analysis/tree';
import { concreteMembers, isPrimitive, typeOf } from '../../analysis/types';

// The ways out of a function.

export function returnedValues({ fn }: Implementation): ts.Expression[] {
  return valuesReturnedBy(fn.body);
}

/** The values that an expression chooses between. */
export function branchesOf(value: ts.Expression): ts.Expression[] {
  const node = withoutParentheses(value);
  return ts.isConditionalExpression(node)
    ? [node.whenTrue, node.whenFalse].flatMap(branchesOf)
    : [node];
}

/** The largest expression of which this is a branch. */
export function choiceAround(value: ts.Expression): ts.Expression {
  const outer = withParentheses(value);
  const { parent } = outer;
  return ts.isConditionalExpression(parent) && parent.condition !== outer
    ? choiceAround(parent)
    : outer;
}

/** Whether its function returns this value, or may. */
export function isReturned(value: ts.Expression): boolean {
  const whole = choiceAround(value);
  const { parent } = whole;
  return ts.isReturnStatement(parent) || (ts.isArrowFunction(parent) && parent.body === whole);
}

/** Whether an async function returns this promise where it could as well await it. */
export function isTailCall(call: ts.Expression, file: FileContext): boolean {
  return (
    isReturned(call) &&
    hasModifier(ownerOf(call), ts.SyntaxKind.AsyncKeyword) &&
    !isGuarded(call, file)
  );
}

/** Whether awaiting here would hold up a `finally` or an iterator's close, or let a `catch` see a rejection. */
export function isGuarded(node: ts.Node, file: FileContext): boolean {
  const declaresUsing = (statement: ts.Statement): boolean =>
    ts.isVariableStatement(statement) && !!(statement.declarationList.flags & ts.NodeFlags.Using);
  return !!ts.findAncestor(node, (at) => {
    if (ts.isFunctionLike(at)) return 'quit';
    const { parent } = at;
    if (ts.isBlock(at) && at.statements.some(declaresUsing)) return true;
    if (
      parent &&
      ts.isForOfStatement(parent) &&
      (parent.awaitModifier ?? mayFailToClose(parent, file))
    )
      return true;
    return (
      !!parent &&
      ts.isTryStatement(parent) &&
      (parent.tryBlock === at || (parent.catchClause === at && !!parent.finallyBlock))
    );
  });
}

/** The `try` whose catch would get what this node throws. */
export function tryAround(node: ts.Node): ts.TryStatement | undefined {
  const owner = ownerOf(node);
  const tried = ts.findAncestor(node, (at) =>
    at === owner
      ? 'quit'
      : ts.isTryStatement(at.parent) && at.parent.tryBlock === at && !!at.parent.catchClause,
  );
  return tried?.parent as ts.TryStatement | undefined;
}

/** Whether a `return` here would leave the function just as a `throw` does. */
export function leavesFunction(node: ts.Node, { fn, file }: Implementation): boolean {
  const treatsReturnApart = (at: ts.Node): boolean | 'quit' => {
    const { parent } = at;
    if (at === fn) return 'quit';
    if (ts.isTryStatement(parent)) return parent.finallyBlock === at;
    return ts.isForOfStatement(parent) && parent.statement === at && mayFailToClose(parent, file);
  };
  return (
    ownerOf(node) === fn &&
    contains(fn.body, node) &&
    !tryAround(node) &&
    !ts.findAncestor(node, treatsReturnApart)
  );
}

const PLAIN_ITERABLE =
  /^((Readonly)?(Array|Map|Set)|(Array|Map|Set|String|RegExpString)Iterator|\w+\d+(Clamped)?Array)$/;

/** An error from closing an iterator is dropped for an exception, and would replace a return. */
function mayFailToClose({ expression }: ts.ForOfStatement, file: FileContext): boolean {
  return !concreteMembers(typeOf(expression, file), file).every(
    (type) =>
      isPrimitive(type, file) ||
      file.checker.isArrayLikeType(type) ||
      PLAIN_ITERABLE.test(type.getSymbol()?.name ?? ''),
  );
}

/** Whether the function may run off the end of its body. */
export function reachesEnd({ fn, file }: Implementation): boolean {
  const { body } = fn;
  if (!ts.isBlock(body) || !(fn.flags & ts.NodeFlags.HasImplicitReturn)) return false;
  const last = body.statements.at(-1);
  const isNever = last && ts.isExpressionStatement(last) && neverReturns(last.expression, file);
  return !isNever && !alwaysExits(body.statements);
}
