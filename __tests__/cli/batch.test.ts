import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, createProject } from '../support/project';
import { manifest, ternaries } from './samples';

test('check, write, check again and undo', () => {
  const original = ternaries('a', 'b').replace('  return', '  // adtshift-ignore\n  return');
  const project = createProject({ 'src/a.ts': original });

  const check = project.adtshift('--check');
  expect(check.status).toBe(1);
  expect(check.stdout).toMatch(/^diff --git/);
  expect(check.stderr).toMatch(
    /^src\/a\.ts:7:10: get-or-else: .*\nWould rewrite 1 site in 1 file\./,
  );
  expect(check.stderr).toContain('--transform all');
  expect(check.stderr).toMatch(/Skipped 1 site.*\n +1 ignored/);
  expect(project.read('src/a.ts')).toBe(original);

  expect(project.adtshift('--write')).toMatchObject({ status: 0, stdout: '' });
  expect(project.read('src/a.ts')).toContain('getOrElse');
  expect(project.adtshift('--check')).toMatchObject({ status: 0, stdout: '' });

  expect(project.adtshift('undo').stdout).toBe('restored src/a.ts\nremoved  src/adt.ts\n');
  expect(project.read('src/a.ts')).toBe(original);
});

test('the list names each site on a line, with advice that fits its transform', () => {
  const project = createProject({
    'src/a.ts': `${ternaries('a')}
export function firstGood(texts: string[]): void {
  for (const text of texts) {
    try {
      if (JSON.parse(text)) break;
      JSON.parse(text.trim());
    } catch {
      firstGood([]);
    }
  }
}
`,
  });
  expect(project.adtshift('--format', 'list').stdout.split('\n')).toEqual([
    expect.stringMatching(/^src\/a\.ts:2:10: get-or-else: \w/),
    expect.stringMatching(/^src\/a\.ts:7:5: try-catch skipped \(jumps\): .* Let the try /),
    '',
  ]);
});

test('output that does not fit is an error, and a patch ends with the runtime', () => {
  const project = createProject({ 'src/z.ts': ternaries(...'abcdefghijklmnop') });
  const run = (script: string) => project.spawn('bash', ['-c', script, process.execPath, BIN]);
  expect(run('"$0" "$1" > whole.patch').status).toBe(0);
  expect(project.read('whole.patch').match(/^\+\+\+ .*/gm)).toEqual([
    '+++ b/src/z.ts',
    '+++ b/src/adt.ts',
  ]);

  for (const args of ['--dry-run', '--check --format json', 'explain']) {
    const { status, stderr } = run(`ulimit -f 1; "$0" "$1" ${args} > cut`);
    expect(stderr, args).toContain('Cannot write the output: the file size limit was reached.');
    expect(status, args).toBe(2);
  }
});

test('a file that does not parse is reported and the rest is written', () => {
  const project = createProject({
    'src/a.ts': ternaries('a'),
    'src/broken.ts': `${ternaries('b')}function (`,
  });
  const { status, stderr } = project.adtshift('--write');
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: src\/broken\.ts/m);
  expect(project.read('src/a.ts')).toContain('getOrElse');
});

test('stored options hold from a subdirectory, and flags win', () => {
  const project = createProject({
    'package.json': manifest({
      transform: ['try-catch'],
      project: 'tsconfig.json',
      runtime: 'src/lib/option.ts',
      ignore: ['src/legacy/*.ts'],
      format: 'json',
      test: 'test -f tsconfig.json',
    }),
    'src/a.ts': ternaries('a'),
    'src/b.ts': ternaries('b'),
    'src/legacy/c.ts': ternaries('c'),
  });
  const args = [BIN, '--write', '--transform', 'get-or-else', '--ignore', 'b.ts'];
  const cwd = join(project.root, 'src');
  const { status, stdout } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });

  expect(status).toBe(0);
  expect(JSON.parse(stdout).sites).toMatchObject([{ file: 'a.ts', status: 'rewritten' }]);
  expect(existsSync(join(project.root, 'src/lib/option.ts'))).toBe(true);
});

test('a slow pipe gets all of a long diff, and a closed one ends quietly', () => {
  const padding = `// ${'long '.repeat(40_000)}\n`;
  const project = createProject({ 'src/z.ts': `${ternaries('z')}${padding}// the end\n` });
  const pipeTo = (reader: string) =>
    project.spawn('bash', ['-o', 'pipefail', '-c', `"$0" "$1" | ${reader}`, process.execPath, BIN]);

  expect(pipeTo('{ read -r; sleep 0.3; cat; }').stdout).toContain(`${padding} // the end\n`);
  const closed = pipeTo('head -n 1');
  expect(closed.status).toBe(0);
  expect(closed.stderr).toMatch(/^Would rewrite/);
  expect(closed.stderr).not.toMatch(/EPIPE|error/i);
});
