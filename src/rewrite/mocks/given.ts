import { ts } from 'ts-morph';
import { isPromiseCall } from '../../analysis/mocks/api';
import { mayBeThenable } from '../../analysis/origins';
import { rangeOf, withoutParentheses, withoutTypes } from '../../analysis/tree';
import { hasMember, membersOf, OPEN, typeOf } from '../../analysis/types';
import { call, codeOf } from '../../code/calls';
import { type Code, slice, type Substitution } from '../../code/code';
import { returning } from '../../code/syntax';
import { operand } from '../bodies';
import type { Lifter } from './lifter';

type Inner = readonly Substitution[];

/** Code that is built once the patches inside it are known. */
export type Build = (inner: Inner) => Code;

export function resolving(value: Code): Code {
  return ['Promise.resolve(', value, ')'];
}

/** Whether a value is a promise. Undefined if its type does not say. */
export function isPromise(given: ts.Expression, { context }: Lifter): boolean | undefined {
  const node = withoutTypes(given);
  const file = context.fileOf(node);
  const type = typeOf(node, file);
  if (ts.isAwaitExpression(node)) return false;
  if (hasMember(type, OPEN, file))
    return ts.isCallExpression(node) || mayBeThenable(node, file) ? undefined : false;
  return membersOf(type).some((each) => each.getProperty('then'));
}

/** The lifted form of a value that is no promise. */
export function liftedValue(given: ts.Expression, lifter: Lifter): Build {
  return (inner) => lifter.value(given, operand(given, inner));
}

/**
 * The lifted form of what a mock returns. `awaits`: it is returned from an async function, where a
 * value and its promise are the same. Undefined if it stays as it is.
 */
export function liftedReturn(
  given: ts.Expression,
  lifter: Lifter,
  awaits: boolean,
): Build | undefined {
  const node = withoutTypes(given);
  const promised = isPromise(given, lifter);
  if (!lifter.lift.isAsync) {
    if (promised) lifter.refuse(given, 'mocks it with a promise, though it returns none');
    return liftedValue(given, lifter);
  }
  const settled = (code: Code): Code => (awaits ? code : resolving(code));
  if (ts.isConditionalExpression(node) && promised) {
    const sides = [node.whenTrue, node.whenFalse];
    const builds = sides.map((side) => liftedReturn(side, lifter, awaits));
    return (inner) => {
      const own = sides.flatMap((side, index) => {
        const build = builds[index];
        return build ? [{ ...rangeOf(side), code: build(inner) }] : [];
      });
      const isOutside = ({ start, end }: Substitution): boolean =>
        own.every((each) => end <= each.start || each.end <= start);
      const all = [...inner.filter(isOutside), ...own].sort((a, b) => a.start - b.start);
      return slice(rangeOf(withoutParentheses(given)), all);
    };
  }
  const argument = ts.isCallExpression(node) ? node.arguments.at(0) : undefined;
  if (isPromiseCall(node, 'reject')) {
    const failure = lifter.failure(argument);
    return argument && failure && ((inner) => settled(failure(operand(argument, inner))));
  }
  if (isPromiseCall(node, 'resolve') && (!argument || isPromise(argument, lifter) === false))
    return (inner) => resolving(argument ? liftedValue(argument, lifter)(inner) : lifter.nothing());
  if (!promised && !awaits) lifter.requireAwaited();
  if (promised === false) return (inner) => settled(liftedValue(given, lifter)(inner));

  const whole = (inner: Inner): Code => {
    const code = operand(given, inner);
    return ts.isLeftHandSideExpression(withoutParentheses(given)) ? code : ['(', code, ')'];
  };
  if (awaits) return (inner) => lifter.value(given, ['await ', whole(inner)]);
  const onValue = returning(lifter.value(given, 'value'), 'value');
  const isBare = promised && node === withoutParentheses(given) && !ts.isBinaryExpression(node);
  return (inner) =>
    codeOf(call([isBare ? whole(inner) : resolving(operand(given, inner)), '.then'], onValue));
}
