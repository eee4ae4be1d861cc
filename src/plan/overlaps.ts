import { groupBy } from '../code/memo';
import { byPosition } from '../edit/hunks';
import { keyOf, type Proposal } from './ledger';
import type { Fault } from './trial';

/** Edits that claim the same text cannot both be made. The later one's site is at fault. */
export function overlapFaults(proposals: readonly Proposal[]): Fault[] {
  const all = proposals.flatMap((proposal) =>
    proposal.edits.map(({ path, start, end }) => ({ path, start, end, proposal })),
  );
  return [...groupBy(all, ({ path }) => path)].flatMap(([path, edits]) => {
    let taken = 0;
    return edits.sort(byPosition).flatMap(({ start, end, proposal }): Fault[] => {
      if (start < taken)
        return [{ key: keyOf(proposal.id), path, reason: 'edits-overlap', suspects: [proposal] }];
      taken = end;
      return [];
    });
  });
}
