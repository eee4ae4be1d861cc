import { chmodSync, lstatSync, mkdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createProject, REPO } from '../support/project';
import { build, GLOBALS, greeter, migrate, node, TS_MODULE } from './command';
import { json, tsconfig } from './workspace';

const IMPORT = "import { Option } from './adt';\n";

test('every way to save a file gives the same migration, saved the same way', () => {
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const forms: Record<string, (text: string) => string | Buffer> = {
    crlf: (text) => text.replaceAll('\n', '\r\n'),
    mixed: (text) => `${text}// one\r\n// two\r\n`,
    tabs: (text) => text.replaceAll('  ', '\t'),
    four: (text) => text.replaceAll('  ', '    '),
    double: (text) => text.replaceAll("'", '"').replaceAll(';', ''),
    bom: (text) => `\ufeff${text}`,
    utf16le: utf16,
    utf16be: (text) => utf16(text).swap16(),
    windows1252: (text) =>
      Buffer.from(`${text.replace('hello', 'h\xe9\x80lo')}// \x93caf\xe9\x94\n`, 'latin1'),
    emoji: (text) => text.replace('export', '/* 😀😀 */ export').replace('hello', 'h😀llo'),
    unended: (text) => text.trimEnd(),
    'café au lait': (text) => text,
    shebang: (text) => `#!/usr/bin/env node\n${text}`,
    directives: (text) => `'use strict';\n'use client';\n\n${text}`,
    references: (text) => `/// <reference lib="es2022" />\n${text}`,
    nocheck: (text) => `// @ts-nocheck\n${text}`,
    licence: (text) => `/*\n * Copyright 2020 Acme. MIT licence.\n */\n${text}`,
  };
  const names = Object.keys(forms);
  const project = createProject({
    ...Object.fromEntries(names.map((name) => [`src/${name}.ts`, forms[name](TS_MODULE)])),
    'src/plain.ts': TS_MODULE,
    'src/main.ts': names.map((name) => `import './${name}';\n`).join(''),
    'src/globals.d.ts': GLOBALS,
    'tsconfig.json': tsconfig({ rootDir: 'src', outDir: 'out' }),
  });
  chmodSync(`${project.root}/src/shebang.ts`, 0o750);

  expect(migrate(project).status).toBe(0);

  const plain = project.read('src/plain.ts');
  expect(plain).toContain(IMPORT);
  for (const name of names) {
    const bytes = readFileSync(`${project.root}/src/${name}.ts`);
    expect(bytes.toString('latin1'), name).toBe(Buffer.from(forms[name](plain)).toString('latin1'));
  }
  expect(statSync(`${project.root}/src/shebang.ts`).mode & 0o777).toBe(0o750);
  build(project);
  expect(node(project, 'out/main.js').split('\n')).toHaveLength(names.length + 1);
  expect(migrate(project).rewritten).toEqual([]);
});

test('all syntax and every extension', () => {
  const sources = {
    'src/modern.ts': `import data from './data.json' with { type: 'json' };
import type { Some } from './types.js' with { 'resolution-mode': 'import' };
const logged = <This, const V>(value: V, _context: DecoratorContext & { this?: This }) => value;
@logged export class A { @logged accessor size = <number>data.size satisfies Some; }
export @logged class B<in out T> { static {} #own?: T; has(o: object) { return #own in o; } }
export async function open() { using a = null; await using b = null; return [a, b]; }
export enum Level { Low = 1_0 }
export namespace Inner.Most { export declare const a: typeof import('./types.js'); }
${TS_MODULE}`,
    'src/view.tsx': `const h = (...parts: unknown[]) => parts;
export const view = <T,>(a: T) => <p title="it's">{a} &amp; </p>;\n${TS_MODULE}`,
    'src/a.mts': TS_MODULE,
    'src/b.cts': `${greeter()}export = greet;\n`,
    'src/c.js': `export ${greeter('')}`,
    'src/d.jsx': `const h = () => 1;\nexport const view = <p />;\nexport ${greeter('')}`,
    'src/e.mjs': `export ${greeter('')}`,
    'src/f.cjs': greeter(''),
  };
  const outputs = ['modern.js', 'view.js', 'a.mjs', 'b.cjs', 'c.js', 'd.js', 'e.mjs', 'f.cjs'];
  const project = createProject({
    ...sources,
    'package.json': json({ type: 'module' }),
    'src/types.ts': 'export type Some = number;',
    'src/data.json': '{ "size": 1 }',
    'src/globals.d.ts': `${GLOBALS}declare namespace JSX { interface IntrinsicElements { p: { title?: string } } }`,
    'main.js': outputs.map((name) => `import './out/${name}';`).join('\n'),
    'tsconfig.json': tsconfig({
      module: 'nodenext',
      lib: ['esnext'],
      jsx: 'react',
      jsxFactory: 'h',
      allowJs: true,
      verbatimModuleSyntax: true,
      rootDir: 'src',
      outDir: 'out',
    }),
    'legacy/package.json': '{}',
    'legacy/tsconfig.json': tsconfig({ experimentalDecorators: true, noEmit: true }),
    'legacy/src/globals.d.ts': GLOBALS,
    'legacy/src/a.ts': `const inject = (..._: unknown[]) => {};
@inject export class A { @inject declare b: 1; constructor(@inject private readonly a: 1) {} }
${TS_MODULE}`,
  });
  const { status, stderr, rewritten } = migrate(project);
  expect(status, stderr).toBe(0);
  expect(rewritten).toEqual(['legacy/src/a.ts', ...Object.keys(sources)].sort());
  build(project);
  build(project, '-p', 'legacy');
  project.write(
    'src/b.cts',
    `${project.read('src/b.cts')}${greeter().replaceAll('greet', 'again')}`,
  );
  expect(migrate(project, 'src/b.cts').rewritten).toEqual(['src/b.cts']);
  expect(project.read('src/b.cts').match(/^import /gm)).toHaveLength(2);
  expect(node(project, '--no-warnings', 'main.js')).toBe('hello \n'.repeat(outputs.length));
});

test('what is left alone stays as it was, and the rest goes on', () => {
  const outside = createProject({ 'src/far.ts': TS_MODULE });
  const untouched = {
    'src/broken.ts': `${TS_MODULE}const = 1;\n`,
    'src/deep.ts': `${TS_MODULE}export const a = ${'['.repeat(9000)}${']'.repeat(9000)};`,
    'src/chain.ts': `${TS_MODULE}export const b = 1${' + 1'.repeat(50_000)};`,
    'src/huge.ts': `${TS_MODULE}${'// filler\n'.repeat(210_000)}`,
    'src/script.ts': greeter(),
    'src/ignored.ts': TS_MODULE,
    'src/made.ts': `// @generated\n${TS_MODULE}`,
    'src/vendor.min.js': `export ${greeter('')}`,
    'src/vendor/copied/lib/index.ts': TS_MODULE,
    'src/vendor/copied/LICENSE': 'MIT',
    'src/node_modules/dep/index.ts': TS_MODULE,
    'src/globals.d.ts': GLOBALS,
  };
  const project = createProject({
    ...untouched,
    '.gitignore': 'ignored.ts',
    'src/vendor/service.ts': TS_MODULE,
    'src/a.ts': `export { a } from './deep';\nexport { b } from './chain';\n${TS_MODULE}`,
  });
  const links = { 'near.ts': 'a.ts', 'far.ts': `${outside.root}/src/far.ts`, far: outside.root };
  for (const [name, to] of Object.entries(links)) symlinkSync(to, `${project.root}/src/${name}`);

  const { status, stderr, rewritten, sites } = migrate(project, 'src');

  expect(status).toBe(2);
  expect(rewritten).toEqual(['src/a.ts', 'src/vendor/service.ts']);
  expect(stderr).toMatch(/src\/broken\.ts:8:7/);
  expect(stderr).toMatch(/src\/deep\.ts.*nested more than/);
  expect(stderr).toMatch(/src\/chain\.ts.*chain of more than/);
  expect(stderr).toMatch(/src\/huge\.ts.*characters/);
  expect(sites).toContainEqual(
    expect.objectContaining({ file: 'src/script.ts', reason: 'not-a-module' }),
  );
  for (const [path, text] of Object.entries(untouched)) expect(project.read(path)).toBe(text);
  expect(outside.read('src/far.ts')).toBe(TS_MODULE);
  for (const name of Object.keys(links)) {
    expect(lstatSync(`${project.root}/src/${name}`).isSymbolicLink()).toBe(true);
  }
});

test('code just inside the limits is migrated', () => {
  const nested = `${'[(() => '.repeat(70)}1${')]'.repeat(70)}`;
  const branches = `if (n === 0) n++;${' else if (n > 1) n++;'.repeat(480)}`;
  const project = createProject({
    'src/globals.d.ts': GLOBALS,
    'src/nested.ts': `${TS_MODULE}export const a = ${nested};`,
    'src/blocks.ts': `${TS_MODULE}${'if (greet.name) {\n'.repeat(145)}${'}'.repeat(145)}`,
    'src/sum.ts': `${TS_MODULE}export const b = 1${' + 1'.repeat(490)};`,
    'src/calls.ts': `${TS_MODULE}export const c = ''${'.trim()'.repeat(490)};`,
    'src/branches.ts': `${TS_MODULE}export function f(n: number) { ${branches} }`,
  });
  const { status, stderr, rewritten } = migrate(project);
  expect(status, stderr).toBe(0);
  expect(rewritten).toHaveLength(5);
});

test('a file that was Prettier-clean still is, and no other is reformatted', () => {
  const clean = `export function greet(name: string | null) {
    if (name != null) {
        console.log("hello", name)
    }
}
`;
  const messy = `${clean}const   spaced = 1\n`;
  const project = createProject({
    '.prettierrc': json({ semi: false, tabWidth: 4, printWidth: 44 }),
    '.prettierignore': 'exempt.ts',
    'src/globals.d.ts': GLOBALS,
    'src/clean.ts': clean.replace('(name: string | null)', '(name?: string)'),
    'src/exempt.ts': clean.replace('(name: string | null)', '(name?: string)'),
    'src/messy.ts': messy,
  });
  mkdirSync(`${project.root}/node_modules`);
  symlinkSync(`${REPO}/node_modules/prettier`, `${project.root}/node_modules/prettier`);

  expect(migrate(project).rewritten).toHaveLength(3);

  node(project, 'node_modules/prettier/bin/prettier.cjs', '-l', 'src/clean.ts', 'src/adt.ts');
  expect(project.read('src/exempt.ts')).not.toBe(project.read('src/clean.ts'));
  expect(project.read('src/messy.ts')).toContain('const   spaced');
});
