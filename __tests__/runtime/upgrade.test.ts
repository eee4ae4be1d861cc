import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'prettier';
import { describe, expect, test } from 'vitest';
import { apply, plan } from '../../src';
import { utf8 } from '../../src/edit/encoding';
import { openSession } from '../../src/api/open-session';
import { resolveConfig } from '../../src/config/resolve';
import { readCopy } from '../../src/project/runtime/copy';
import { runtimeText } from '../../src/project/runtime/text';
import { undo } from '../../src/write/undo';
import { json, tsconfig } from '../project/workspace';
import { compile, typeErrors } from '../support/migration/compile';
import { createProject, REPO, type Files } from '../support/project';

const released = (name: string) => readFileSync(join(__dirname, `format-1/${name}.txt`), 'utf8');
const BOTH = { halves: ['Option', 'Result'] };
const WHOLE = readFileSync(join(REPO, 'src/runtime/adt.ts'), 'utf8');
const only = (half: string) => runtimeText({ dialect: 'typescript' }, 'adt.ts', [half]);

const NULL_CHECK = `export const size = (text: string | null) => (text != null ? text.length : 0);\n`;
const TRY = `export function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
`;

const errorsIn = (root: string) => {
  const program = compile(root);
  return program.getRootFileNames().flatMap((f) => typeErrors(program, program.getSourceFile(f)));
};
const write = async (cwd: string, options = {}) =>
  apply(await plan({ cwd, eager: true, ...options }));
const open = (root: string) => openSession(resolveConfig(root, [], { eager: true }).session);

/** The runtime files that are written when an edit of `file` uses these parts. */
async function written(files: Files, file: string, text: string, parts: string[] = []) {
  const { root } = createProject({ [file]: 'export {};\n', ...files });
  const imports = parts.map((part) => ({ from: './adt', imported: part, local: part, part }));
  const changes = [{ sites: [], edits: [{ file, hunks: [{ start: 0, end: 0, text }], imports }] }];
  const sources = new Map([[file, utf8('export {};\n')]]);
  const updates = await (await open(root)).render({ root, changes, sources });
  return Object.fromEntries(
    updates.filter((each) => each.file !== file).map((each) => [each.file, each.after.text]),
  );
}

describe('which copies count as unedited', () => {
  const biome = (name: string, text: string) =>
    spawnSync(
      join(REPO, 'node_modules/.bin/biome'),
      ['check', '--write', '--linter-enabled=false', `--stdin-file-path=${name}`],
      { input: text, encoding: 'utf8' },
    ).stdout;
  const style = { semi: false, useTabs: true, printWidth: 50, arrowParens: 'avoid' };

  test.each([
    ['adt.ts', 'typescript'],
    ['adt.cts', 'typescript-commonjs'],
    ['adt.mjs', 'esm'],
    ['adt.cjs', 'commonjs'],
  ])('%s of either format, however it is formatted', async (name, dialect) => {
    const halves = name === 'adt.ts' ? [['Option'], BOTH.halves] : [BOTH.halves];
    const texts = [released(name), ...halves.map((each) => runtimeText({ dialect }, name, each))];
    for (const text of texts) {
      const layouts = [
        await format(text, { filepath: name, ...style, trailingComma: 'none', endOfLine: 'crlf' }),
        biome(name, text),
      ];
      expect(layouts).not.toContain(text);
      for (const each of [text, ...layouts]) {
        expect(readCopy(name, each, BOTH).flavour?.dialect).toBe(dialect);
      }
    }
  });

  test.each([
    ['a comment on top', (text) => `/* eslint-disable */\n${text}`],
    ['a comment at the end', (text) => `${text}// ours\n`],
    ['a comment after code', (text) => text.replace('super();', 'super(); // ours')],
    ['a changed comment', (text) => text.replace('may be absent', 'can be absent')],
    ['a new export', (text) => `${text}export const ours = 1;\n`],
    ['a changed operator', (text) => text.replace('index >= 0', 'index > 0')],
    ['a changed string', (text) => text.replace("tag = 'none'", "tag = 'no ne'")],
    ['moved parentheses', (text) => text.replace("T | (T & (''", "(T | T) & ((''")],
    ['& for |', (text) => text.replace('Some<T> | None', 'Some<T> & None')],
  ])('not with %s', (_, edit) => {
    for (const text of [released('adt.ts'), WHOLE]) {
      expect(readCopy('adt.ts', edit(text), BOTH).flavour).toBeUndefined();
    }
  });
});

describe('a copy of format 1', () => {
  const OLD = released('adt.ts');

  test('stays while it has what a run needs', async () => {
    const project = createProject({ 'src/adt.ts': OLD, 'src/a.ts': NULL_CHECK + TRY });
    expect((await write(project.root)).files.map(({ file }) => file)).toEqual(['src/a.ts']);
  });

  test('is upgraded for okOr, in its own language, line ends and library', async () => {
    const call = 'found.okOr(make);';
    const library = (text: string) => text.replace('\n', '\n/// <reference lib="es2015" />\n');
    const windows = (text: string) => library(text).replaceAll('\n', '\r\n');
    expect(await written({ 'src/adt.ts': windows(OLD) }, 'src/a.ts', call)).toEqual({
      'src/adt.ts': windows(WHOLE),
    });
    const plain = { 'tsconfig.json': undefined, 'adt.js': released('adt.cjs') };
    expect(await written(plain, 'a.js', call)).toEqual({
      'adt.js': runtimeText({ dialect: 'commonjs' }, 'adt.js'),
    });
  });

  test('is never overwritten once it is edited', async () => {
    const files = { 'src/adt.ts': `${OLD}export const ours = 1;\n` };
    expect(await written(files, 'src/a.ts', 'found.okOr(make);', ['Result'])).toEqual({});
  });

  test('upgrade-runtime upgrades it, and undo takes that back', () => {
    const project = createProject({ 'src/adt.ts': OLD, 'src/a.ts': NULL_CHECK });
    expect(project.adtshift('upgrade-runtime').stdout).toBe('upgraded src/adt.ts\n');
    expect(project.read('src/adt.ts')).toBe(WHOLE);
    expect(undo(project.root).restored).toEqual(['src/adt.ts']);
    expect(project.read('src/adt.ts')).toBe(OLD);
  });
});

describe('halves', () => {
  test('a project gets the half that it uses, and the other when a run needs it', async () => {
    const project = createProject({ 'src/a.ts': NULL_CHECK });
    await write(project.root);
    expect(project.read('src/adt.ts')).toBe(only('Option'));
    expect(only('Option')).not.toMatch(/\b(Result|Ok|Err|okOr)\b/);
    expect(only('Result')).not.toMatch(/\b(Option|Some|None|toOption)\b/);
    expect(errorsIn(project.root)).toEqual([]);

    project.write('src/b.ts', TRY);
    await write(project.root);
    expect(project.read('src/adt.ts')).toBe(WHOLE);
    expect(project.read('src/b.ts')).toContain('Result.try');
    undo(project.root);
    expect(project.read('src/adt.ts')).toBe(only('Option'));
  });

  test('code that already imports the other half gets it', async () => {
    const use = { 'src/use.ts': "import { type Err } from './adt.js';\n" };
    for (const files of [use, { ...use, 'src/adt.ts': only('Option') }]) {
      expect(await written(files, 'src/a.ts', '', ['Option'])).toEqual({ 'src/adt.ts': WHOLE });
    }
  });

  test('every part of a plan, and a plan of some files, writes the same file', async () => {
    const { root } = createProject({ 'src/a.ts': NULL_CHECK, 'src/b.ts': TRY });
    const session = await open(root);
    const all = await session.plan();
    const parts = [
      ...all.changes.map((change) => ({ ...all, changes: [change] })),
      await session.plan(['src/a.ts']),
    ];
    expect(parts).toHaveLength(3);
    for (const part of parts) {
      const updates = await session.render(part);
      expect(updates.find(({ file }) => file === 'src/adt.ts').after.text).toBe(WHOLE);
    }
  });

  test('an edited half is used for what it has, and says what it lacks', async () => {
    const edited = `${only('Option')}// ours\n`;
    const project = createProject({ 'src/adt.ts': edited, 'src/a.ts': NULL_CHECK + TRY });
    const { sites } = await write(project.root);
    expect(sites.map(({ status }) => status)).toEqual(['rewritten', 'skipped']);
    expect(sites[1].message).toContain('src/adt.ts has been edited, and has no Result.');
    expect(project.read('src/adt.ts')).toBe(edited);
  });
});

describe('in a workspace', () => {
  const member = (name: string, dependencies = {}) => ({
    [`${name}/package.json`]: json({ name, dependencies }),
    [`${name}/tsconfig.json`]: tsconfig(),
    [`${name}/src/index.ts`]: 'export {};\n',
  });
  const WORKSPACE = {
    'package.json': json({ workspaces: ['*'] }),
    'tsconfig.json': undefined,
    ...member('app', { core: '*' }),
    ...member('core'),
    ...member('other'),
    'other/src/adt.ts': released('adt.ts'),
  };
  const withCore = (text: string, parts: string[], call = '') =>
    written({ ...WORKSPACE, 'core/src/adt.ts': text }, 'app/src/a.ts', call, parts);

  test('copies that exchange values are kept alike, and no others', async () => {
    expect(await withCore(released('adt.ts'), ['Option'])).toEqual({
      'app/src/adt.ts': only('Option'),
    });
    expect(await withCore(WHOLE, ['Option'])).toEqual({ 'app/src/adt.ts': WHOLE });
    expect(await withCore(only('Option'), ['Option', 'Result'])).toEqual({
      'app/src/adt.ts': WHOLE,
      'core/src/adt.ts': WHOLE,
    });
    expect(await withCore(released('adt.ts'), [], 'find().okOr(make);')).toEqual({
      'core/src/adt.ts': WHOLE,
    });
  });

  test('an edited copy keeps the others as they are', async () => {
    const files = {
      ...WORKSPACE,
      'app/src/adt.ts': released('adt.ts'),
      'core/src/adt.ts': `${released('adt.ts')}// ours\n`,
    };
    expect(await written(files, 'app/src/a.ts', 'find().okOr(make);')).toEqual({});
  });
});

test("a library's project gets the helpers that it uses, and loses nothing that it had", async () => {
  const project = createProject({
    'package.json': json({ dependencies: { neverthrow: '*' } }),
    'tsconfig.json': tsconfig({ noUnusedLocals: true }),
    'src/a.ts': 'export {};\n',
  });
  mkdirSync(`${project.root}/node_modules`);
  symlinkSync(`${REPO}/node_modules/neverthrow`, `${project.root}/node_modules/neverthrow`);
  const using = async (part: string) => {
    const imports = [{ from: './adt', imported: part, local: part, part }];
    const changes = [{ sites: [], edits: [{ file: 'src/a.ts', hunks: [], imports }] }];
    const sources = new Map([['src/a.ts', utf8('export {};\n')]]);
    const session = await open(project.root);
    const [, runtime] = await session.render({ root: project.root, changes, sources });
    project.write('src/adt.ts', runtime.after.text);
    expect(errorsIn(project.root)).toEqual([]);
    return runtime.after.text.match(/(?<=^export (?:const|function) )\w+/gm).sort();
  };
  expect(await using('getOrThrow')).toEqual(['getOrThrow']);
  expect(await using('Option')).toEqual(['Option', 'getOrThrow', 'okOr', 'resultAsync']);
  project.write('src/adt.ts', released('adt.ts'));
  expect(await using('okOr')).toEqual(['Option', 'Result', 'getOrThrow', 'okOr', 'resultAsync']);
});
