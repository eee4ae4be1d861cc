import type { Change, Plan, Site } from '../plan';
import { holdBack, type Objection } from './subset';

export type FileFilter = (file: string) => boolean;

/** A change goes, with all its sites, to the shard of its first site. */
export function partOf(whole: Plan, mayEdit: FileFilter, isInShard: FileFilter): Plan {
  const plan = withinFiles(whole, mayEdit);
  const changes = plan.changes.filter(({ sites }) => isInShard(sites[0].file));
  const rewritten = new Set<Site>(changes.flatMap(({ sites }) => sites));
  const sites = plan.sites.filter((site) =>
    site.status === 'rewritten' ? rewritten.has(site) : isInShard(site.file) && mayEdit(site.file),
  );
  return { ...plan, sites, changes };
}

function withinFiles(plan: Plan, mayEdit: FileFilter): Plan {
  const reaching = new Map<Change, Objection>();
  for (const change of plan.changes) {
    const outside = change.edits.find(({ file }) => !mayEdit(file));
    if (!outside) continue;
    const detail = `The change must also edit ${outside.file}, which --since leaves out.`;
    reaching.set(change, { reason: 'outside-selection', detail });
  }
  return holdBack(plan, reaching);
}
