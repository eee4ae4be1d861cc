import { readFileSync } from 'node:fs';
import { TRANSFORM_NAMES, TRANSFORMS, type TransformName } from '../../catalog/transforms';
import type { Change, Notice, Site } from '../../plan/plan';
import type { Report } from '../index';
import { toJson } from '../json';
import { count } from '../words';
import { Regions } from './regions';

/** GitHub refuses a log with more. */
const MOST_RESULTS = 25_000;

export function sarifReport({ plan }: Report): string {
  const regions = new Regions(plan);
  const changeOf = new Map<Site, Change>(
    plan.changes.flatMap((change) => change.sites.map((site) => [site, change])),
  );
  const at = (file: string, region: object | undefined): object[] => [
    { physicalLocation: { artifactLocation: regions.artifact(file), region } },
  ];
  const locations = ({ file, line, column }: Notice): object[] | undefined => {
    if (file === undefined) return undefined;
    return at(file, line === undefined ? undefined : { startLine: line, startColumn: column });
  };
  const fixes = (site: Site, change: Change | undefined): object[] | undefined => {
    const fix = change && regions.fixOf(change);
    if (!fix) return undefined;
    const runtime = fix.creates ? ' It needs the runtime file, which adtshift --write adds.' : '';
    return [{ description: message(site.message + runtime), artifactChanges: fix.artifactChanges }];
  };
  const result = (site: Site): object => ({
    ruleId: site.transform,
    ruleIndex: TRANSFORM_NAMES.indexOf(site.transform),
    level: site.status === 'rewritten' ? 'warning' : 'note',
    message: message(
      site.status === 'rewritten' ? site.message : `Skipped (${site.reason}): ${site.message}`,
    ),
    locations: at(site.file, regions.ofSite(site, changeOf.get(site))),
    fixes: fixes(site, changeOf.get(site)),
    properties: {
      status: site.status,
      reason: site.status === 'skipped' ? site.reason : undefined,
    },
  });
  const notification = (level: string) => (notice: Notice) => ({
    level,
    message: message(notice.message),
    locations: locations(notice),
  });

  // Code scanning would raise an alert even on a result marked as suppressed.
  const sites = plan.sites.filter(
    (site) => site.status === 'rewritten' || site.reason !== 'ignored',
  );
  const rank = (site: Site): number => Number(site.status === 'skipped');
  const kept = new Set(sites.toSorted((a, b) => rank(a) - rank(b)).slice(0, MOST_RESULTS));
  const cut = `Left out to stay within GitHub's limit: ${count(sites.length - kept.size, 'result')}.`;
  const warnings = [...plan.warnings, ...(kept.size < sites.length ? [{ message: cut }] : [])];

  const { version } = JSON.parse(readFileSync(require.resolve('adtshift/package.json'), 'utf8'));
  const run = {
    tool: { driver: { name: 'adtshift', version, rules: TRANSFORM_NAMES.map(rule) } },
    columnKind: 'utf16CodeUnits',
    invocations: [
      {
        executionSuccessful: plan.problems.length === 0,
        toolExecutionNotifications: [
          ...plan.problems.map(notification('error')),
          ...warnings.map(notification('warning')),
        ],
      },
    ],
    results: sites.filter((site) => kept.has(site)).map(result),
  };
  return toJson({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [run],
  });
}

function rule(id: TransformName): object {
  const { summary, before, after } = TRANSFORMS[id];
  const fix = `To rewrite it, run \`adtshift --write --transform ${id}\`.`;
  const block = (code: string): string => `\`\`\`ts\n${code}\n\`\`\``;
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: `${summary} ${fix}` },
    help: { text: fix, markdown: [block(before), 'becomes', block(after), fix].join('\n\n') },
    defaultConfiguration: { level: 'warning' },
    properties: { tags: ['maintainability'] },
  };
}

/** In a SARIF message, `[text](target)` is a link and `{0}` a placeholder. */
function message(text: string): object {
  return { text: text.replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](').replace(/\{\d+\}/g, '{$&}') };
}
