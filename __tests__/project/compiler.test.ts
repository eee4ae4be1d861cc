import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { importSpecifier } from '../../src/project/specifier';
import { createProject } from '../support/project';
import { errorsOf, json, MODULE, modules, open, openNew, tsconfig } from './workspace';

const LIB = { lib: ['es5'] };

test('an overlay adds a file in a new directory, and takes it away again', () => {
  const found = openNew({
    ...modules('src/b.ts'),
    'src/a.ts': "import { a } from './new/x'; export const b: number = a;",
    'tsconfig.json': tsconfig({ ...LIB, composite: true }),
  });
  const compiler = found.compilerOf('src/a.ts');
  const first = compiler.program(new Map());
  expect(errorsOf(first)).toEqual([expect.stringContaining('Cannot find module')]);
  const second = compiler.program(new Map([[`${found.root}/src/new/x.ts`, MODULE]]));
  expect(errorsOf(second)).toEqual([]);
  const unchanged = `${found.root}/src/b.ts`;
  expect(second.getSourceFile(unchanged)).toBe(first.getSourceFile(unchanged));
  expect(errorsOf(compiler.program(new Map()))).toHaveLength(1);
});

test.each([
  ['not built', true, {}, 'out'],
  ['not linked', false, {}, 'out'],
  ['built long ago', true, { 'libs/a/out/index.d.ts': 'export const a: string;' }, 'out'],
  ['built by a bundler', true, {}, 'dist'],
])('a sibling that is %s resolves to its sources', (_name, isLinked, built, output) => {
  const { root } = createProject({
    ...built,
    ...modules('libs/a/src/deep/x.ts'),
    'tsconfig.json': undefined,
    'package.json': json({ workspaces: ['libs/*'] }),
    'libs/a/package.json': json({ name: '@acme/a', exports: `./${output}/index.js` }),
    'libs/a/tsconfig.json': tsconfig({
      rootDir: 'src',
      outDir: 'out',
      paths: { '~/*': ['./src/deep/*'] },
    }),
    'libs/a/src/index.ts': "export { a } from '~/x';",
    'libs/b/package.json': json({ name: '@acme/b' }),
    'libs/b/tsconfig.json': tsconfig({ ...LIB, module: 'nodenext', composite: true }),
    'libs/b/src/b.ts': "import { a } from '@acme/a'; export const b: number = a;",
  });
  if (isLinked) {
    mkdirSync(`${root}/node_modules/@acme`, { recursive: true });
    symlinkSync('../../libs/a', `${root}/node_modules/@acme/a`);
  }
  const compiler = open(root).compilerOf('libs/b/src/b.ts');
  expect(errorsOf(compiler.program(new Map()))).toEqual([]);
  const changed = new Map([[`${root}/libs/a/src/deep/x.ts`, 'export const a = true;']]);
  expect(errorsOf(compiler.program(changed))).toEqual([expect.stringContaining("'boolean'")]);
});

const ESM = { type: 'module' };
const BUNDLER = { module: 'esnext', moduleResolution: 'bundler' };

test.each([
  ['a.ts', {}, {}, '', 'adt.ts', './adt'],
  ['in/a.ts', ESM, { module: 'nodenext' }, '', 'adt.ts', '../adt.js'],
  ['a.ts', {}, { module: 'nodenext' }, "import './b.js';", 'adt.ts', './adt.js'],
  ['a.mts', {}, { module: 'nodenext' }, '', 'adt.ts', './adt.js'],
  ['a.cts', ESM, { module: 'nodenext' }, '', 'adt.cts', './adt.cjs'],
  ['a.ts', ESM, { ...BUNDLER, noEmit: true }, '', 'adt.ts', './adt'],
  ['a.ts', ESM, BUNDLER, '', 'adt.ts', './adt.js'],
  ['a.ts', ESM, BUNDLER, "import './b';", 'adt.ts', './adt'],
  ['a.ts', ESM, { allowImportingTsExtensions: true }, "import './b.ts';", 'adt.ts', './adt.ts'],
  ['a.js', ESM, {}, "import './b.css';", 'adt.js', './adt.js'],
  ['a.js', {}, {}, "require('./b');", 'adt.js', './adt'],
  ['a.cjs', ESM, {}, "require('./b');", 'adt.cjs', './adt.cjs'],
])('%s in %j with %j and %j imports %s as %s', (name, manifest, options, text, to, expected) => {
  const file = `src/${name}`;
  const found = openNew({
    [file]: text,
    'package.json': json(manifest),
    'tsconfig.json': tsconfig({ ...LIB, allowJs: true, ...options }),
  });
  const program = found.compilerOf(file).program(new Map());
  const from = program.getSourceFile(`${found.root}/${file}`)!;
  expect(importSpecifier(from, `${found.root}/src/${to}`, program)).toBe(expected);
});
