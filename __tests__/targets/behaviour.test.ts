import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Site } from '../../src/plan/plan';
import { program } from '../support/generated/program';
import { examine, faultsOf } from '../support/migration/examine';
import { migrate } from '../support/migration/migrate';
import { setUp } from '../support/migration/set-up';
import { fixtureBatches } from './batches';
import { sourcesFor, TARGETS } from './libraries';

const TRIALS = 12;
const GENERATED = Number(process.env.GENERATED_COUNT ?? 30);
const SEED = Number(process.env.GENERATED_SEED ?? 1);
/** A Maybe of true-myth cannot hold null, so a test for just one of null and undefined stays. */
const leastShareOf = (name: string) => (name === 'true-myth' ? 0.8 : 0.9);

const batches = fixtureBatches(process.env.ALL_FIXTURES === '1');
const isGenerated = ({ file }: { file: string }) => file.startsWith('src/generated/');

const rewritten = (sites: readonly Site[]) =>
  sites
    .filter((site) => site.status === 'rewritten' && !isGenerated(site))
    .map(({ file, line, column }) => `${file}:${line}:${column}`);

let baseline: Promise<string[]> | undefined;

async function rewrittenByLocal() {
  const found: string[] = [];
  for (const { sources, settings } of batches) {
    found.push(...rewritten((await migrate(setUp(sources, settings).options)).sites));
  }
  return found;
}

describe.each(Object.entries(TARGETS))('%s', (name, library) => {
  test('keeps behaviour and types, and rewrites most of what local does', async () => {
    // Each library gets other programs, so that together they see more.
    const seed = SEED + Object.keys(TARGETS).indexOf(name);
    const generated = Object.fromEntries(
      fc
        .sample(program, { seed, numRuns: GENERATED })
        .map((text, index) => [`src/generated/p${index}.ts`, text]),
    );

    const reports = [];
    for (const [index, { sources, settings }] of batches.entries()) {
      const all = index === 0 ? { ...sources, ...generated } : sources;
      reports.push(
        ...(await examine(
          { ...all, ...sourcesFor(library) },
          { ...settings, ...library, trials: TRIALS },
        )),
      );
    }
    const wellTyped = reports.filter(
      (report) => !isGenerated(report) || report.faults.inputErrors.length === 0,
    );
    const failed = wellTyped.filter((report) => faultsOf([report]).length > 0);
    expect(faultsOf(failed), failed[0]?.after).toEqual([]);
    const programs = wellTyped.filter(isGenerated);
    expect(programs.filter(({ before, after }) => before !== after).length).toBeGreaterThan(
      GENERATED / 3,
    );

    const own = new Set(rewritten(reports.flatMap(({ sites }) => sites)));
    const local = await (baseline ??= rewrittenByLocal());
    const missed = local.filter((site) => !own.has(site));
    const kept = local.length - missed.length;
    console.info(`${name}: ${kept} of ${local.length} sites`);
    expect(kept / local.length, missed.join('\n')).toBeGreaterThanOrEqual(leastShareOf(name));
  }, 600_000);
});
