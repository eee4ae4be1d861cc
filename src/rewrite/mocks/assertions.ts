import { ts } from 'ts-morph';
import { calleeName } from '../../analysis/references';
import { rangeOf, withWrappers } from '../../analysis/tree';
import { type Code, slice } from '../../code/code';
import { onOption, onResult } from '../../code/operations';
import { type Patch, patch } from '../signature/patches';
import { liftedValue } from './given';
import type { Lifter } from './lifter';

const MAY_MATCH_NOTHING = /^expect\s*\.(?!(any|anything|closeTo|stringMatching|\w+Containing)\()/;

/** `toHaveReturnedWith(x)` expects the lifted `x`. */
export function matcherPatches(matcher: ts.CallExpression, lifter: Lifter): Patch[] {
  const name = calleeName(matcher) ?? '';
  const { isAsync, result } = lifter.lift;
  const seesValue = name.includes('Resolved') === isAsync;
  const expected = name.endsWith('With') ? matcher.arguments.at(-1) : undefined;
  if (!expected) {
    if (seesValue && result)
      lifter.refuse(matcher, `uses \`${name}\`, which would count an error as a return`);
    return [];
  }
  if (!seesValue) lifter.refuse(matcher, `uses \`${name}\` on its promise`);
  if (lifter.lift.option && MAY_MATCH_NOTHING.test(expected.getText()))
    lifter.refuse(matcher, `gives \`${name}\` a matcher that may accept null or undefined`);
  return [patch(expected, liftedValue(expected, lifter))];
}

/** `mock.results[0].value` is unwrapped. */
export function outcomePatch(read: ts.Expression, lifter: Lifter): Patch {
  const { isAsync, option, result } = lifter.lift;
  const { parent } = withWrappers(read);
  const node = isAsync && ts.isAwaitExpression(parent) ? parent : read;
  if (isAsync && node === read) lifter.refuse(read, 'reads the promise that a mock of it gave');
  // There, what was thrown is the value too.
  if (!isAsync && result) lifter.refuse(read, 'reads what a mock of it returned or threw');
  return patch(node, (inner) => {
    const own = slice(rangeOf(node), inner);
    const given: Code = node === read ? own : ['(', own, ')'];
    const value = result ? onResult(given, { op: 'getOrThrow' }) : given;
    return option
      ? onOption(value, { op: lifter.empty === 'null' ? 'toNull' : 'toUndefined' })
      : value;
  });
}
