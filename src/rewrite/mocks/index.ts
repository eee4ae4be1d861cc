import type { CallerContext } from '../../analysis/callers/context';
import { followsCompilerDirective, isIgnored } from '../../analysis/comments';
import type { Mock } from '../../analysis/mocks';
import type { Patch } from '../signature/patches';
import { matcherPatches, outcomePatch } from './assertions';
import { defaultPatch } from './defaults';
import { implementationPatches } from './implementations';
import type { MockLift } from './lift';
import { Lifter } from './lifter';
import { stubPatches } from './stubs';

export type { MockLift } from './lift';

/** Makes the mocks of a function give its new kind of value. Skips if one cannot. */
export function mockPatches(
  mocks: readonly Mock[],
  lift: MockLift,
  context: CallerContext,
): Patch[] {
  return mocks.flatMap((mock) => {
    const lifter = new Lifter(mock, lift, context);
    const patches = patchesOf(mock, lifter);
    for (const { source, range, build } of patches) {
      const why = context.whyOutOfReach(source);
      if (why) lifter.refuse(mock.node, `mocks it, and is ${why}`);
      if (isIgnored(mock.node)) lifter.refuse(mock.node, 'mocks it under adtshift-ignore');
      if (followsCompilerDirective(source, range.start))
        lifter.refuse(mock.node, 'mocks it under a comment that silences the compiler');
      // Whatever it skips for must be known now, and not once the plan is printed.
      build([]);
    }
    return patches;
  });
}

function patchesOf(mock: Mock, lifter: Lifter): Patch[] {
  switch (mock.kind) {
    case 'stub':
      return stubPatches(mock.node, lifter);
    case 'implementation':
      return implementationPatches(mock.node, mock.mayFail, lifter);
    case 'matcher':
      return matcherPatches(mock.node, lifter);
    case 'outcome':
      return [outcomePatch(mock.node, lifter)];
    case 'default':
      return [defaultPatch(mock, lifter)];
  }
}
