import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { decode, type SourceText } from '../../edit/encoding';
import type { FileUpdate, Site } from '../../plan/plan';
import { groupBy } from '../../code/memo';
import type { Passage } from '../compare/lines';
import { passagesOf, readable } from '../compare/update';
import { shown } from '../compare/words';
import type { Report } from '../index';
import { printable } from '../printable';
import { countSites } from '../tally';
import { oneLine } from '../words';
import { tag, type Markup } from './markup';
import { sideBySide } from './side-by-side';

const LONGEST_EXCERPT = 200;

export function fileSections(
  { plan, updates }: Report,
  folderOf: (file: string) => string,
): Markup[] {
  const sitesByFile = groupBy(plan.sites, (site) => site.file);
  const updateByFile = new Map(updates.map((update) => [update.file, update]));
  // A change may edit a file in which it has no site.
  const editors = groupBy(
    plan.changes.flatMap(({ sites, edits }) => edits.map(({ file }) => ({ file, sites }))),
    ({ file }) => file,
  );
  const isNew = (file: string): boolean =>
    updateByFile.has(file) && !updateByFile.get(file)?.before;
  const files = [...new Set([...sitesByFile.keys(), ...updateByFile.keys()])]
    .sort()
    .sort((a, b) => Number(isNew(a)) - Number(isNew(b)));

  return files.map((file) => {
    const sites = sitesByFile.get(file) ?? [];
    const update = updateByFile.get(file);
    const { rewritten, skipped } = countSites(sites);
    const transforms = new Set(
      editors.get(file)?.flatMap(({ sites }) => sites.map((site) => site.transform)),
    );
    const left = sites.filter((site) => site.status === 'skipped');
    const source = left.length > 0 ? (update?.before ?? readSource(plan.root, file)) : undefined;
    const lines = source ? readable(source).split(/\r\n|[\n\r\u2028\u2029]/) : [];

    return tag`
      <details class="file" data-path="${printable(file)}" data-folder="${printable(folderOf(file))}" data-transforms="${[...transforms].join(' ')}"${!isNew(file) && ' open'}>
        <summary>
          <code>${printable(file)}</code>
          ${isNew(file) && tag`<span class="pill">new file</span>`}
          ${rewritten > 0 && tag`<span class="pill rewritten">${rewritten} rewritten</span>`}
          ${skipped > 0 && tag`<span class="pill skipped">${skipped} skipped</span>`}
        </summary>
        ${
          update
            ? passages(
                update,
                sites.filter((site) => site.status === 'rewritten'),
              )
            : false
        }
        ${left.map((site) => siteRow(site, lines[site.line - 1]))}
      </details>${'\n'}`;
  });
}

/** Each site is named above the first passage that reaches its line. */
function passages(update: FileUpdate, sites: readonly Site[]): Markup[] {
  const all = passagesOf(update);
  let next = 0;
  return all.map((passage, index) => {
    const first = next;
    const end = index === all.length - 1 ? Infinity : lastLineOf(passage);
    while (next < sites.length && sites[next].line <= end) next++;
    const named = sites.slice(first, next).map((site) => siteRow(site));
    return tag`<div class="passage">${named}${sideBySide(passage, !update.before)}</div>`;
  });
}

function lastLineOf(passage: Passage): number {
  return passage.findLast((block) => block.before.length > 0)?.before.at(-1)?.number ?? 0;
}

function siteRow(site: Site, line?: string): Markup {
  const reason = site.status === 'skipped' && site.reason;
  return tag`
    <div class="site ${site.status}" data-transform="${site.transform}" data-status="${site.status}" data-reason="${reason}">
      <span class="place">${site.line}:${site.column}</span>
      <span>
        <span class="pill">${site.transform}</span>${' '}
        ${reason && tag`<span class="pill skipped">${reason}</span> `}
        ${oneLine(site.message)}
        ${line !== undefined && tag`<code class="excerpt">${excerpt(line, site.column)}</code>`}
      </span>
    </div>`;
}

function excerpt(line: string, column: number): string {
  const start = line.length > LONGEST_EXCERPT ? column - 1 : 0;
  const rest = line.length > start + LONGEST_EXCERPT ? '…' : '';
  return shown(line.slice(start, start + LONGEST_EXCERPT).trim()) + rest;
}

/** A plan holds the text of edited files only. An excerpt is a nicety, so failing is no error. */
function readSource(root: string, file: string): SourceText | undefined {
  try {
    return decode(readFileSync(resolve(root, file)));
  } catch {
    return undefined;
  }
}
