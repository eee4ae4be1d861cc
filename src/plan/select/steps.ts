import type { Change, FileEdit } from '../plan';

/** These changes and all that they need, each after its needs and otherwise in the given order. */
export function withNeeds(changes: readonly Change[]): Change[] {
  const ordered = new Set<Change>();
  const visit = (change: Change): void => {
    if (ordered.has(change)) return;
    change.needs?.forEach(visit);
    ordered.add(change);
  };
  changes.forEach(visit);
  return [...ordered];
}

/** Those of the changes that have all they need among the others, in the same order. */
export function selfSufficient(changes: readonly Change[]): Change[] {
  const kept = new Set(changes);
  for (const change of withNeeds(changes)) {
    if (change.needs?.some((need) => !kept.has(need))) kept.delete(change);
  }
  return [...kept];
}

/** Their own edits, and those that stand in for a change that is left out. */
export function editsOf(changes: readonly Change[]): FileEdit[] {
  const included = new Set(changes);
  return changes.flatMap((change) => editsAmong(included, change));
}

export function editsAmong(included: ReadonlySet<Change>, change: Change): FileEdit[] {
  const standIns = change.interim?.filter(({ until }) => !included.has(until)) ?? [];
  return [...change.edits, ...standIns.map(({ edit }) => edit)];
}
