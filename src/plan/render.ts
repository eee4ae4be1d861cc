import type { ts } from 'ts-morph';
import { applyHunks } from '../edit/hunks';
import type { Change, FileEdit, FileUpdate, Plan } from './plan';
import { importEdits, parse } from './import-edits';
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

/** Their own edits, and those that stand in for a change that is left out. */
export function editsOf(changes: readonly Change[]): FileEdit[] {
  const included = new Set(changes);
  return changes.flatMap(({ edits, interim = [] }) => [
    ...edits,
    ...interim.filter(({ until }) => !included.has(until)).map(({ edit }) => edit),
  ]);
}
