import { groupBy } from '../code/memo';
import type { Report } from '../report';
import { signedLines } from '../report/compare/lines';
import { shown } from '../report/compare/words';
import { siteLine } from '../report/list';
import { printable } from '../report/printable';
import { describeRuntime, passagesWithSites, splitUpdates } from '../report/updates';
import { count } from '../report/words';
import { indent } from './terminal/layout';
import type { Colours } from './terminal/output';

const MOST_SHOWN = 50;

/** The log of a failing check: each site, and under it the fix, unless a diff has shown that. */
export function findings(
  { plan, updates }: Report,
  { bold, green, red }: Colours,
  { withFixes }: { withFixes: boolean },
): string[] {
  const sites = plan.sites.filter((site) => site.status === 'rewritten');
  const rest = (amount: number, noun: string): string[] =>
    amount > MOST_SHOWN
      ? [`And ${count(amount - MOST_SHOWN, `more ${noun}`)}. --format list names every site.`]
      : [];
  if (!withFixes)
    return [...sites.slice(0, MOST_SHOWN).map(siteLine), ...rest(sites.length, 'site')];

  const { own, runtime } = splitUpdates(plan, updates);
  const sitesByFile = groupBy(sites, (site) => site.file);
  const tint = (line: string): string =>
    line.startsWith('+') ? green(line) : line.startsWith('-') ? red(line) : line;
  const fixes = own.slice(0, MOST_SHOWN).flatMap((update) =>
    passagesWithSites(update, sitesByFile.get(update.file) ?? []).flatMap(({ passage, sites }) => {
      const line = passage.flatMap((block) => block.before).at(0)?.number ?? 1;
      const names = sites.length > 0 ? sites.map(siteLine) : [`${printable(update.file)}:${line}`];
      return [...names.map(bold), ...indent(signedLines(passage).map(shown).map(tint)), ''];
    }),
  );
  return [
    ...fixes,
    ...rest(own.length, 'file'),
    ...runtime.map((update) => `The fix also writes ${printable(describeRuntime(update))}.`),
  ];
}
