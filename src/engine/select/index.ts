import type { Change, Notice, Plan, Site } from '../plan';
import { isSource } from '../project/paths';
import type { Session } from '../session';
import { isInShard, type Shard } from './shard';
import { changedSince } from './since';
import { holdBack, keepCompiling, type Objection } from './subset';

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
  const part = keepOwned(withinFiles(whole, isChanged), isOurs, isChanged);
  // A fault in a tsconfig or a package.json matters whichever files are selected.
  const concernsUs = ({ file = '' }: Notice): boolean => !isSource(file) || isSelected(file);
  return {
    ...(part.changes.length < whole.changes.length ? await keepCompiling(session, part) : part),
    problems: whole.problems.filter(concernsUs),
    warnings: whole.warnings.filter(concernsUs),
  };
}

function fileFilter(root: string, { since, shard }: Selection): (file: string) => boolean {
  const changed = since === undefined ? undefined : changedSince(root, since);
  return (file) => (!changed || changed.has(file)) && (!shard || isInShard(file, shard));
}

function withinFiles(plan: Plan, mayEdit: (file: string) => boolean): Plan {
  const reaching = new Map<Change, Objection>();
  for (const change of plan.changes) {
    const outside = change.edits.find(({ file }) => !mayEdit(file));
    if (!outside) continue;
    const detail = `The change must also edit ${outside.file}, which --since leaves out.`;
    reaching.set(change, { reason: 'outside-selection', detail });
  }
  return holdBack(plan, reaching);
}

/** A change goes, with all its sites, to the shard of its first site. */
function keepOwned(
  plan: Plan,
  isOurs: (file: string) => boolean,
  isChanged: (file: string) => boolean,
): Plan {
  const changes = plan.changes.filter(({ sites }) => isOurs(sites[0].file));
  const rewritten = new Set<Site>(changes.flatMap(({ sites }) => sites));
  const sites = plan.sites.filter((site) =>
    site.status === 'rewritten' ? rewritten.has(site) : isOurs(site.file) && isChanged(site.file),
  );
  return { ...plan, sites, changes };
}
