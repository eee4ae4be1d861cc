import { SKIP_REASONS } from '../../catalog/reasons';
import type { Notice, Site } from '../../plan/plan';
import { groupBy } from '../../code/memo';
import type { Report } from '../index';
import { printable } from '../printable';
import { countSites, type Tally } from '../tally';
import { count, placeOf } from '../words';
import { prose, tag, type Markup } from './markup';

export function totals({ updates, written }: Report, { rewritten, skipped }: Tally): Markup {
  const created = updates.filter((update) => !update.before).length;
  const total = (kind: string, amount: number, noun: string, fate: string): Markup => {
    const [figure, unit] = count(amount, noun).split(' ');
    return tag`<li class="${kind}"><b>${figure}</b> ${unit} ${fate}</li>`;
  };
  return tag`
    <ul class="totals">
      ${total('rewritten', rewritten, 'site', written ? 'rewritten' : 'to rewrite')}
      ${total('skipped', skipped, 'site', 'skipped')}
      ${total('edited', updates.length - created, 'file', written ? 'changed' : 'to change')}
      ${total('created', created, 'file', written ? 'added' : 'to add')}
    </ul>`;
}

export function notices(kind: 'problem' | 'warning', list: readonly Notice[]): Markup | false {
  const item = (notice: Notice): Markup =>
    tag`<li><code>${printable(placeOf(notice))}</code> ${prose(notice.message)}</li>`;
  return (
    list.length > 0 &&
    tag`
      <details class="notices ${kind}"${list.length <= 5 && ' open'}>
        <summary>${count(list.length, kind)}</summary>
        <ul>${list.map(item)}</ul>
      </details>`
  );
}

export function folderChart(sites: readonly Site[], folderOf: (file: string) => string): Markup {
  const folders = [...groupBy(sites, (site) => printable(folderOf(site.file)))].sort(
    ([, a], [, b]) => b.length - a.length,
  );
  const most = folders[0][1].length;
  const rows = folders.map(([folder, sites]) => {
    const { rewritten, skipped } = countSites(sites);
    const bar = (kind: string, amount: number): Markup =>
      tag`<i class="${kind}" style="width:${((100 * amount) / most).toFixed(2)}%"></i>`;
    return tag`
      <button type="button" data-filter="folder" value="${folder}" title="${folder}">
        <code>${folder}</code>
        <span class="bar">${bar('rewritten', rewritten)}${bar('skipped', skipped)}</span>
        <b class="rewritten" title="rewritten">${rewritten}</b>
        <b class="skipped" title="skipped">${skipped}</b>
      </button>`;
  });
  return tag`
    <section id="chart">
      <h2>Sites by folder
        <span class="key rewritten">rewritten</span><span class="key skipped">skipped</span></h2>
      <div>${rows}</div>
    </section>`;
}

export function reasonList({ byReason }: Tally): Markup | false {
  const rows = byReason.map(
    ({ reason, count }) => tag`
    <button type="button" data-filter="reason" value="${reason}">
      <b class="skipped">${count}</b>
      <span><code>${reason}</code> ${prose(SKIP_REASONS[reason].cause)}</span>
    </button>`,
  );
  return (
    rows.length > 0 &&
    tag`<section id="reasons"><h2>Why sites were skipped</h2><div>${rows}</div></section>`
  );
}

export function filters({ rewritten, skipped, byTransform, byReason }: Tally): Markup {
  const select = (name: string, label: string, options: [string, number][]): Markup => tag`
    <label>${label}
      <select name="${name}">
        <option value="">all</option>
        ${options.map(([value, sites]) => tag`<option value="${value}">${value} (${sites})</option>`)}
      </select>
    </label>`;
  return tag`
    <form id="filters" autocomplete="off" hidden>
      ${select(
        'transform',
        'Transform',
        byTransform.map((row) => [row.transform, row.rewritten + row.skipped]),
      )}
      ${select('status', 'Status', Object.entries({ rewritten, skipped }))}
      ${select(
        'reason',
        'Skip reason',
        byReason.map((row) => [row.reason, row.count]),
      )}
      <label>Path<input type="search" name="path" placeholder="contains…"></label>
      <input type="hidden" name="folder">
      <button type="button" id="clear">Clear</button>
      <button type="button" id="fold">Collapse all</button>
      <output id="shown" aria-live="polite"></output>
    </form>`;
}
