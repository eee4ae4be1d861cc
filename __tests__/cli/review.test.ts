import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProject, REPO } from '../support/project';
import { ternaries } from './samples';
import { openTerminal } from './terminal';

const THREE_FILES = {
  'src/a.ts': ternaries('a'),
  'src/b.ts': ternaries('b'),
  'src/c.ts': ternaries('c'),
};
const REWRITTEN = 'getOrElse';

test('writes each answer at once, and going back can take it off the disk again', async () => {
  const project = createProject(THREE_FILES);
  const hasRuntime = () => existsSync(join(project.root, 'src/adt.ts'));
  const terminal = openTerminal(project.root);
  // Typed before there is anything to see.
  terminal.type('y\ry\ra');

  const first = await terminal.prompt();
  expect(first).toContain('src/a.ts  file 1 of 3\n');
  expect(first).toMatch(/^2 {3}- +return port != null.*\n {2}4 \+ .*\n3 5 {3}}$/m);
  expect(first).toMatch(/line 2 +get-or-else: \w/);
  expect(first).toContain('also writes src/adt.ts');
  expect(terminal.raw()).toContain('\x1b[32m+');
  expect(await terminal.answer('?')).toMatch(/^ +a +accept this and all that has no answer/m);
  expect(await terminal.answer('')).not.toContain('file 2');
  expect(await terminal.answer('x')).toContain('"x" is not one of the keys');
  expect(await terminal.answer('b')).toContain('This is the first file');
  expect(existsSync(join(project.root, '.adtshift'))).toBe(false);

  expect(await terminal.answer('y')).not.toContain('also writes');
  expect(project.read('src/a.ts')).toContain(REWRITTEN);
  expect(hasRuntime()).toBe(true);

  expect(await terminal.answer('b')).toContain('You accepted this');
  await terminal.answer('n');
  expect(project.read('src/a.ts')).toBe(THREE_FILES['src/a.ts']);
  expect(hasRuntime()).toBe(false);

  await terminal.answer('y');
  const quit = await terminal.finish('q\r');
  expect(quit.status).toBe(0);
  expect(quit.text).toContain('Rewrote 1 site in 1 file');
  expect(quit.text).toContain('Left 2 sites');
  expect(hasRuntime()).toBe(true);

  const again = openTerminal(project.root);
  expect(await again.prompt()).toContain('src/a.ts  file 1 of 2\n');
  await again.answer('y');
  const interrupted = await again.finish('\x03');
  expect(interrupted.status).toBe(130);
  expect(interrupted.text).toContain('Rewrote 1 site');
  expect(project.read('src/a.ts')).toContain(REWRITTEN);
  expect(project.read('src/c.ts')).toBe(THREE_FILES['src/c.ts']);

  expect(project.adtshift('undo').stdout).toBe('restored src/a.ts\n');
  expect(project.read('src/b.ts')).toContain(REWRITTEN);
});

test('site by site accepts, skips and marks never, on a narrow terminal without colour', async () => {
  const top = 'export const top = (n: number | undefined) => (n != null ? n : Date.now());\n\n';
  const project = createProject({ 'src/a.ts': top + ternaries('one', 'two') });
  const terminal = openTerminal(project.root, { columns: 40, env: { NO_COLOR: '1', CI: '1' } });

  const screen = await terminal.prompt();
  expect(screen.split('\n').filter((line) => line.length > 40)).toEqual([]);
  expect(await terminal.answer('s')).toContain('site 1 of 3');
  await terminal.answer('y');
  expect(await terminal.answer('b')).toContain('site 1 of 3');
  await terminal.answer('v');
  await terminal.answer('y');
  const { status, text } = await terminal.finish('n\r');

  expect(status).toBe(0);
  expect(text).toContain('Marked 1 site');
  expect(terminal.raw()).not.toMatch(/\[\d+m|Loading/);
  expect(project.read('src/a.ts')).toContain(`// adtshift-ignore\n${top}`);
  const { sites } = JSON.parse(project.adtshift('--format', 'json').stdout);
  expect(sites.map((site) => site.reason ?? site.status)).toEqual(['ignored', 'rewritten']);
  expect(project.read('src/a.ts')).toContain(ternaries('two'));
});

test('a diff that is taller than the terminal comes a page at a time', async () => {
  const project = createProject({ 'src/a.ts': ternaries(...'abcdefghij') });
  const terminal = openTerminal(project.root);

  const first = await terminal.prompt();
  expect(first).toMatch(/src\/a\.ts {2}file 1 of 1[^]*function a\([^]*Page 1 of 3/);
  expect(first.split('\n').length).toBeLessThanOrEqual(40);
  expect(first).not.toContain('function j(');
  expect(await terminal.answer('')).toMatch(/src\/a\.ts {2}file 1 of 1[^]*function j\([^]*Page 2/);
  expect(await terminal.answer('u')).toContain('function a(');
  expect((await terminal.finish('y\r')).text).toContain('Rewrote 10 sites');
});

test('a hand edit is written only once it compiles, and other files are not overwritten', async () => {
  const project = createProject({
    ...THREE_FILES,
    'my editor.cjs': `const fs = require('fs');
      const text = fs.readFileSync(process.argv[2], 'utf8');
      fs.accessSync(require('path').join(process.argv[2], '../adt.ts'));
      fs.writeFileSync(process.argv[2], text.includes('wrong')
        ? text.replace("'wrong'", '42')
        : text + "export const mine: number = 'wrong';\\n");`,
  });
  const env = { EDITOR: `"${process.execPath}" "my editor.cjs"` };
  const terminal = openTerminal(project.root, { env });

  await terminal.prompt();
  expect(await terminal.answer('e')).toMatch(/does not compile[^]*not assignable/);
  expect(project.read('src/a.ts')).toBe(THREE_FILES['src/a.ts']);
  expect(readdirSync(join(project.root, 'src'))).toEqual(['a.ts', 'b.ts', 'c.ts']);
  expect(await terminal.answer('e')).toContain('file 2 of 3');
  expect(await terminal.answer('b')).toContain('mine: number = 42');
  await terminal.answer('y');

  project.write('src/b.ts', 'export const saved = 1;\n');
  const { status, text } = await terminal.finish('a\r');
  expect(status).toBe(2);
  expect(text).toMatch(/error: .*src\/b\.ts/);
  expect(project.read('src/a.ts')).toMatch(/getOrElse[^]*mine: number = 42/);
  expect(project.read('src/b.ts')).toBe('export const saved = 1;\n');
  expect(project.read('src/c.ts')).toContain(REWRITTEN);
});

test('a large project is planned in batches, and accepting the rest reaches every file', async () => {
  const names = Array.from({ length: 130 }, (_, index) => `f${String(index).padStart(3, '0')}`);
  const project = createProject(
    Object.fromEntries(names.map((name) => [`src/${name}.ts`, ternaries(name)])),
  );
  const terminal = openTerminal(project.root);

  expect(await terminal.prompt()).toMatch(/src\/f000\.ts {2}file 1 of \d+\+/);
  await terminal.answer('y');
  const { status, text } = await terminal.finish('a\r');

  expect(status).toBe(0);
  expect(text).toContain('Rewrote 130 sites in 130 files');
  expect(names.filter((name) => !project.read(`src/${name}.ts`).includes(REWRITTEN))).toEqual([]);
  expect(readdirSync(join(project.root, 'src'))).toHaveLength(131);
});

test('asks which library to write when there are several', async () => {
  const libraries = ['purify-ts', 'ts-results-es'];
  const dependencies = Object.fromEntries(libraries.map((name) => [name, '*']));
  const project = createProject({
    'package.json': JSON.stringify({ name: 'sample', dependencies }),
    'src/a.ts': ternaries('a'),
  });
  mkdirSync(join(project.root, 'node_modules'));
  for (const name of libraries) {
    symlinkSync(join(REPO, 'node_modules', name), join(project.root, 'node_modules', name));
  }
  const terminal = openTerminal(project.root, { args: ['--dry-run'] });

  await terminal.waitFor(/several libraries[^]*ts-results-es/);
  const { status, text } = await terminal.finish('\x1b[B\r');
  expect(status).toBe(0);
  expect(text).toContain('Target: ts-results-es');
});

test('a change that spans files is one question, and merges with the next one there', async () => {
  const project = createProject({
    'src/a.ts': `export function find(id: string): string | undefined {
  if (id === '') return undefined;
  return id.trim();
}
`,
    'src/b.ts': `import { find } from './a';

export function label(id: string): string {
  return find(id) ?? 'nobody';
}

${ternaries('b')}`,
  });
  const args = ['--transform', 'return-option,get-or-else', '--public', 'change'];
  const terminal = openTerminal(project.root, { args });

  expect(await terminal.prompt()).toMatch(/file 1 of 2[^]*and in src\/b\.ts/);
  await terminal.answer('y');
  expect(project.read('src/b.ts')).toMatch(/find\(id\)\.[^]*port != null/);
  expect((await terminal.finish('y\r')).status).toBe(0);
  expect(project.read('src/b.ts')).toMatch(/find\(id\)\.[^]*fromNullable\(port\)/);
  expect(project.tsc('--noEmit').stdout).toBe('');
});
