import type { Change, FileUpdate, Plan } from '../../plan/plan';
import type { Session } from '../../plan/session';
import { groupBy } from '../../code/memo';

/** One question of the review: the changes that start in one file. */
export interface Step {
  readonly file: string;
  readonly changes: readonly Change[];
  readonly cluster: Cluster;
  /** The files with all of these changes. Made ahead, so that a plain yes waits for nothing. */
  readonly preview: readonly FileUpdate[];
}

/** Steps that edit the same files, so that what is written depends on the answers to them all. */
export interface Cluster {
  /** Cut down to these steps' changes, since it is copied to the engine's thread on each call. */
  readonly plan: Plan;
  readonly steps: Step[];
}

export function filesOf(changes: readonly Change[]): Set<string> {
  return new Set(changes.flatMap((change) => change.edits.map((edit) => edit.file)));
}

/** In the plan's order, which is path order. */
export async function* stepsOf(session: Session, plan: Plan): AsyncGenerator<Step, void> {
  const byFile = groupBy(plan.changes, (change) => change.sites[0].file);
  const clusters = clustersOf(plan, [...byFile.values()]);
  for (const [file, changes] of byFile) {
    const cluster = clusters.get(changes[0]) as Cluster;
    const step = { file, changes, cluster, preview: await session.render(cluster.plan, changes) };
    cluster.steps.push(step);
    yield step;
  }
}

function clustersOf(plan: Plan, steps: readonly (readonly Change[])[]): Map<Change, Cluster> {
  const groupOfFile = new Map<string, ReadonlySet<Change>>();
  for (const changes of steps) {
    const touched = new Set([...filesOf(changes)].map((file) => groupOfFile.get(file) ?? []));
    const group = new Set([...[...touched].flatMap((earlier) => [...earlier]), ...changes]);
    for (const file of filesOf([...group])) groupOfFile.set(file, group);
  }
  const clusters = new Map<Change, Cluster>();
  for (const group of new Set(groupOfFile.values())) {
    const cluster = { plan: narrow(plan, group), steps: [] };
    for (const change of group) clusters.set(change, cluster);
  }
  return clusters;
}

function narrow(plan: Plan, group: ReadonlySet<Change>): Plan {
  const changes = plan.changes.filter((change) => group.has(change));
  const files = filesOf(changes);
  return {
    ...plan,
    changes,
    sites: changes.flatMap((change) => change.sites),
    sources: new Map([...plan.sources].filter(([file]) => files.has(file))),
  };
}
