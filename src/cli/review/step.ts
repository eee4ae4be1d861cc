import { groupBy } from '../../code/memo';
import type { Change, Plan } from '../../plan/plan';
import { linked } from '../../plan/select/linked';
import { editsOf, withNeeds } from '../../plan/select/steps';
import { flowsOf, type Flow } from '../../report/flows/flows';

/** One question of the review: changes that start in one file, each after those that it needs. */
export interface Step {
  readonly file: string;
  readonly changes: readonly Change[];
  readonly cluster: Cluster;
}

/** Steps that edit the same files or need each other, so that what is written depends on them all. */
export interface Cluster {
  readonly plan: Plan;
  readonly flows: readonly Flow[];
  readonly steps: Step[];
}

export function filesOf(changes: readonly Change[]): Set<string> {
  return new Set(editsOf(changes).map((edit) => edit.file));
}

export function stepsOf(plan: Plan): Step[] {
  const groups = fromTheBottomUp(plan.changes);
  const flows = flowsOf(plan);
  const linksOf = (changes: readonly Change[]): unknown[] =>
    changes.flatMap((change) => [change, ...(change.needs ?? []), ...filesOf([change])]);
  const steps = new Map<readonly Change[], Step>();
  for (const members of linked(groups, linksOf)) {
    const cluster: Cluster = { plan, flows, steps: [] };
    for (const changes of members) {
      const step = { file: changes[0].sites[0].file, changes, cluster };
      cluster.steps.push(step);
      steps.set(changes, step);
    }
  }
  return groups.flatMap((changes) => steps.get(changes) ?? []);
}

/** Files in path order, but after those they need. Files that need each other come up in parts. */
function fromTheBottomUp(changes: readonly Change[]): Change[][] {
  const fileOf = ({ sites }: Change): string => sites[0].file;
  const byFile = groupBy(withNeeds(changes), fileOf);
  const waiting = [...new Set(changes.map(fileOf))].map((file) => byFile.get(file) ?? []);
  const placed = new Set<Change>();
  const readyIn = (own: readonly Change[]): Change[] =>
    own.reduce<Change[]>((ready, change) => {
      const isMet = (need: Change): boolean => placed.has(need) || ready.includes(need);
      return (change.needs ?? []).every(isMet) ? [...ready, change] : ready;
    }, []);

  const groups: Change[][] = [];
  while (waiting.length > 0) {
    const own =
      waiting.find((own) => readyIn(own).length === own.length) ??
      waiting.reduce((best, own) => (readyIn(own).length > readyIn(best).length ? own : best));
    const ready = readyIn(own);
    if (ready.length === 0) throw new Error('changes need each other in a circle');
    const rest = own.filter((change) => !ready.includes(change));
    waiting.splice(waiting.indexOf(own), 1, ...(rest.length > 0 ? [rest] : []));
    for (const change of ready) placed.add(change);
    groups.push(ready);
  }
  return groups;
}
