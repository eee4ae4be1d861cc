import { targetsOf } from '../catalog/targets';
import { SKIP_REASONS } from '../catalog/reasons';
import { TRANSFORMS } from '../catalog/transforms';
import type { FileUpdate, Notice, Site } from '../plan/plan';
import { groupBy } from '../code/memo';
import { readableDiff } from './compare/update';
import type { Report } from './index';
import { printable } from './printable';
import { countSites, tally } from './tally';
import { count, oneLine, placeOf } from './words';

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
  const edited = updates.filter((update) => update.before);
  const sections = [
    { ...section('Problems', 'problem', plan.problems, noticeItem), folded: false },
    section('Warnings', 'warning', plan.warnings, noticeItem),
    section('Files', 'file', updates, (update) => fileItem(update, sitesByFile.get(update.file))),
    section(
      'Skipped sites',
      'site',
      skipped,
      (site) => `- ${code(placeOf(site))} ${code(site.reason)}: ${text(site.message)}`,
    ),
    section('Diffs', 'file', edited, diffItem),
  ].filter(({ size }) => size > 0);

  // Each section may take an even share of the room that those before it have left.
  let page = overview(report);
  for (const [index, next] of sections.entries()) {
    page += fit(next, (MOST_BYTES - Buffer.byteLength(page)) / (sections.length - index));
  }
  return page;
}

function overview({ plan, updates, written }: Report): string {
  const { rewritten, skipped, byTransform, byReason } = tally(plan);
  const library = targetsOf(plan).map((name) => (name === 'local' ? 'the local runtime' : name));
  const lead =
    rewritten === 0
      ? 'adtshift found nothing to rewrite.'
      : `adtshift ${written ? 'rewrote' : 'would rewrite'} **${count(rewritten, 'site')}** in ` +
        `${count(updates.filter((update) => update.before).length, 'file')}` +
        `${library.length > 0 ? `, using ${library.join(' and ')}` : ''}.`;

  return `${[
    '## Migrate to Option and Result',
    skipped === 0 ? lead : `${lead} It skipped ${count(skipped, 'site')}.`,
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
  ]
    .filter(Boolean)
    .join('\n\n')}\n`;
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

function fileItem({ file, before }: FileUpdate, sites: readonly Site[] = []): string {
  const { rewritten } = countSites(sites);
  const what = rewritten > 0 ? count(rewritten, 'site') : 'follows a change in another file';
  return `- ${code(file)}: ${before ? what : 'new file'}`;
}

function diffItem(update: FileUpdate): string {
  const diff = readableDiff(update).join('\n');
  const fence = backticksAround(diff, 3);
  return `${code(update.file)}\n\n${fence}diff\n${diff}\n${fence}\n`;
}

function code(content: string): string {
  const shown = printable(content);
  const ticks = backticksAround(shown, 1);
  const pad = /^[` ]|[` ]$/.test(shown) ? ' ' : '';
  return ticks + pad + shown + pad + ticks;
}

function backticksAround(content: string, least: number): string {
  const runs = content.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((most: number, run) => Math.max(most, run.length + 1), least));
}

/** Messages quote source. GitHub makes links of @names, #1 and addresses unless they are code. */
function text(message: string): string {
  return oneLine(message)
    .split(/((?<!`)`[^`]+`(?!`)|(?<![^\s'"(])[^\s'"(`|]*(?:@\w|#\d|:\/\/|www\.)[^\s'"`|]*)/)
    .map((part, index) => {
      if (index % 2 === 1) return code(part.replace(/^`|`$/g, ''));
      return part
        .replace(/[\\`*_[\]|~$]|^[-+#]|(?<=^\d+)[.)]/g, '\\$&')
        .replace(/[&<>]/g, (c) => ENTITIES[c]);
    })
    .join('');
}

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
