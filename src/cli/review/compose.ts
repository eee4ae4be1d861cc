import { AdtshiftError } from '../../catalog/errors';
import type { FileUpdate } from '../../plan/plan';
import type { Session } from '../../plan/session';
import { markRefused } from '../../write/mark-refused';
import type { Decision, Decisions, HandEdit } from './decision';
import { merge } from './merge';
import type { Cluster } from './step';

/** A cluster's files as these decisions leave them. */
export async function compose(
  session: Session,
  cluster: Cluster,
  decisions: Decisions,
): Promise<readonly FileUpdate[]> {
  const made = decisionsIn(cluster, decisions);
  const rendered = await render(session, cluster, made);
  return made.flatMap((decision) => decision.handEdits).reduce(withHandEdit, rendered);
}

export function decisionsIn(cluster: Cluster, decisions: Decisions): Decision[] {
  return cluster.steps.flatMap((step) => decisions.get(step) ?? []);
}

async function render(
  session: Session,
  { plan, steps }: Cluster,
  made: readonly Decision[],
): Promise<readonly FileUpdate[]> {
  const accepted = made.flatMap((decision) => decision.accepted);
  const never = made.flatMap((decision) => decision.never);
  if (never.length > 0)
    return session.render(plan, [...accepted, await markRefused(plan, never, accepted)]);
  if (accepted.length === 0) return [];
  const whole = steps.find(
    ({ changes }) =>
      changes.length === accepted.length && changes.every((change, i) => change === accepted[i]),
  );
  return whole?.preview ?? session.render(plan, accepted);
}

function withHandEdit(updates: readonly FileUpdate[], edit: HandEdit): FileUpdate[] {
  return updates.map((update) => {
    if (update.file !== edit.file) return update;
    const text = merge(edit.base, update.after.text, edit.text);
    if (text === undefined) {
      throw new AdtshiftError(`This changes lines of ${edit.file} that you edited by hand.`);
    }
    return { ...update, after: { ...update.after, text } };
  });
}
