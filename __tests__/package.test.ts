import { cpSync, mkdirSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { DEFAULT_TRANSFORMS } from '../src/catalog/transforms';
import { createProject, REPO } from './support/project';

const manifest = JSON.parse(readFileSync(join(REPO, 'package.json'), 'utf8'));

/** Packs a copy without scripts, since `prepare` would rebuild dist under the other tests. */
function pack() {
  const copy = createProject({ 'tsconfig.json': undefined });
  const filter = (path: string) => !['node_modules', '.git'].includes(basename(path));
  cpSync(REPO, copy.root, { recursive: true, filter });
  copy.write('package.json', JSON.stringify({ ...manifest, scripts: {} }));
  const [{ filename, files }] = JSON.parse(copy.spawn('npm', ['pack', '--json']).stdout);
  const paths: string[] = files.map(({ path }: { path: string }) => path);
  return { tarball: join(copy.root, filename), paths };
}

test('the tarball holds what it promises, and runs with only its declared dependencies', () => {
  const { tarball, paths } = pack();
  expect(paths).toEqual(
    expect.arrayContaining([
      manifest.bin.adtshift,
      manifest.main,
      manifest.types,
      'docs/runtime.md',
      ...DEFAULT_TRANSFORMS.map((name) => `dist/transforms/${name}.js`),
    ]),
  );
  expect(paths.filter((path) => /^(__test|examples|\.)/.test(path))).toEqual([]);

  const project = createProject({
    'src/port.ts': 'export const port = (given: number | null) => (given != null ? given : 80);\n',
  });
  const modules = join(project.root, 'node_modules');
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(join(REPO, 'node_modules', name), join(modules, name), 'junction');
  }
  project.spawn('tar', ['-xzf', tarball]);
  renameSync(join(project.root, 'package'), join(modules, 'adtshift'));

  const bin = join('node_modules/adtshift', manifest.bin.adtshift);
  expect(project.read(bin)).toMatch(/^#!\/usr\/bin\/env node\n/);
  const run = project.spawn(process.execPath, [bin, '--write', 'src']);
  expect(run.status, run.stderr).toBe(0);
  expect(project.read('src/port.ts')).toContain('Option.fromNullable(given)');
  expect(project.read('src/adt.ts')).toContain('export const Option = {');
});
