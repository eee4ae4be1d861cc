import { expect, test } from 'vitest';
import { TRANSFORM_NAMES } from '../../src/catalog/transforms';
import { casesIn } from '../support/fixtures/cases';
import { examine, faultsOf } from '../support/migration/examine';
import { LIBRARIES } from '../targets/libraries';

const sourcesOf = (folder: string, ...names: string[]) =>
  casesIn(folder)
    .filter(({ name }) => names.includes(name))
    .flatMap(({ sources }) => Object.entries(sources))
    .map(([file, text]) => [file.replace('src/', `src/${folder}-`), text]);

const sources: Record<string, string> = Object.fromEntries([
  ...sourcesOf('return-option', 'callers', 'chains'),
  ...sourcesOf('return-result', 'catches', 'chains'),
]);

// Every library runs these fixtures in targets/behaviour.test.ts. Here they meet the other
// transforms too, in one library of each style.
const libraries = Object.entries(LIBRARIES).filter(
  ([name]) => process.env.ALL_FIXTURES === '1' || ['fp-ts', 'neverthrow'].includes(name),
);

test.each(libraries)('signatures are lifted to %s', async (_, settings) => {
  const reports = await examine(sources, { ...settings, transforms: TRANSFORM_NAMES, trials: 8 });
  expect(faultsOf(reports)).toEqual([]);
  const lifted = reports
    .flatMap(({ sites }) => sites)
    .flatMap(({ message }) => /^`(\w+)` now returns/.exec(message)?.[1] ?? []);
  expect(lifted.sort().join(' ')).toBe(
    'amountAsNumber anyOrder couponOf findOrder findUser later latestOrder loadMember parse parseAmount titleOf toCount toNumber toRange totalOf',
  );
});
