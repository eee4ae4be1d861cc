import type { Location, Plan, Site } from '../../plan/plan';
import { count } from '../words';

/** Functions that return an Option or Result, out of those that could. */
export interface Progress {
  readonly before: number;
  readonly after: number;
  readonly total: number;
}

/** Undefined unless the plan looked at the signatures of all its files. */
export function progressOf({ alreadyLifted, sites }: Plan): Progress | undefined {
  if (alreadyLifted === undefined) return undefined;
  const lifted = sites.filter((site) => site.status === 'rewritten' && site.lift);
  const left = sites.filter((site) => site.status === 'skipped' && isSignatureSite(site));
  const plus = (some: readonly Site[]): number => alreadyLifted + new Set(some.map(lineKey)).size;
  const total = plus([...lifted, ...left]);
  return total === 0 ? undefined : { before: alreadyLifted, after: plus(lifted), total };
}

export function describeProgress({ before, after, total }: Progress): string {
  const share = `${after.toLocaleString('en-US')} of ${count(total, 'function')} that could`;
  const rise = after === before ? '' : `, up from ${before.toLocaleString('en-US')}`;
  return `Returning an Option or Result: ${share} (${Math.floor((100 * after) / total)}%)${rise}.`;
}

export function isSignatureSite({ transform }: Site): boolean {
  return transform === 'return-option' || transform === 'return-result';
}

export function lineKey({ file, line }: Location): string {
  return `${file}:${line}`;
}
