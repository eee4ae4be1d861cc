import { groupBy } from '../../code/memo';
import { Lines } from '../../edit/lines';
import type { Plan, Site } from '../../plan/plan';
import { editsAmong } from '../../plan/select/steps';
import { readable } from '../compare/update';
import { printable } from '../printable';
import { countSites } from '../tally';
import { sourceOf } from '../updates';
import { anchorOfSkip, type Contents, type FileEntry } from './contents';
import { prose, tag, type Markup } from './markup';
import { sideBySide } from './side-by-side';
import { highlight } from './syntax';

const LONGEST_EXCERPT = 200;

export function fileSections(
  plan: Plan,
  contents: Contents,
  folderOf: (file: string) => string,
): Markup[] {
  // A change may edit a file in which it has no site.
  const included = new Set(plan.changes);
  const editors = groupBy(
    plan.changes.flatMap((change) =>
      editsAmong(included, change).map(({ file }) => ({ file, sites: change.sites })),
    ),
    ({ file }) => file,
  );

  return [...contents.values()].map((entry) => {
    const { id, file, isRuntime, update } = entry;
    const { rewritten, skipped } = countSites(entry.sites);
    const transforms = new Set(
      editors.get(file)?.flatMap(({ sites }) => sites.map((site) => site.transform)),
    );
    return tag`
      <details class="file" id="${id}" data-path="${printable(file)}" data-folder="${printable(folderOf(file))}" data-transforms="${[...transforms].join(' ')}"${!isRuntime && ' open'}>
        <summary>
          <code>${printable(file)}</code>
          ${isRuntime && tag`<span class="pill">${update?.before ? 'upgraded' : 'new'} runtime</span>`}
          ${rewritten > 0 && tag`<span class="pill rewritten">${rewritten} rewritten</span>`}
          ${skipped > 0 && tag`<span class="pill skipped">${skipped} skipped</span>`}
        </summary>
        ${diffs(entry)}
        ${skips(plan, entry)}
      </details>${'\n'}`;
  });
}

export function fileIndex(contents: Contents): Markup {
  const byFolder = groupBy(contents.values(), ({ file }) =>
    file.slice(0, file.lastIndexOf('/') + 1),
  );
  const link = (folder: string, { id, file, sites }: FileEntry): Markup => {
    const { rewritten, skipped } = countSites(sites);
    return tag`
      <a href="#${id}">
        <span>${printable(file.slice(folder.length))}</span>
        <b class="rewritten" title="rewritten">${rewritten > 0 && rewritten}</b>
        <b class="skipped" title="skipped">${skipped > 0 && skipped}</b>
      </a>`;
  };
  const folders = [...byFolder].map(
    ([folder, entries]) =>
      tag`<div><h3>${printable(folder) || './'}</h3>${entries.map((entry) => link(folder, entry))}</div>`,
  );
  return tag`<nav id="index" aria-label="Files">${folders}</nav>`;
}

function diffs({ update, passages }: FileEntry): Markup[] {
  if (!update) return [];
  const draw = sideBySide(update);
  return passages.map(
    ({ id, passage, sites }) =>
      tag`<div class="passage" id="${id}">${sites.map((site) => siteRow(site))}${draw(passage)}</div>`,
  );
}

function skips(plan: Plan, entry: FileEntry): Markup[] {
  const source = entry.skipped.length > 0 ? sourceOf(plan, entry.file) : undefined;
  const lines = source && new Lines(readable(source));
  return entry.skipped.map((site) =>
    siteRow(site, anchorOfSkip(entry, site), lines?.at(site.line)),
  );
}

function siteRow(site: Site, id?: string, line?: string): Markup {
  const reason = site.status === 'skipped' && site.reason;
  return tag`
    <div class="site ${site.status}"${id !== undefined && tag` id="${id}"`} data-transform="${site.transform}" data-status="${site.status}" data-reason="${reason}">
      <span class="place">${site.line}:${site.column}</span>
      <span>
        <span class="pill">${site.transform}</span>${' '}
        ${reason && tag`<span class="pill skipped">${reason}</span> `}
        ${prose(site.message)}
        ${line !== undefined && tag`<code class="excerpt">${highlight(excerpt(line, site.column))}</code>`}
      </span>
    </div>`;
}

function excerpt(line: string, column: number): string {
  const start = line.length > LONGEST_EXCERPT ? column - 1 : 0;
  const rest = line.length > start + LONGEST_EXCERPT ? '…' : '';
  return line.slice(start, start + LONGEST_EXCERPT).trim() + rest;
}
