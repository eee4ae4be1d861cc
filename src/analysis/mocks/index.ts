import type { ts } from 'ts-morph';
import type { CallerContext } from '../callers/context';
import type { Family } from '../callers/family';
import type { Obstacle } from '../callers/obstacle';
import { mentionsNamed } from '../mentions';
import type { Mock } from './mock';
import { isMockReference } from './references';

export type { Mock } from './mock';
export { isMockReference } from './references';

/** All that stands in for a family in tests, or why some of it cannot be followed. */
export function mocksOf(family: Family, context: CallerContext): Mock[] | Obstacle {
  const named = mentionsNamed(family.members[0].name.text, context.program).filter(
    (each) => context.isTestFile(each.getSourceFile()) && isMockReference(each),
  );
  const first = [...family.mocks, ...family.fakes, ...named].at(0);
  return first ? { reason: 'mocked', detail: `${context.placeOf(first)} may mock it.` } : [];
}

/** What mocks throw or reject with. A catch that a test reaches this way is not dead. */
export function thrownByMocks(mocks: readonly Mock[]): ts.Node[] {
  return mocks.map(({ node }) => node);
}
