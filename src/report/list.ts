import type { Site } from '../plan/plan';
import type { Report } from './index';
import { printable } from './printable';
import { oneLine, placeOf } from './words';

export function listReport({ plan }: Report): string {
  return plan.sites.map((site) => `${siteLine(site)}\n`).join('');
}

/** As a compiler names an error, so that terminals and editors link it. */
export function siteLine(site: Site): string {
  const outcome = site.status === 'skipped' ? ` skipped (${site.reason})` : '';
  return `${printable(placeOf(site))}: ${site.transform}${outcome}: ${oneLine(site.message)}`;
}
