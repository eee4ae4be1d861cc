import type { ts } from 'ts-morph';
import { applyHunks } from '../edit/hunks';
import type { Change, FileUpdate, Plan } from './plan';
import { importEdits, parse } from './import-edits';
import { editsOf } from './select/steps';
import { groupBy } from '../code/memo';
import { absolute } from '../project/paths';
import { formatLike } from '../project/formatter';
import type { RuntimeUpdates } from './runtime-updates';

/** The files as they are with just these changes, in path order. */
export async function render(
  plan: Plan,
  changes: readonly Change[],
  runtimes: RuntimeUpdates,
  parsedAs: (path: string, text: string) => ts.SourceFile | undefined,
): Promise<FileUpdate[]> {
  const updates = new Map<string, FileUpdate>();
  const all = editsOf(changes);
  for (const [file, edits] of groupBy(all, (edit) => edit.file)) {
    const before = plan.sources.get(file);
    if (!before) throw new Error(`the plan has no source for ${file}`);
    const path = absolute(plan.root, file);
    const hunks = edits.flatMap((edit) => edit.hunks);
    const edited = applyHunks(before.text, [
      ...importEdits(parsedAs(path, before.text) ?? parse(path, before.text), hunks, edits),
      ...hunks,
    ]);
    updates.set(file, {
      file,
      before,
      after: { ...before, text: await formatLike(path, before.text, edited) },
    });
  }
  for (const update of await runtimes.of(plan, all)) updates.set(update.file, update);
  return [...updates.values()].sort((a, b) => (a.file < b.file ? -1 : 1));
}
