import { cpSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { DEFAULT_TRANSFORMS } from '../src/catalog/transforms';
import { createProject, REPO } from './support/project';

const manifest = JSON.parse(readFileSync(join(REPO, 'package.json'), 'utf8'));

/** A copy, since `prepare` would rebuild dist under the other tests. */
function copyOfRepository() {
  const copy = createProject({ 'tsconfig.json': undefined });
  const filter = (path: string) => !['node_modules', '.git'].includes(basename(path));
  cpSync(REPO, copy.root, { recursive: true, filter });
  return copy;
}

function pack() {
  const copy = copyOfRepository();
  copy.write('package.json', JSON.stringify({ ...manifest, scripts: {} }));
  const [{ filename, files }] = JSON.parse(copy.spawn('npm', ['pack', '--json']).stdout);
  const paths: string[] = files.map(({ path }: { path: string }) => path);
  return { tarball: join(copy.root, filename), paths };
}

/** Installs adtshift beside a TypeScript of the user's own, and migrates a file. */
function expectToInstall(spec: string) {
  const project = createProject({
    'src/port.ts': 'export const port = (given: number | null) => (given != null ? given : 80);\n',
    'own/package.json': JSON.stringify({
      name: 'typescript',
      version: '5.9.0',
      bin: { tsc: 'tsc' },
    }),
    'own/tsc': "#!/usr/bin/env node\nconsole.log('their own');\n",
  });
  const flags = ['--save-dev', '--prefer-offline', '--no-audit', '--no-fund'];
  const install = project.spawn('npm', ['install', ...flags, './own', spec]);
  expect(install.status, install.stderr).toBe(0);

  expect(project.spawn('npx', ['tsc']).stdout).toBe('their own\n');
  const { packages } = JSON.parse(project.read('package-lock.json'));
  expect(Object.keys(packages).filter((path) => packages[path].bin?.tsc)).toEqual(['own']);

  const run = project.spawn('npx', ['adtshift', '--write', 'src']);
  expect(run.status, run.stderr).toBe(0);
  expect(run.stdout + run.stderr).not.toContain('TypeScript 6');
  expect(project.read('src/port.ts')).toContain('Option.fromNullable(given)');
  expect(project.read('src/adt.ts')).toContain('fromNullable');
}

test('the tarball holds what it promises, installs, and leaves the tsc of the user alone', () => {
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
  expectToInstall(tarball);
});

// npm installs every development dependency to build it, which takes a while.
test.runIf(process.env.TEST_GIT_INSTALL)(
  "the git URL installs, and leaves the user's tsc alone",
  () => {
    const copy = copyOfRepository();
    const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
    for (const args of [['init'], ['add', '--all'], [...author, 'commit', '--message', 'Copy']])
      expect(copy.spawn('git', args).status).toBe(0);
    expectToInstall(`git+${pathToFileURL(copy.root)}`);
  },
  600_000,
);
