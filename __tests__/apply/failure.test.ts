import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN } from '../support/project';
import { nodeWithFault, sampleProject, withSite } from './sample';
import { tree } from './tree';

const THIRD_RENAME = 'renameSync:.*adtshift-[0-9a-f]{16} 3';

test('a full disk changes nothing', () => {
  const { root, original } = sampleProject(['a', 'b']);
  // The fourth write to a descriptor: after the record, the runtime and one file.
  const run = nodeWithFault(root, 'full writeFileSync:\\d 4', BIN, '--write');
  expect(run.stderr).toMatch(
    /^.*Cannot write src\/b.ts: the disk is full. No file was changed.\n$/,
  );
  expect(run.status).toBe(2);
  expect(tree(root)).toEqual(original);
  expect(existsSync(join(root, '.adtshift'))).toBe(false);
});

test('a file that is read-only, or edited meanwhile, holds back only its own changes', () => {
  const { root, adtshift, migrated, read } = sampleProject(['a', 'b', 'c']);
  chmodSync(join(root, 'src/a.ts'), 0o444);
  const edit = 'grep -q mine src/b.ts || echo // mine >> src/b.ts';
  const run = adtshift('--write', '--format', 'json', '--test', edit);
  expect(JSON.parse(run.stdout)).toMatchObject({
    sites: [{ reason: 'not-written' }, { reason: 'not-written' }, { status: 'rewritten' }],
    problems: [
      { file: 'src/a.ts', message: expect.stringContaining('read-only') },
      { file: 'src/b.ts', message: expect.stringContaining('changed on disk') },
    ],
  });
  expect(run.status).toBe(2);
  expect(migrated()).toEqual(['c']);
  expect(statSync(join(root, 'src/a.ts')).mode & 0o777).toBe(0o444);
  expect(read('src/b.ts')).toBe(`${withSite('b')}// mine\n`);
});

test('after SIGKILL in mid-write, the next run restores the project', () => {
  const { root, adtshift, migrated, original } = sampleProject(['a', 'b']);
  expect(nodeWithFault(root, `kill ${THIRD_RENAME}`, BIN, '--write').signal).toBe('SIGKILL');
  expect(migrated()).toEqual(['a']);

  const next = adtshift('--dry-run');
  expect(next.stderr).toContain('The last run was interrupted. Restored 2 files.');
  expect(next.stdout).toContain('+++ b/src/a.ts');
  expect(tree(root)).toEqual(original);
});

test('after SIGKILL in mid-write, undo takes back that run and not the one before', () => {
  const { root, adtshift, migrated } = sampleProject(['a', 'b', 'c', 'd']);
  adtshift('--write', 'src/a.ts');
  const before = tree(root);
  nodeWithFault(root, `kill ${THIRD_RENAME}`, BIN, '--write');
  expect(migrated()).toEqual(['a', 'b', 'c']);
  expect(adtshift('undo').status).toBe(0);
  expect(tree(root)).toEqual(before);
});

test('two runs at once migrate the project once', async () => {
  const { root, adtshift, migrated, original } = sampleProject(['a', 'b']);
  const start = () => once(spawn(process.execPath, [BIN, '--write'], { cwd: root }), 'exit');
  const codes = (await Promise.all([start(), start()])).map(([code]) => code).sort();
  expect([
    [0, 0],
    [0, 2],
  ]).toContainEqual(codes);
  expect(migrated()).toEqual(['a', 'b']);
  expect(adtshift('undo').status).toBe(0);
  expect(tree(root)).toEqual(original);
});

test('a closed pipe ends the run quietly', () => {
  // The diff must be larger than the pipe's buffer.
  const parts = Array.from(
    { length: 100 },
    (_, n) => `// ${'long '.repeat(150)}\n${withSite(`f${n}`)}`,
  );
  const { spawn } = sampleProject([], { 'src/a.ts': parts.join('') });
  const run = spawn('bash', ['-o', 'pipefail', '-c', '"$0" "$1" | head -1', process.execPath, BIN]);
  expect(run.stdout).toMatch(/^diff --git .*\n$/);
  expect(run.stderr).not.toMatch(/EPIPE|error/i);
  expect(run.status).toBe(0);
});
