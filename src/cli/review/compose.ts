import { AdtshiftError } from '../../catalog/errors';
import type { FileUpdate } from '../../plan/plan';
import { markRefused } from '../../write/mark-refused';
import { decisionsIn, type Decisions, type HandEdit } from './decision';
import { merge } from './merge';
import type { Renderer } from './renderer';
import type { Cluster } from './step';

/** A cluster's files as these decisions leave them. */
export async function compose(
  renderer: Renderer,
  cluster: Cluster,
  decisions: Decisions,
): Promise<readonly FileUpdate[]> {
  const made = decisionsIn(cluster, decisions);
  const accepted = made.flatMap((decision) => decision.accepted);
  const never = made.flatMap((decision) => decision.never);
  const marks = never.length > 0 ? [await markRefused(cluster.plan, never, accepted)] : [];
  const rendered = await renderer.files(cluster.plan, [...accepted, ...marks]);
  return made.flatMap((decision) => decision.handEdits).reduce(withHandEdit, rendered);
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
