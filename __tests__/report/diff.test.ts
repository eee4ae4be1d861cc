import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { encode } from '../../src/edit/encoding';
import { align } from '../../src/report/compare/align';
import { unifiedDiff } from '../../src/report/diff';
import { createProject } from '../support/project';
import { update } from './sample';

const latin1 = (text: string) => Buffer.from(text, 'latin1');
const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
const numbered = (lines: number, line: (n: number) => string) =>
  Array.from({ length: lines }, (_, n) => `${line(n)}\n`).join('');

const AWKWARD = [
  update(
    'plain.ts',
    numbered(40, String),
    numbered(40, (n) => (n % 9 ? `${n}` : 'x')),
  ),
  update('new dir/adt.ts', undefined, 'export {};\n'),
  update('empty new.ts', undefined, ''),
  update('was empty.ts', '', 'a\n'),
  update('café 日本.ts', 'a\n', 'b\n'),
  update('quote"back\\tab\tline\n\x1b é.ts', 'a\n', 'b\n'),
  update('no-newline.ts', 'a\nb', 'a\nc'),
  update('no-newline-context.ts', 'a\nb', 'c\nb'),
  update('gains-newline.ts', 'a', 'a\n'),
  update('crlf.ts', 'a\r\nb\r\nc\n', 'a\r\nx\r\ny\r\nc\n'),
  update('cr.ts', 'a\rb\r', 'a\rc\r'),
  update('bom.ts', '\ufeffa\n', '\ufeffimport x;\na\n'),
  update('1252.ts', latin1('// \x93caf\xe9\x94\na\n'), latin1('// \x93caf\xe9\x94\nb\n')),
  update('le 16.ts', utf16(numbered(99, String)), utf16(`é${numbered(99, String)}`)),
  update('be.ts', utf16('a\r\n').swap16(), utf16('b\r\n').swap16()),
  update('new-16.ts', undefined, utf16('b\r\n')),
  update('looks-like-a-patch.ts', '-- a/x\n@@ -1 +1 @@\n', '++ b/x\n@@ -1 +1 @@\n\\ No\n'),
  update('run.ts', '#!/bin/node\na\n', '#!/bin/node\nb\n'),
];

function setUp(updates: typeof AWKWARD, folder = '') {
  const project = createProject({});
  for (const { file, before } of updates) {
    if (before) project.write(join(folder, file), encode(before));
  }
  const root = join(project.root, folder);
  const applyFrom = (directory: string) => {
    project.write('patch', unifiedDiff(updates, root));
    const git = project.spawn('git', ['-C', directory, 'apply', join(project.root, 'patch')]);
    expect(git.status, git.stderr).toBe(0);
    for (const { file, after } of updates) {
      expect(readFileSync(join(root, file)).equals(encode(after)), file).toBe(true);
    }
  };
  return { ...project, applyFrom };
}

describe('git apply of the diff gives the new bytes', () => {
  test.each([
    ['outside a repository', false, '', '.'],
    ['at the top of a repository', true, '', '.'],
    ['in a subdirectory', true, 'packages/my app', 'packages/my app'],
    ['at the top, when made in a subdirectory', true, 'packages/my app', '.'],
  ])('%s', (_, isRepository, folder, directory) => {
    const project = setUp(AWKWARD, folder);
    const script = join(project.root, folder, 'run.ts');
    chmodSync(script, 0o755);
    if (isRepository) project.spawn('git', ['init']);
    project.applyFrom(directory);
    expect(statSync(script).mode & 0o100).toBe(0o100);
  });

  test('through a symlink, which stays one', () => {
    const project = setUp([update('link.ts', 'a\n', 'b\n')]);
    project.spawn('mv', ['link.ts', 'real.ts']);
    symlinkSync('real.ts', join(project.root, 'link.ts'));
    project.applyFrom('.');
    expect(lstatSync(join(project.root, 'link.ts')).isSymbolicLink()).toBe(true);
  });

  test('for random texts', () => {
    const text = fc.string({
      unit: fc.constantFrom('a\n', 'b\n', '}\r\n', '\n', 'é'),
      maxLength: 40,
      size: 'max',
    });
    const pairs = fc.sample(fc.tuple(text, text), { numRuns: 200, seed: 1 });
    setUp(pairs.map(([before, after], n) => update(`${n}.ts`, before, after))).applyFrom('.');
  });
});

test.each([
  ['distinct lines', (n: number) => `line ${n}`],
  ['repeated lines', (n: number) => `line ${n % 10}`],
])('3,000 changes among %s give a diff of just those lines', (_, line) => {
  const after = numbered(30_000, (n) => (n % 10 === 5 ? 'changed' : line(n)));
  const diff = unifiedDiff([update('big.ts', numbered(30_000, line), after)]).toString();
  expect(diff.match(/^-line/gm)).toHaveLength(3000);
  expect(diff.match(/^\+[^+]/gm)).toHaveLength(3000);
});

test('lists too different for the exact method still align in order', () => {
  const list = fc.array(fc.nat(300).map(String), { minLength: 300, maxLength: 900 });
  fc.assert(
    fc.property(list, list, (before, after) =>
      align(before, after).every(([i, j], n, pairs) => {
        const [lastI, lastJ] = pairs[n - 1] ?? [-1, -1];
        return i > lastI && j > lastJ && i < before.length && before[i] === after[j];
      }),
    ),
    { numRuns: 10 },
  );
});

test('a UTF-16 patch says in words what it changes', () => {
  expect(unifiedDiff([update('a.ts', utf16('old\n'), utf16('new\n'))]).toString()).toContain(
    '# -old\n# +new\n',
  );
});
