import { isSource } from '../../project/paths';
import type { Notice, Plan } from '../plan';
import type { Session } from '../session';
import { onChangedLines } from './changed-lines';
import { partOf, type FileFilter } from './part';
import { isInShard, type Shard } from './shard';
import { branchSince, type Branch } from './since';
import { keepCompiling } from './subset';

export interface Selection {
  readonly since?: string;
  /** Of the files changed `since`, only the sites that the branch touched. */
  readonly changedLines?: boolean;
  readonly shard?: Shard;
}

/** Without `changedLines`, for a session whose changes do not span files. */
export function selectFiles(session: Session, { since, shard }: Selection): string[] {
  const branch = since === undefined ? undefined : branchSince(session.root, since);
  return session.files.filter(fileFilter(branch, shard));
}

export async function planSelection(session: Session, selection: Selection): Promise<Plan> {
  const { since, changedLines, shard } = selection;
  if (since === undefined && shard === undefined) return session.plan();
  const branch = since === undefined ? undefined : branchSince(session.root, since);
  const [isChanged, isSelected] = [fileFilter(branch), fileFilter(branch, shard)];

  // Which changes join up across files only shows in the whole plan, so every shard makes it.
  const whole = await session.plan(
    session.files.filter(session.spansFiles ? isChanged : isSelected),
  );
  const inFiles = partOf(whole, isChanged, fileFilter(undefined, shard));
  const part = branch && changedLines ? onChangedLines(inFiles, branch) : inFiles;
  // A fault in a tsconfig or a package.json matters whichever files are selected.
  const concernsUs = ({ file = '' }: Notice): boolean => !isSource(file) || isSelected(file);
  return {
    ...(part.changes.length < whole.changes.length ? await keepCompiling(session, part) : part),
    problems: part.problems.filter(concernsUs),
    warnings: part.warnings.filter(concernsUs),
  };
}

function fileFilter(branch: Branch | undefined, shard?: Shard): FileFilter {
  return (file) => (!branch || branch.files.has(file)) && (!shard || isInShard(file, shard));
}
