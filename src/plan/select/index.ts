import type { Notice, Plan } from '../plan';
import { isSource } from '../../project/paths';
import type { Session } from '../session';
import { partOf, type FileFilter } from './part';
import { isInShard, type Shard } from './shard';
import { changedSince } from './since';
import { keepCompiling } from './subset';

export interface Selection {
  readonly since?: string;
  readonly shard?: Shard;
}

/** For a session whose changes do not span files. Otherwise only `planSelection` is exact. */
export function selectFiles(session: Session, { since, shard }: Selection): string[] {
  return session.files.filter(fileFilter(session.root, { since, shard }));
}

export async function planSelection(session: Session, { since, shard }: Selection): Promise<Plan> {
  if (since === undefined && shard === undefined) return session.plan();
  const isChanged = fileFilter(session.root, { since });
  const isOurs = fileFilter(session.root, { shard });
  const isSelected = (file: string): boolean => isChanged(file) && isOurs(file);

  // Which changes join up across files only shows in the whole plan, so every shard makes it.
  const whole = await session.plan(
    session.files.filter(session.spansFiles ? isChanged : isSelected),
  );
  const part = partOf(whole, isChanged, isOurs);
  // A fault in a tsconfig or a package.json matters whichever files are selected.
  const concernsUs = ({ file = '' }: Notice): boolean => !isSource(file) || isSelected(file);
  return {
    ...(part.changes.length < whole.changes.length ? await keepCompiling(session, part) : part),
    problems: whole.problems.filter(concernsUs),
    warnings: whole.warnings.filter(concernsUs),
  };
}

function fileFilter(root: string, { since, shard }: Selection): FileFilter {
  const changed = since === undefined ? undefined : changedSince(root, since);
  return (file) => (!changed || changed.has(file)) && (!shard || isInShard(file, shard));
}
