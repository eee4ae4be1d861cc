import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runTests } from '../../src/write/test-command';
import { REPO } from '../support/project';
import { sampleProject, withSite } from './sample';
import { tree } from './tree';

const NAMES = ['a', 'b', 'c', 'd', 'e'];
const isMigrated = (name: string) => `grep -q Option src/${name}.ts`;

test('tests that fail already stop the run', () => {
  const { root, adtshift, original } = sampleProject(['a']);
  const run = adtshift('--write', '--test', 'echo 1 failing; exit 3');
  expect(run.stderr).toMatch(/ 1 failing\n.*The tests fail before any change.*exited with 3/);
  expect([run.status, run.stdout]).toEqual([2, '']);
  expect(tree(root)).toEqual(original);
});

test('the changes to blame are backed out, alone or as one of a pair, and the rest stay', () => {
  const project = sampleProject(NAMES, { 'src/f.ts': withSite('bad') + withSite('good') });
  const command = `echo noise; ! ${isMigrated('a')} && ! (${isMigrated('b')} && ${isMigrated('e')}) && grep -A2 bad src/f.ts | grep -q '!=='`;
  const run = project.adtshift('--write', '--format', 'json', '--test', command);

  const { sites } = JSON.parse(run.stdout);
  expect(sites.filter((site: { reason?: string }) => site.reason)).toMatchObject([
    { file: 'src/a.ts', reason: 'tests-failed' },
    { file: 'src/e.ts', reason: 'tests-failed' },
    { file: 'src/f.ts', line: 2, reason: 'tests-failed' },
  ]);
  expect(run.status).toBe(0);
  expect(project.migrated()).toEqual(['b', 'c', 'd']);
  expect(project.read('src/f.ts').match(/getOrElse/g)).toHaveLength(1);
  expect(project.tsc('--noEmit').stdout).toBe('');
  expect(run.stderr).toMatch(/Backed out src\/a\.ts:2.*\n {2}noise\n/);
  expect(project.adtshift('--check').status).toBe(0);
  project.adtshift('undo');
  expect(tree(project.root)).toEqual(project.original);
});

test('a formatter does not see the undo record, not even an old one', () => {
  const { adtshift, migrated, write } = sampleProject(['a']);
  write('.adtshift/run-1-step-1.json', '{"version":1,"run":1,"files":[],"directories":[]}');
  const prettier = join(REPO, 'node_modules/prettier/bin/prettier.cjs');
  const command = `node "${prettier}" --check . '!src' '!*.json'`;
  expect(adtshift('--write', '--test', command).status).toBe(0);
  expect(migrated()).toEqual(['a']);
});

test('a runtime file that the tests refuse is named, and no change is blamed for it', () => {
  const { root, adtshift, original } = sampleProject(NAMES);
  const { stderr } = adtshift('--write', '--test', 'echo no header; test ! -e src/adt.ts');
  expect(stderr).toMatch(/With src\/adt\.ts alone the test command exited with 1:\n {2}no header/);
  expect(stderr).toMatch(/Rewrote nothing[^]*5 runtime-refused/);
  expect(tree(root)).toEqual(original);
});

test('a runtime file that fails only while nothing imports it is not to blame', () => {
  const { adtshift, migrated } = sampleProject(['a', 'b']);
  const isUsed = `test ! -e src/adt.ts || grep -q adt src/a.ts src/b.ts`;
  adtshift('--write', '--test', `(${isUsed}) && ! ${isMigrated('a')}`);
  expect(migrated()).toEqual(['b']);
});

test('flaky tests are not blamed on the changes', () => {
  const { adtshift, migrated } = sampleProject(['a', 'b']);
  const run = adtshift('--write', '--test', 'mkdir passes-once');
  expect(run.stderr).toContain('flaky');
  expect([run.status, migrated()]).toEqual([2, []]);
});

const signalInMidBisect = (signal: string) =>
  `if ${isMigrated('e')}; then exit 1; fi; if ${isMigrated('a')}; then kill -${signal} $PPID; sleep 1; fi`;

test('Ctrl-C in mid-bisect puts every file back', () => {
  const { root, adtshift, original } = sampleProject(NAMES);
  expect(adtshift('--write', '--test', signalInMidBisect('INT')).signal).toBe('SIGINT');
  expect(tree(root)).toEqual(original);
});

test('after a kill in mid-bisect, undo puts every file back', () => {
  const { root, adtshift, migrated, original } = sampleProject(NAMES);
  adtshift('--write', '--test', signalInMidBisect('KILL'));
  expect(migrated()).toEqual(['a', 'b', 'c']);
  expect(adtshift('undo').status).toBe(0);
  expect(tree(root)).toEqual(original);
});

test('tests that hang are stopped, and count as failed', async () => {
  const options = { cwd: '.', signal: new AbortController().signal, timeLimit: 50 };
  const { failure } = await runTests('trap "exit 0" TERM; sleep 600', options);
  expect(failure).toBe('did not finish in time');
});
