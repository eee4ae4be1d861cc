import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { SKIP_REASONS } from '../src/catalog/reasons';
import { TRANSFORM_NAMES } from '../src/catalog/transforms';
import { createProject, REPO } from './support/project';

const pages = globSync(['README.md', 'docs/**/*.md'], { cwd: REPO }).map((path) => ({
  path,
  text: readFileSync(join(REPO, path), 'utf8'),
}));

test.each([
  ['example', []],
  ['example all', ['--transform', 'all']],
])('each diff marked as an %s is what the command writes', (mark, flags) => {
  const examples = pages.flatMap(({ text }) =>
    [...text.matchAll(new RegExp(`<!-- ${mark}:(.*)-->\\s*\`{3}diff\\n([^]*?)\`{3}`, 'g'))].map(
      ([, setUp, diff]) => {
        const without = (sign: string) =>
          diff
            .split('\n')
            .filter((line) => !line.startsWith(sign))
            .map((line) => line.slice(1))
            .join('\n');
        return { before: `${setUp}\n${without('+')}`, after: without('-') };
      },
    ),
  );
  expect(examples.length).toBeGreaterThan(1);

  const project = createProject(
    Object.fromEntries(examples.map(({ before }, index) => [`src/${index}.ts`, before])),
  );
  expect(project.adtshift('--write', ...flags).status).toBe(0);
  examples.forEach(({ after }, index) => expect(project.read(`src/${index}.ts`)).toContain(after));
});

test('every transform has a page, and every skip reason a row', () => {
  const paths = pages.map(({ path }) => path);
  expect(TRANSFORM_NAMES.filter((name) => !paths.includes(`docs/transforms/${name}.md`))).toEqual(
    [],
  );
  const hasRow = (reason: string) => pages.some(({ text }) => text.includes(`| \`${reason}\``));
  expect(Object.keys(SKIP_REASONS).filter((reason) => !hasRow(reason))).toEqual([]);
});

test('links between pages lead somewhere', () => {
  const broken = pages.flatMap(({ path, text }) =>
    [...text.matchAll(/\]\((?!\w+:|#)([^)#]+)/g)]
      .filter(([, target]) => !existsSync(join(REPO, dirname(path), target)))
      .map(([, target]) => `${path}: ${target}`),
  );
  expect(broken).toEqual([]);
});
