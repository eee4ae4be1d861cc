import { symlinkSync } from 'node:fs';
import { ts } from 'ts-morph';
import { describe, expect, test } from 'vitest';
import { createProject } from '../support/project';
import { json, MODULE, modules, open, openNew, tsconfig } from './workspace';

describe('which files', () => {
  test('without paths, what the tsconfig includes; with paths, anything under them', () => {
    const { root } = createProject(modules('src/a.ts', 'src/b.js', 'test/a.ts', 'tool.mjs'));
    expect(open(root).files).toEqual(['src/a.ts']);
    const all = open(root, { paths: ['.'] });
    expect(all.files).toEqual(['src/a.ts', 'src/b.js', 'test/a.ts', 'tool.mjs']);
    expect(all.ownerOf('test/a.ts')).toBe('none');
    expect(all.projectOf('test/a.ts').compilerOptions.lib).toEqual(['lib.es2022.d.ts']);
    expect(open(root).otherProjects[0].ownFiles).toContain(`${root}/test/a.ts`);
  });

  test('a list of entry points reaches what they import', () => {
    const { files } = openNew({
      ...modules('src/b.ts', 'src/unused.ts'),
      'src/a.ts': "import './b';",
      'tsconfig.json': tsconfig({}, { files: ['src/a.ts'] }),
    });
    expect(files).toEqual(['src/a.ts', 'src/b.ts']);
  });

  test('a subdirectory runs on its own files with the config above', () => {
    const found = openNew(modules('src/a.ts', 'src/in/b.ts'), { cwd: 'src/in' });
    expect(found.files).toEqual(['src/in/b.ts']);
    expect(found.ownerOf('src/in/b.ts')).toBe('tsconfig.json');
  });

  test('nested ignore files and negations hold without git', () => {
    const { files } = openNew({
      ...modules('src/a.ts', 'src/out/b.ts', 'src/x.gen.ts', 'src/in/y.gen.ts', 'src/in/z.ts'),
      '.gitignore': 'out/\r\n*.gen.ts\r\n',
      'src/in/.gitignore': '!y.gen.ts\n/z.ts',
    });
    expect(files).toEqual(['src/a.ts', 'src/in/y.gen.ts']);
  });

  test('the rules of an enclosing repository hold, unless they ignore the whole project', () => {
    const { root } = createProject({
      ...modules('app/a.js', 'app/b.js', 'app/c.js', 'tmp/b.js'),
      'tsconfig.json': undefined,
      'app/package.json': '{}',
      'tmp/package.json': '{}',
      '.gitignore': 'b.js\ntmp',
      '.git/info/exclude': 'c.js',
    });
    expect(open(root, { cwd: 'app' }).files).toEqual(['app/a.js']);
    expect(open(root, { cwd: 'tmp' }).files).toEqual(['tmp/b.js']);
  });

  test.each([
    ['**/*.test.ts', ['src/a.ts', 'src/old/b.ts']],
    ['*.test.ts', ['src/a.ts', 'src/old/b.ts']],
    ['./src/old', ['src/a.test.ts', 'src/a.ts']],
    ['src/{old/**,a.ts}', ['src/a.test.ts']],
  ])('--ignore %s', (glob, expected) => {
    const all = modules('src/a.ts', 'src/a.test.ts', 'src/old/b.ts');
    expect(openNew(all, { ignore: [glob] }).files).toEqual(expected);
  });

  test('a mention of @generated or one long line does not leave a file out', () => {
    const { files } = openNew({
      'src/mention.ts': `${MODULE}// Skips @generated files.`,
      'src/long.ts': `export const a = '${'QUJD'.repeat(900)}';`,
      'src/made.ts': `#!/bin/x\n/* eslint-disable */\n/**\n * @generated\n */\n${MODULE}`,
      'src/packed.ts': 'if(a){b(c);d=e}'.repeat(99),
    });
    expect(files).toEqual(['src/long.ts', 'src/mention.ts']);
  });

  test('a file that is also compiled through a link in another folder is left out', () => {
    const { root } = createProject(modules('src/a.ts', 'src/in/b.ts'));
    symlinkSync('../a.ts', `${root}/src/in/link.ts`);
    const { files, warnings } = open(root);
    expect(files).toEqual(['src/in/b.ts']);
    expect(warnings).toEqual([{ file: 'src/a.ts', message: expect.stringContaining('link.ts') }]);
  });

  test('a named file that is left out says why', () => {
    const outside = createProject(modules('b.ts'));
    const { root } = createProject({ ...modules('src/a.d.ts', 'x.ts'), '.gitignore': 'x.ts' });
    symlinkSync(`${outside.root}/b.ts`, `${root}/src/b.ts`);
    expect(open(root, { paths: ['src/b.ts', 'src/a.d.ts', 'x.ts'] }).warnings).toEqual([
      { file: 'src/b.ts', message: 'Left out: a symlink leads out of the project.' },
      { file: 'src/a.d.ts', message: 'Left out: it is a declaration file.' },
      { file: 'x.ts', message: 'Left out: it is ignored by git.' },
    ]);
  });
});

describe('which tsconfig', () => {
  test('--project takes its files, and a build variant does not displace the main config', () => {
    const { root } = createProject({
      ...modules('src/a.ts', 'src/b.ts'),
      'src/tsconfig.esm.json': tsconfig({}, { files: ['a.ts'] }),
    });
    expect(open(root).ownerOf('src/a.ts')).toBe('tsconfig.json');
    const chosen = open(root, { project: 'src/tsconfig.esm.json' });
    expect(chosen.files).toEqual(['src/a.ts']);
    expect(chosen.ownerOf('src/a.ts')).toBe('src/tsconfig.esm.json');
  });

  test('pnpm workspaces, with a plain JavaScript package among them', () => {
    const { root } = createProject({
      ...modules('libs/a/src/a.ts', 'libs/b/b.js', 'eslint.config.js'),
      'tsconfig.json': undefined,
      'pnpm-workspace.yaml': "packages:\n  - 'libs/*' # all\ncatalog:\n  a: 1",
      'libs/a/package.json': json({ name: 'a' }),
      'libs/a/tsconfig.json': tsconfig(),
      'libs/b/package.json': json({ name: 'b' }),
    });
    expect(open(root).files).toEqual(['libs/a/src/a.ts', 'libs/b/b.js']);
    expect(open(root, { cwd: 'libs/a' }).otherProjects.map((p) => p.directory)).toContain(
      `${root}/libs/b`,
    );
  });

  test.each([
    ['^5.4.0', { strict: false, types: ['*'], target: ts.ScriptTarget.ES5 }],
    ['~6.0.0', { strict: true }],
  ])('TypeScript %s keeps its own defaults', (typescript, expected) => {
    const found = openNew({
      ...modules('src/a.ts'),
      'package.json': json({ devDependencies: { typescript } }),
      'tsconfig.json': '{}',
    });
    expect(found.projectOf('src/a.ts').compilerOptions).toMatchObject(expected);
  });

  test.each([
    [{ 'tsconfig.json': '{\n  "include": [src\n' }, {}, /^tsconfig\.json:\d+:\d+: /],
    [{ 'tsconfig.json': json({ extends: './gone.json' }) }, {}, /gone\.json/],
    [{ 'tsconfig.json': json({ extends: './gone' }) }, {}, /gone/],
    [{ 'tsconfig.json': json({ extends: './b.json' }), 'b.json': '{,' }, {}, /^b\.json:1:2: /],
    [{}, { paths: ['nope'] }, 'No such file or directory: nope'],
    [{}, { project: 'nope.json' }, 'No such tsconfig: nope.json'],
  ])('%j with %j is an error', (files, options, message) => {
    expect(() => openNew({ ...modules('src/a.ts'), ...files }, options)).toThrow(message);
  });

  test('a broken config further down costs only its own files', () => {
    const found = openNew({ ...modules('src/a.ts', 'src/in/b.ts'), 'src/in/tsconfig.json': '{,' });
    expect(found.files).toEqual(['src/a.ts']);
    expect(found.problems).toMatchObject([{ file: 'src/in/tsconfig.json', line: 1, column: 2 }]);
  });

  test('a broken config at the root, or among the references, costs only its own files', () => {
    const files = { ...modules('a.ts', 'p/src/b.ts'), 'p/tsconfig.json': tsconfig() };
    const gone = json({ extends: './.made/tsconfig.json' });
    const atRoot = openNew({ ...files, 'tsconfig.json': gone });
    expect(atRoot.files).toEqual(['p/src/b.ts']);
    expect(atRoot.problems[0].message).toContain('which does not exist. If a tool generates it');
    const solution = json({ files: [], references: [{ path: 'p' }, { path: 'q' }] });
    const referenced = openNew(
      { ...files, ...modules('q/c.ts'), 'q/tsconfig.json': gone, 'tsconfig.json': solution },
      { project: '.' },
    );
    expect(referenced.files).toEqual(['p/src/b.ts']);
    expect(referenced.problems).toMatchObject([{ file: 'q/tsconfig.json' }]);
  });

  test('a base config that is not installed is a warning, and nothing is taken as strict', () => {
    const found = openNew({
      ...modules('src/a.ts'),
      'package.json': json({ devDependencies: { typescript: '6' } }),
      'tsconfig.json': json({ extends: '@acme/config/tsconfig.json' }),
    });
    expect(found.warnings.at(-1)?.message).toContain('@acme/config/tsconfig.json');
    expect(found.projectOf('src/a.ts').compilerOptions.strict).toBe(false);
  });
});
