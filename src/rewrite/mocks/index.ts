import type { ts } from 'ts-morph';
import type { CallerContext } from '../../analysis/callers/context';
import type { Mock } from '../../analysis/mocks';
import type { Absent } from '../../code/operations';
import type { Patch } from '../signature/patches';
import { skip } from '../site';

/** What a function comes to return. With both, a Result of an Option. */
export interface MockLift {
  readonly option: { readonly absent: Absent } | undefined;
  readonly result: { isLiftedError(error: ts.Expression): boolean } | undefined;
  /** It returns a promise, with or without `async`. */
  readonly isAsync: boolean;
}

/** Makes the mocks of a function give its new kind of value. Skips if one cannot. */
export function mockPatches(
  mocks: readonly Mock[],
  lift: MockLift,
  context: CallerContext,
): Patch[] {
  const noun = lift.result ? 'a Result' : 'an Option';
  for (const { node } of mocks) skip('mocked', `${context.placeOf(node)} cannot give ${noun}.`);
  return [];
}
