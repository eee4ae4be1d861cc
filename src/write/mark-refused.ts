import { overlaps } from '../edit/hunks';
import type { Change, Plan } from '../plan/plan';
import { editsOf } from '../plan/select/steps';

/** A change that puts an ignore comment above the sites of `refused`, around the edits of `kept`. */
export async function markRefused(
  plan: Plan,
  refused: readonly Change[],
  kept: readonly Change[],
  why?: string,
): Promise<Change> {
  // It needs the parser, which this thread otherwise never loads.
  const { ignoreComments } = await import('./ignore-comment.js');
  const sites = refused.flatMap((change) => change.sites);
  const keptEdits = editsOf(kept);
  const edits = [...plan.sources].flatMap(([file, { text }]) => {
    const here = sites.filter((site) => site.file === file);
    if (here.length === 0) return [];
    const taken = keptEdits.flatMap((edit) => (edit.file === file ? edit.hunks : []));
    const hunks = ignoreComments(file, text, here, why).filter(
      (comment) => !taken.some((hunk) => overlaps(hunk, comment)),
    );
    return hunks.length === 0 ? [] : [{ file, hunks, imports: [] }];
  });
  return { sites: [], edits };
}
