import type { Notice, Site } from '../plan/plan';
import type { Report } from './index';
import { printable } from './printable';
import { countSites } from './tally';

/** Every field is named here, so that none becomes public by being added to the plan. */
export function jsonReport({ plan, updates, written }: Report): string {
  return toJson({
    version: 1,
    written,
    targets: plan.targets,
    summary: { ...countSites(plan.sites), files: updates.length },
    sites: plan.sites.map(siteFields),
    files: updates.map(({ file, before }) => ({ file, status: before ? 'modified' : 'created' })),
    problems: plan.problems.map(noticeFields),
    warnings: plan.warnings.map(noticeFields),
  });
}

/** Also escapes the few characters that JSON allows and a terminal acts on. */
export function toJson(value: object): string {
  const escape = (character: string): string => printable(character).replace('\\x', '\\u00');
  return `${JSON.stringify(value, undefined, 2).replace(/[^\n -~]/g, escape)}\n`;
}

export function siteFields(site: Site): Site {
  const { file, line, column, transform, message } = site;
  return site.status === 'skipped'
    ? { file, line, column, transform, status: 'skipped', reason: site.reason, message }
    : { file, line, column, transform, status: 'rewritten', message };
}

function noticeFields({ file, line, column, message }: Notice): object {
  return { file, line, column, message };
}
