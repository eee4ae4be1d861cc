import type { Change, Plan, Site, SkippedSite } from '../plan';
import { linked } from './linked';
import { withNeeds } from './steps';
import { withinFiles } from './subset';

export type FileFilter = (file: string) => boolean;

/** A flow of up to this many steps is one pull request's worth, and is not taken apart. */
const SHORT_FLOW = 10;

/** A change goes, with all its sites, to the shard of its first site. */
export function partOf(whole: Plan, mayEdit: FileFilter, isInShard: FileFilter): Plan {
  const plan = withinFiles(whole, (file) =>
    mayEdit(file)
      ? undefined
      : {
          reason: 'outside-selection',
          detail: `The change must also edit ${file}, which --since leaves out.`,
        },
  );
  const isOurs = ({ sites }: Change): boolean => isInShard(sites[0].file);
  const ours = linked(plan.changes, ({ needs = [] }) => needs).flatMap((flow) =>
    flow.length > SHORT_FLOW ? flow.filter(isOurs) : isOurs(flow[0]) ? flow : [],
  );
  const part = narrowTo(plan, ours, ({ file }) => isInShard(file) && mayEdit(file));
  if (part.changes.length === ours.length) return part;
  const message =
    `This shard builds on ${part.changes.length - ours.length} of the other shards' signature ` +
    'changes, and includes them. Merge one shard before you run the next.';
  return { ...part, warnings: [...part.warnings, { message }] };
}

/** The plan with just these changes and what they need. It cannot speak for the whole project. */
export function narrowTo(
  plan: Plan,
  chosen: readonly Change[],
  keepsSkip: (site: SkippedSite) => boolean,
): Plan {
  const wanted = new Set(withNeeds(chosen));
  const changes = plan.changes.filter((change) => wanted.has(change));
  const rewritten = new Set<Site>(changes.flatMap(({ sites }) => sites));
  const sites = plan.sites.filter((site) =>
    site.status === 'rewritten' ? rewritten.has(site) : keepsSkip(site),
  );
  return { ...plan, sites, changes, alreadyLifted: undefined };
}
