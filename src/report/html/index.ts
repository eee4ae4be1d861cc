import { targetsOf } from '../../catalog/targets';
import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import type { Report } from '../index';
import { printable } from '../printable';
import { tally } from '../tally';
import { contentsOf } from './contents';
import { fileIndex, fileSections } from './files';
import { signatures } from './flows';
import { folderGrouping } from './folders';
import { tag, trusted } from './markup';
import { filters, folderChart, notices, reasonList, totals } from './overview';
import { SCRIPT } from './script';
import { STYLE } from './style';

/** One page that loads nothing. It reads without scripts too; only the filters need them. */
export function htmlReport(report: Report): string {
  const { plan, written } = report;
  const counts = tally(plan);
  const folderOf = folderGrouping(plan.sites.map((site) => site.file));
  const contents = contentsOf(report);
  const project = printable(basename(plan.root));
  const scriptHash = createHash('sha256').update(SCRIPT).digest('base64');
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'`;

  const page = tag`
    <!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${policy}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>adtshift: ${project}</title>
      <style>${trusted(STYLE)}</style>
    </head>
    <body>
      <header>
        <h1>adtshift <span>${project}</span></h1>
        <p>${written ? 'These changes were written.' : 'A dry run: nothing was written.'}
          ${plan.targets.length > 0 && ` Target: ${targetsOf(plan).join(', ')}.`}</p>
      </header>
      <main>
        ${totals(report, counts)}
        ${notices('problem', plan.problems)}
        ${notices('warning', plan.warnings)}
        ${
          plan.sites.length === 0
            ? tag`<p class="empty">Nothing to migrate.</p>`
            : tag`
              ${signatures(plan, contents)}
              <div class="panels">${folderChart(plan.sites, folderOf)}${reasonList(counts)}</div>
              ${filters(counts)}
              <p class="empty" id="no-match" hidden>No site matches these filters.</p>
              <div class="files">
                ${fileIndex(contents)}
                <div>${fileSections(plan, contents, folderOf)}</div>
              </div>
              <script>${trusted(SCRIPT)}</script>`
        }
      </main>
    </body>
    </html>`;
  return `${page.html}\n`;
}
