import { spawnSync } from 'node:child_process';
import { chmodSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sampleProject, withSite } from '../apply/sample';
import { tree } from '../apply/tree';
import { BIN } from '../support/project';

test('git apply of the dry run gives what --write gives, and undo takes it back', () => {
  const { root, adtshift, git, original } = sampleProject([], {
    'src/café au lait.ts': withSite('a').trimEnd(),
    'src/crlf.ts': `\ufeff${withSite('b').replaceAll('\n', '\r\n')}`,
    'src/1252.ts': Buffer.from(`// \x93caf\xe9\x94\n${withSite('c')}`, 'latin1'),
    'src/wide.ts': Buffer.from(`\ufeff${withSite('d')}`, 'utf16le'),
    'src/script.ts': `#!/usr/bin/env node\n${withSite('e')}`,
  });
  chmodSync(join(root, 'src/script.ts'), 0o750);
  git('init');

  const patch = spawnSync(process.execPath, [BIN, '--dry-run'], { cwd: root }).stdout;
  expect(tree(root)).toEqual(original);
  expect(JSON.parse(adtshift('--write', '--format', 'json').stdout).files).toHaveLength(6);
  expect(statSync(join(root, 'src/script.ts')).mode & 0o777).toBe(0o750);
  const written = tree(root);

  expect(adtshift('undo').status).toBe(0);
  expect(tree(root)).toEqual(original);
  expect(spawnSync('git', ['apply'], { cwd: root, input: patch }).status).toBe(0);
  expect(tree(root)).toEqual(written);
});

test('a dry run below the runtime file says where to apply the patch', () => {
  const { root, git, migrated, read } = sampleProject(['a'], { 'src/deep/b.ts': withSite('b') });
  git('init');
  const cwd = join(root, 'src/deep');
  const run = spawnSync(process.execPath, [BIN, '.'], { cwd, encoding: 'utf8' });
  expect(run.stderr).toContain('at the top of the repository: from here it skips ../adt.ts');
  spawnSync('git', ['apply'], { cwd: root, input: run.stdout });
  expect(read('src/deep/b.ts')).toContain("from '../adt'");
  expect(read('src/adt.ts')).toContain('getOrElse');
  expect(migrated()).toEqual([]);
});

test('the command prints the HTML report', () => {
  const run = sampleProject(['a']).adtshift('--check', '--format', 'html');
  expect(run.stdout).toContain('<b>1</b> site to rewrite');
  expect(run.status).toBe(1);
});

test('a SARIF result spans its site, and its fix is what --write does', () => {
  const { adtshift, read } = sampleProject(['a']);
  const before = read('src/a.ts');
  const offsets = (region: Record<string, number>) =>
    ['start', 'end'].map((side) => {
      const above = before.split('\n').slice(0, region[`${side}Line`] - 1);
      return above.join('').length + above.length + region[`${side}Column`] - 1;
    });
  const [{ locations, fixes }] = JSON.parse(adtshift('--write', '--format', 'sarif').stdout).runs[0]
    .results;

  const { region } = locations[0].physicalLocation;
  expect(before.slice(...offsets(region))).toBe('port !== undefined ? port : pick()');
  let fixed = before;
  for (const {
    deletedRegion,
    insertedContent,
  } of fixes[0].artifactChanges[0].replacements.reverse()) {
    const [start, end] = offsets(deletedRegion);
    fixed = fixed.slice(0, start) + insertedContent.text + fixed.slice(end);
  }
  expect(fixed).toBe(read('src/a.ts'));
});
