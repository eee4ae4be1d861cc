import { mkdirSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProject, REPO } from '../support/project';
import { ternaries } from './samples';

const api: typeof import('../../src') = createRequire(__filename)(REPO);

test('plans without writing, then applies once', async () => {
  const project = createProject({ 'src/a.ts': ternaries('a'), 'src/b.ts': ternaries('b') });
  const plan = await api.plan({ cwd: project.root, paths: ['src/a.ts'] });

  expect(Object.keys(plan).sort().join()).toBe('files,problems,root,sites,targets,warnings');
  expect(plan.sites).toMatchObject([{ file: 'src/a.ts', line: 2, status: 'rewritten' }]);
  expect(project.read('src/a.ts')).toBe(ternaries('a'));

  await expect(api.apply({ ...plan })).rejects.toThrow(api.AdtshiftError);
  expect(await api.apply(plan)).toEqual(plan);
  expect(plan.files.map(({ file }) => file).sort()).toEqual(['src/a.ts', 'src/adt.ts']);
  for (const { file, after } of plan.files) expect(project.read(file)).toBe(after);
  await expect(api.apply(plan)).rejects.toThrow('once');
});

test('names a bad option', async () => {
  await expect(api.plan({ transforms: [] } as never)).rejects.toThrow('"transforms" is not an');
  await expect(api.plan({ target: 'ramda' } as never)).rejects.toThrow('"target" cannot be');
  await expect(api.plan({ cwd: join(REPO, 'package.json') })).rejects.toThrow('not a directory');
});

test('an ES module can import it, and its types need nothing else installed', () => {
  const compilerOptions = { strict: true, module: 'node16', lib: ['es2022'], types: [] };
  const project = createProject({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'use.mts': `import { AdtshiftError, apply, plan, type Site } from 'adtshift';

const reasonOf = (site: Site) => (site.status === 'skipped' ? site.reason : undefined);
export async function run() {
  // @ts-expect-error There is no such transform.
  await plan({ transform: ['tail'] }).catch((error) => error instanceof AdtshiftError);
  return (await apply(await plan({ shard: '1/2' }))).sites.map(reasonOf);
}
`,
  });
  mkdirSync(join(project.root, 'node_modules'));
  symlinkSync(REPO, join(project.root, 'node_modules/adtshift'));

  expect(project.tsc().stdout).toBe('');
  expect(project.spawn(process.execPath, ['use.mjs'])).toMatchObject({ status: 0, stderr: '' });
});
