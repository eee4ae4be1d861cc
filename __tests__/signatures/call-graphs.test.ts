import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { DEFAULT_TRANSFORMS, TRANSFORM_NAMES } from '../../src/catalog/transforms';
import { callGraph } from '../support/generated/call-graph';
import { examine, faultsOf } from '../support/migration/examine';
import { migrate } from '../support/migration/migrate';
import { setUp } from '../support/migration/set-up';

const seed = Number(process.env.GENERATED_SEED ?? 1);
const numRuns = Number(process.env.GENERATED_COUNT ?? 50);
const ROUND_TRIP =
  /from(Nullable|Optional|NullOr)\(\s*\(?(await )?f\d\([^;?]*\)\.to(Null|Undefined)\(\),?\s*\)/;

// A long run needs longer than the suite's limit.
vi.setConfig({ testTimeout: 120_000 + 500 * numRuns });

const programs = (from: number) =>
  Object.fromEntries(
    fc.sample(callGraph, { seed: from, numRuns }).map((text, index) => [`src/p${index}.ts`, text]),
  );

async function expectSound(
  sources: Record<string, string>,
  transforms: typeof TRANSFORM_NAMES,
  eager = false,
) {
  const reports = await examine(sources, { transforms, eager, trials: 24 });
  const wellTyped = reports.filter(({ faults }) => faults.inputErrors.length === 0);
  const [failed] = wellTyped
    .filter((report) => faultsOf([report]).length > 0 || ROUND_TRIP.test(report.after))
    .sort((a, b) => a.before.length - b.before.length);
  if (failed)
    expect.fail(
      `${failed.before}\n// became\n\n${failed.after}\n${JSON.stringify(faultsOf([failed]), null, 2)}`,
    );

  // Programs that do not compile or are left alone would pass without showing anything.
  expect(wellTyped.length / numRuns).toBeGreaterThan(0.8);
  const lifts = (noun: string) =>
    wellTyped.filter(({ sites }) =>
      sites.some(({ message }) => message.includes(`now returns ${noun}`)),
    );
  expect(lifts('an Option').length / numRuns).toBeGreaterThan(0.3);
  expect(lifts('a Result').length / numRuns).toBeGreaterThan(0.05);
}

test('call graphs behave as before when only signatures change', () =>
  expectSound(programs(seed), ['return-option', 'return-result']));

test('call graphs behave as before under every transform', () =>
  expectSound(programs(seed + 1), TRANSFORM_NAMES));

test('call graphs behave as before when the local transforms ran first', async () => {
  const sources = programs(seed + 2);
  const { texts } = await migrate(setUp(sources, { transforms: DEFAULT_TRANSFORMS }).options);
  await expectSound({ ...sources, ...Object.fromEntries(texts) }, TRANSFORM_NAMES, true);
});
