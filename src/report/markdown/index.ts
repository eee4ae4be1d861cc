import { SKIP_REASONS } from '../../catalog/reasons';
import { targetsOf } from '../../catalog/targets';
import { TRANSFORMS } from '../../catalog/transforms';
import type { FileUpdate, Notice, Plan, Site } from '../../plan/plan';
import { groupBy } from '../../code/memo';
import { readableDiff } from '../compare/update';
import type { Report } from '../index';
import { flowsOf } from '../flows/flows';
import { describeProgress, progressOf } from '../flows/progress';
import { countSites, tally } from '../tally';
import { isRuntime, splitUpdates } from '../updates';
import { count, placeOf } from '../words';
import { flowItem } from './flows';
import { backticksAround, code, text } from './text';

/** GitHub takes 65,536 characters. Counting bytes is stricter, and the rest is for your own words. */
const MOST_BYTES = 60_000;
const NO_ROOM = 500;

interface Section {
  readonly title: string;
  readonly noun: string;
  readonly size: number;
  readonly item: (index: number) => string;
  readonly folded: boolean;
}

export function markdownReport(report: Report): string {
  const { plan, updates } = report;
  const sitesByFile = groupBy(plan.sites, (site) => site.file);
  const skipped = plan.sites.filter((site) => site.status === 'skipped');
  const { own, runtime } = splitUpdates(plan, updates);
  const flows = { ...section('Signatures', 'flow', flowsOf(plan), flowItem), folded: false };
  const sections = [
    { ...section('Problems', 'problem', plan.problems, noticeItem), folded: false },
    section('Warnings', 'warning', plan.warnings, noticeItem),
    section('Files', 'file', [...own, ...runtime], (update) =>
      fileItem(plan, update, sitesByFile.get(update.file)),
    ),
    section(
      'Skipped sites',
      'site',
      skipped,
      (site) => `- ${code(placeOf(site))} ${code(site.reason)}: ${text(site.message)}`,
    ),
    section('Diffs', 'file', own, diffItem),
  ].filter(({ size }) => size > 0);

  let page = lead(report);
  if (flows.size > 0) page += fit(flows, MOST_BYTES / 2);
  page += tables(plan);
  // Each section may take an even share of the room that those before it have left.
  for (const [index, next] of sections.entries()) {
    page += fit(next, (MOST_BYTES - Buffer.byteLength(page)) / (sections.length - index));
  }
  return page;
}

function lead({ plan, updates, written }: Report): string {
  const { rewritten, skipped } = countSites(plan.sites);
  const library = targetsOf(plan).map((name) => (name === 'local' ? 'the local runtime' : name));
  const done =
    rewritten === 0
      ? 'adtshift found nothing to rewrite.'
      : `adtshift ${written ? 'rewrote' : 'would rewrite'} **${count(rewritten, 'site')}** in ` +
        `${count(splitUpdates(plan, updates).own.length, 'file')}` +
        `${library.length > 0 ? `, using ${library.join(' and ')}` : ''}.`;
  const progress = progressOf(plan);
  return `## Migrate to Option and Result\n${paragraphs([
    skipped === 0 ? done : `${done} It skipped ${count(skipped, 'site')}.`,
    progress ? describeProgress(progress) : '',
  ])}`;
}

function tables(plan: Plan): string {
  const { byTransform, byReason } = tally(plan);
  return paragraphs([
    table(
      '| Transform | Rewritten | Skipped | What it does |\n|---|--:|--:|---|',
      byTransform.map(({ transform, rewritten, skipped }) => [
        code(transform),
        rewritten,
        skipped,
        text(TRANSFORMS[transform].summary),
      ]),
    ),
    table(
      '| Skip reason | Sites | Why |\n|---|--:|---|',
      byReason.map(({ reason, count }) => [code(reason), count, text(SKIP_REASONS[reason].cause)]),
    ),
  ]);
}

function paragraphs(texts: readonly string[]): string {
  return texts.map((paragraph) => paragraph && `\n${paragraph}\n`).join('');
}

function table(head: string, rows: (string | number)[][]): string {
  // A bar ends a cell even inside a code span.
  const cell = (value: string | number): string => String(value).replace(/\\?\|/g, '\\|');
  const lines = rows.map((row) => `| ${row.map(cell).join(' | ')} |`);
  return rows.length === 0 ? '' : [head, ...lines].join('\n');
}

function section<T>(
  title: string,
  noun: string,
  items: readonly T[],
  show: (item: T) => string,
): Section {
  return { title, noun, size: items.length, item: (index) => show(items[index]), folded: true };
}

function fit({ title, noun, size, item, folded }: Section, room: number): string {
  const frame = (body: string, left: number): string => {
    const rest =
      left === 0
        ? ''
        : `\n${count(left, `more ${noun}`)} did not fit. \`--format html\` has everything.\n`;
    return folded
      ? `\n<details>\n<summary>${title} (${size})</summary>\n\n${body}${rest}\n</details>\n`
      : `\n### ${title}\n\n${body}${rest}`;
  };

  let free = room - Buffer.byteLength(frame('', size));
  let body = '';
  let shown = 0;
  for (let index = 0; index < size && free > NO_ROOM; index++) {
    const next = `${item(index)}\n`;
    if (Buffer.byteLength(next) > free) continue;
    free -= Buffer.byteLength(next);
    body += next;
    shown++;
  }
  return frame(body, size - shown);
}

function noticeItem(notice: Notice): string {
  return `- ${notice.file === undefined ? '' : `${code(placeOf(notice))}: `}${text(notice.message)}`;
}

function fileItem(plan: Plan, update: FileUpdate, sites: readonly Site[] = []): string {
  const { file, before } = update;
  if (isRuntime(plan, update))
    return `- ${code(file)}: ${before ? 'upgraded' : 'new'} runtime file`;
  const { rewritten } = countSites(sites);
  const what = rewritten > 0 ? count(rewritten, 'site') : 'follows a change in another file';
  return `- ${code(file)}: ${what}`;
}

function diffItem(update: FileUpdate): string {
  const diff = readableDiff(update).join('\n');
  const fence = backticksAround(diff, 3);
  return `${code(update.file)}\n\n${fence}diff\n${diff}\n${fence}\n`;
}
