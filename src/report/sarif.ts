import { readFileSync } from 'node:fs';
import { TRANSFORM_NAMES, TRANSFORMS, type TransformName } from '../catalog/transforms';
import type { Location, Notice, Site } from '../plan/plan';
import type { Report } from './index';
import { toJson } from './json';
import { repositoryPaths } from './repository-path';

export function sarifReport({ plan }: Report): string {
  const pathOf = repositoryPaths(plan.root);
  const locations = ({ file, line, column }: Partial<Location>): object[] | undefined => {
    if (file === undefined) return undefined;
    const uri = pathOf(file).split('/').map(encodeURIComponent).join('/');
    const region = line === undefined ? undefined : { startLine: line, startColumn: column };
    return [{ physicalLocation: { artifactLocation: { uri, uriBaseId: '%SRCROOT%' }, region } }];
  };
  const result = (site: Site): object => ({
    ruleId: site.transform,
    ruleIndex: TRANSFORM_NAMES.indexOf(site.transform),
    level: site.status === 'rewritten' ? 'warning' : 'note',
    message: message(
      site.status === 'rewritten' ? site.message : `Skipped (${site.reason}): ${site.message}`,
    ),
    locations: locations(site),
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

  const { version } = JSON.parse(readFileSync(require.resolve('adtshift/package.json'), 'utf8'));
  const run = {
    tool: { driver: { name: 'adtshift', version, rules: TRANSFORM_NAMES.map(rule) } },
    columnKind: 'utf16CodeUnits',
    invocations: [
      {
        executionSuccessful: plan.problems.length === 0,
        toolExecutionNotifications: [
          ...plan.problems.map(notification('error')),
          ...plan.warnings.map(notification('warning')),
        ],
      },
    ],
    // Code scanning would raise an alert even on a result marked as suppressed.
    results: plan.sites
      .filter((site) => site.status === 'rewritten' || site.reason !== 'ignored')
      .map(result),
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
