import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Blame } from '../src/plan/blame';
import { Ledger, type Proposal } from '../src/plan/ledger';
import type { Fault } from '../src/plan/trial';

/** Runs the search against faults that last while any of their causes is proposed. */
function search(count: number, causes: number[][], suspectsAll = true) {
  const all = Array.from(
    { length: count },
    (_, origin) => ({ id: { origin }, edits: [] }) as unknown as Proposal,
  );
  const blame = new Blame(new Ledger());
  for (let trials = 1; ; trials++) {
    const proposals = all.filter(({ id }) => !blame.isLeftOut(id));
    const faults = causes.flatMap((own, index): Fault[] => {
      const present = proposals.filter(({ id }) => own.includes(id.origin));
      const suspects = suspectsAll ? proposals : present;
      return present.length > 0
        ? [{ key: `${index}`, path: '', reason: 'type-error', suspects }]
        : [];
    });
    if (faults.length > 0) blame.suspect(faults, proposals);
    else if (!blame.conclude()) {
      const refused = all.filter(({ id }) => blame.isLeftOut(id)).map(({ id }) => id.origin);
      return { refused, trials };
    }
  }
}

test('only the causes of faults are refused, wherever they are among the suspects', () => {
  const causes = fc.array(fc.array(fc.nat(39), { minLength: 1, maxLength: 2 }), { maxLength: 2 });
  fc.assert(
    fc.property(causes, (own) => {
      expect(search(40, own).refused).toEqual([...new Set(own.flat())].sort((a, b) => a - b));
    }),
    { numRuns: 500, seed: 1 },
  );
});

test('any number of faults with one suspect each take two trials', () => {
  expect(search(100, [[3], [40], [77]], false)).toEqual({ refused: [3, 40, 77], trials: 2 });
});

test('one cause among a thousand suspects takes a few trials', () => {
  const { refused, trials } = search(1000, [[700]]);
  expect(refused).toEqual([700]);
  expect(trials).toBeLessThan(25);
});

test('two errors at one place are one fault', () => {
  const only = { id: { origin: 0 }, edits: [] } as unknown as Proposal;
  const fault: Fault = { key: 'same', path: '', reason: 'type-error', suspects: [only] };
  const blame = new Blame(new Ledger());
  blame.suspect([fault, fault], [only]);
  expect([blame.conclude(), blame.isLeftOut(only.id)]).toEqual([false, true]);
});
