import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_TRANSFORMS } from '../../../src/catalog/transforms';
import { examine, faultsOf, type FileReport } from '../migration/examine';
import type { Settings } from '../migration/set-up';
import { program } from './program';

const PER_PROJECT = 400;
const TRIALS = 24;
const FAILURES_SHOWN = 3;

const isRewritten = ({ before, after }: FileReport) => before !== after;

function explain(report: FileReport) {
  const faults = JSON.stringify(faultsOf([report]), null, 2);
  return `${report.before}\n// became\n\n${report.after}\n${faults}`;
}

/** Declares tests that migrate random programs. A batch's seed and size decide its programs. */
export function describeGeneratedPrograms(settings: Settings = {}, defaultCount = 300) {
  const firstSeed = Number(process.env.GENERATED_SEED ?? 1);
  const count = Number(process.env.GENERATED_COUNT ?? defaultCount);
  if (!Number.isInteger(firstSeed) || !(count >= 1)) {
    throw new Error('GENERATED_SEED must be an integer, and GENERATED_COUNT at least 1');
  }

  for (let done = 0; done < count; done += PER_PROJECT) {
    const seed = firstSeed + done / PER_PROJECT;
    const numRuns = Math.min(PER_PROJECT, count - done);

    test(`${numRuns} programs from seed ${seed} behave as before (${settings.target ?? 'local'})`, async () => {
      const programs = fc.sample(program, { seed, numRuns });
      const sources = Object.fromEntries(programs.map((text, index) => [`src/p${index}.ts`, text]));
      const reports = await examine(sources, { ...settings, trials: TRIALS });
      const wellTyped = reports.filter(({ faults }) => faults.inputErrors.length === 0);

      const failed = wellTyped
        .filter((report) => faultsOf([report]).length > 0)
        .sort((a, b) => a.before.length - b.before.length);
      if (failed.length > 0) {
        const shortest = failed.slice(0, FAILURES_SHOWN).map(explain).join('\n\n');
        expect.fail(`${failed.length} programs failed. The shortest:\n\n${shortest}`);
      }

      // Programs that do not compile or are left alone would pass without showing anything.
      expect(wellTyped.length / numRuns).toBeGreaterThan(0.8);
      expect(wellTyped.filter(isRewritten).length / numRuns).toBeGreaterThan(0.5);
      const used = wellTyped
        .flatMap(({ sites }) => sites)
        .flatMap((site) => (site.status === 'rewritten' ? [site.transform] : []));
      if (numRuns >= 100) {
        expect([...new Set(used)]).toEqual(
          expect.arrayContaining([...(settings.transforms ?? DEFAULT_TRANSFORMS)]),
        );
      }
    });
  }
}
