import type { SkipReason } from '../catalog/reasons';
import { TRANSFORM_NAMES, type TransformName } from '../catalog/transforms';
import type { Plan, Site } from '../plan/plan';
import { groupBy } from '../code/memo';

export interface Counts {
  readonly rewritten: number;
  readonly skipped: number;
}

export interface Tally extends Counts {
  /** Those with a site, in the catalog's order. */
  readonly byTransform: readonly (Counts & { readonly transform: TransformName })[];
  /** The most frequent first. */
  readonly byReason: readonly { readonly reason: SkipReason; readonly count: number }[];
}

export function tally({ sites }: Pick<Plan, 'sites'>): Tally {
  const byTransform = TRANSFORM_NAMES.map((transform) => ({
    transform,
    ...countSites(sites.filter((site) => site.transform === transform)),
  })).filter(({ rewritten, skipped }) => rewritten + skipped > 0);

  const skipped = sites.filter((site) => site.status === 'skipped');
  const byReason = [...groupBy(skipped, (site) => site.reason)]
    .map(([reason, { length }]) => ({ reason, count: length }))
    .sort((a, b) => b.count - a.count || (a.reason < b.reason ? -1 : 1));

  return { ...countSites(sites), byTransform, byReason };
}

export function countSites(sites: readonly Site[]): Counts {
  const rewritten = sites.filter((site) => site.status === 'rewritten').length;
  return { rewritten, skipped: sites.length - rewritten };
}
