import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { formatReport } from '../../src/report';
import { createProject } from '../support/project';
import { largeReport, report, site, update } from './sample';

const small = (root: string) =>
  report(
    root,
    {
      sites: [
        site('src/a #1.ts', 2),
        site('src/b.ts', 3, { reason: 'type-error', transform: 'head', message: 'No \x9b\u202e.' }),
        site('src/b.ts', 9, { reason: 'ignored' }),
      ],
      problems: [{ file: 'src/bad.ts', line: 1, column: 5, message: 'Does not parse.' }],
      warnings: [{ message: 'Dependencies are not installed.' }],
    },
    [update('src/a #1.ts', 'a\nb\n', 'a\nc\n'), update('src/adt.ts', undefined, 'runtime\n')],
  );

test('json has exactly the documented fields', async () => {
  const text = String(await formatReport('json', small('/project')));
  expect(text).not.toMatch(/[\x9b\u202e]/);
  const at = { file: 'src/b.ts', column: 1, status: 'skipped' };
  expect(JSON.parse(text)).toEqual({
    version: 1,
    written: false,
    targets: ['local'],
    summary: { rewritten: 1, skipped: 2, files: 2 },
    sites: [
      {
        file: 'src/a #1.ts',
        line: 2,
        column: 1,
        transform: 'null-check',
        status: 'rewritten',
        message: 'Uses Option.',
      },
      { ...at, line: 3, transform: 'head', reason: 'type-error', message: 'No \x9b\u202e.' },
      { ...at, line: 9, transform: 'null-check', reason: 'ignored', message: 'Uses Option.' },
    ],
    files: [
      { file: 'src/a #1.ts', status: 'modified' },
      { file: 'src/adt.ts', status: 'created' },
    ],
    problems: [{ file: 'src/bad.ts', line: 1, column: 5, message: 'Does not parse.' }],
    warnings: [{ message: 'Dependencies are not installed.' }],
  });
});

test('sarif has a result for each rewrite, located from the top of the repository', async () => {
  const project = createProject({});
  project.spawn('git', ['init']);
  mkdirSync(join(project.root, 'web'));
  const log = JSON.parse(String(await formatReport('sarif', small(join(project.root, 'web')))));
  const [{ tool, results, invocations }] = log.runs;

  expect(log.version).toBe('2.1.0');
  expect(results).toMatchObject([
    {
      ruleId: 'null-check',
      level: 'warning',
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: 'web/src/a%20%231.ts' },
            region: { startLine: 2, startColumn: 1 },
          },
        },
      ],
    },
    { ruleId: 'head', level: 'note', properties: { reason: 'type-error' } },
  ]);
  expect(tool.driver.rules[results[1].ruleIndex].id).toBe('head');
  expect(invocations).toMatchObject([
    {
      executionSuccessful: false,
      toolExecutionNotifications: [{ level: 'error' }, { level: 'warning' }],
    },
  ]);
});

test('sarif keeps to the number of results that GitHub takes, and drops notes first', async () => {
  const notes = Array.from({ length: 25_000 }, () => site('a.ts', 1, { reason: 'type-error' }));
  const sites = [...notes, site('z.ts', 1)];
  const log = await formatReport('sarif', report(createProject({}).root, { sites }));
  const [{ results, invocations }] = JSON.parse(String(log)).runs;
  expect([results.length, results.at(-1).level]).toEqual([25_000, 'warning']);
  expect(invocations[0].toolExecutionNotifications[0].message.text).toContain('1 result.');
});

describe('markdown', () => {
  test('gives totals, problems, skips and diffs', async () => {
    const text = await formatReport('markdown', small('/project'));
    expect(text).toContain(
      'would rewrite **1 site** in 1 file, using the local runtime. It skipped 2 sites.',
    );
    expect(text).toContain('| `null-check` | 1 | 1 |');
    expect(text).toContain('- `src/bad.ts:1:5`: Does not parse.');
    expect(text).toContain('- `src/b.ts:3:1` `type-error`:');
    expect(text).toContain('```diff\n@@ -1,2 +1,2 @@\n a\n-b\n+c\n```');
  });

  test('fits a pull request, and says what it left out', async () => {
    const text = String(await formatReport('markdown', largeReport('/project', 3000)));
    expect(Buffer.byteLength(text)).toBeLessThanOrEqual(60_000);
    expect(text).toContain('**15,000 sites** in 3,000 files');
    const listed = text.match(/: 5 sites$/gm)!.length;
    expect(text).toContain(`${(3000 - listed).toLocaleString('en-US')} more files did not fit`);
    expect(text.match(/<details>/g)).toHaveLength(text.match(/<\/details>/g)!.length);
  });

  test('one huge diff does not crowd out the others', async () => {
    const updates = [
      update('a.ts', 'a\n', 'long line\n'.repeat(9000)),
      update('b.ts', 'b\n', 'short\n'),
    ];
    expect(await formatReport('markdown', report('/project', {}, updates))).toContain('+short');
  });

  test('a message does not start a list', async () => {
    const warnings = [{ message: '\n1. First' }];
    expect(await formatReport('markdown', report('/project', { warnings }))).toContain(
      '- 1\\. First',
    );
  });

  test('names, messages and source stay text', async () => {
    const file = '`<b>\n# x.ts';
    const message = 'Type <T> & *x* [a](b) from @types/node, see #12 and `a | b<c>` or `';
    const text = await formatReport(
      'markdown',
      report('/project', { sites: [site(file, 1, { reason: 'type-error', message })] }, [
        update(file, 'a\n```\n', '</details>\n```\n'),
      ]),
    );
    expect(text).toContain(
      '- `` `<b>\\x0a# x.ts:1:1 `` `type-error`: Type &lt;T&gt; &amp; \\*x\\* \\[a\\](b) from ' +
        '`@types/node,` see `#12` and `a | b<c>` or \\`\n',
    );
    expect(text).toContain('````diff\n@@ -1,2 +1,2 @@\n-a\n+</details>\n ```\n````');
  });
});
