import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { RewrittenSite } from '../../src/plan/plan';
import { partOf } from '../../src/plan/select/part';
import { isInShard, parseShard } from '../../src/plan/select/shard';
import { branchSince } from '../../src/plan/select/since';
import { blame } from '../../src/plan/select/subset';
import { sampleProject, withSite } from '../apply/sample';
import { tree } from '../apply/tree';
import { report, site } from '../report/sample';

function repository(...args: Parameters<typeof sampleProject>) {
  const project = sampleProject(...args);
  const commit = () => {
    project.git('add', '--all');
    project.git('commit', '--message', 'work');
  };
  project.git('init', '--initial-branch', 'main');
  commit();
  return { ...project, commit };
}

describe('--shard', () => {
  test.each(['0/2', '3/2', '1/0', '1', '1/2/3', '-1/2', '1.5/2', ''])('refuses "%s"', (text) => {
    expect(() => parseShard(text)).toThrow('--shard takes I/N');
  });

  test('keeps the same split from release to release', () => {
    const shardOf = (name: string) =>
      [1, 2, 3].filter((index) => isInShard(`src/${name}.ts`, { index, count: 3 }));
    expect([...'abcdef'].flatMap(shardOf)).toMatchInlineSnapshot(`
      [
        2,
        2,
        2,
        2,
        3,
        2,
      ]
    `);
  });

  test('parts compile alone, hold while others merge, and merge into the whole', () => {
    const { root, adtshift, git, commit, migrated, tsc } = repository([...'abcdef']);
    expect(adtshift('--write', '--format', 'markdown').stdout).toContain('rewrote **6 sites**');
    const whole = tree(root);
    adtshift('undo');

    const parts = ['1/2', '2/2'].map((shard) => {
      git('switch', '--create', `shard-${shard}`, 'main');
      adtshift('--write', '--shard', shard);
      expect(tsc('--noEmit').stdout).toBe('');
      commit();
      return migrated();
    });
    expect(parts.flat().sort()).toEqual([...'abcdef']);

    const { files } = JSON.parse(adtshift('--shard', '1/2', '--format', 'json').stdout);
    expect(files).toMatchObject(parts[0].map((name) => ({ file: `src/${name}.ts` })));
    expect(git('merge', '--no-edit', 'shard-1/2').status).toBe(0);
    // A part cannot know which half of the runtime the others use, so each adds both.
    expect(tree(root)).toEqual({ ...whole, 'src/adt.ts': expect.stringContaining('Result') });
  });
});

describe('--since', () => {
  test('takes what changed after the merge base, committed or not', () => {
    const { adtshift, git, commit, write, migrated, read } = repository([...'abcde'], {
      'src/broken.ts': 'export const = ;',
    });
    const touch = (name: string) => write(`src/${name}.ts`, `${withSite(name)}// touched\n`);
    git('branch', 'topic');
    touch('a');
    commit();
    git('switch', 'topic');
    touch('b');
    git('mv', 'src/e.ts', 'src/é moved.ts');
    commit();
    write('src/e.ts', withSite('untracked'));
    touch('c');

    const run = adtshift('--write', '--since', 'main', '--format', 'sarif');
    expect(run.status).toBe(0);
    expect(JSON.parse(run.stdout).runs[0].results).toHaveLength(4);
    expect(migrated()).toEqual(['b', 'c', 'e']);
    expect(read('src/é moved.ts')).toContain('Option');
  });

  test('--changed-lines counts only the sites in which the branch wrote code', () => {
    const attempt = (value: string, comment = '') =>
      `export function load(text: string): unknown {\n  try {\n${comment}    return JSON.parse(${value});\n  } catch {\n    return {};\n  }\n}\n`;
    const { adtshift, git, commit, write, read } = repository([...'abc'], {
      'src/noted.ts': attempt('text'),
      'src/edited.ts': attempt('text'),
    });
    const check = (...args: string[]) =>
      adtshift('--check', '--since', 'main', '--changed-lines', ...args);
    git('switch', '--create', 'topic');
    write('src/a.ts', `// A note\n${withSite('a').replace(';\n', '; // and another\n')}`);
    write('src/b.ts', withSite('b').replace('  return', '\treturn').replaceAll('\n', '\r\n'));
    write('src/noted.ts', attempt('text', '    // A note\n'));
    git('mv', 'src/c.ts', 'src/moved.ts');
    commit();
    expect(check()).toMatchObject({ status: 0, stdout: '' });

    write('src/a.ts', `${read('src/a.ts')}\n${withSite('added')}`);
    write('src/edited.ts', attempt('text.trim()'));
    const failing = check();
    expect(failing.status).toBe(1);
    expect(failing.stdout.match(/^\S+: [\w-]+(?=:)/gm)).toEqual([
      'src/a.ts:7:10: get-or-else',
      'src/edited.ts:2:3: try-catch',
    ]);
    expect(failing.stdout).toMatch(/^ +- +return port !== undefined.*\n +\+ +return Option/m);
    expect(failing.stdout).toContain('also writes src/adt.ts');
    expect(failing.stdout).not.toContain('isSome');
    expect(check('--format', 'sarif').stderr).toContain(failing.stdout);
  });

  test('names files from a subdirectory', () => {
    const { root, write } = repository(['a']);
    write('src/a.ts', '');
    write('top.ts', '');
    expect([...branchSince(join(root, 'src'), 'HEAD').files]).toEqual(['a.ts', '../top.ts']);
  });

  test('says what is wrong with the repository or the ref', () => {
    expect(() => branchSince(sampleProject([]).root, 'main')).toThrow('not a git repository');
    const { root, git } = repository(['a']);
    expect(() => branchSince(root, '--nope')).toThrow('git knows no commit "--nope".');
    mkdirSync(join(root, 'clone'));
    git('commit', '--allow-empty', '--message', 'more');
    git('clone', '--depth', '1', `file://${root}`, 'clone');
    expect(() => branchSince(join(root, 'clone'), 'HEAD~1')).toThrow('fetch-depth: 0');
  });
});

describe('a change that spans files', () => {
  const sites = [site('a.ts', 1), site('b.ts', 1)] as RewrittenSite[];
  const edits = ['a.ts', 'b.ts', 'c.ts'].map((file) => ({ file, hunks: [], imports: [] }));
  const skipped = site('b.ts', 2, { reason: 'ignored' });
  const { plan } = report('/project', { sites: [...sites, skipped], changes: [{ sites, edits }] });
  const any = () => true;

  test('belongs whole to one shard', () => {
    const shardOf = (only: string) => partOf(plan, any, (file) => file === only);
    expect(shardOf('a.ts')).toMatchObject({ sites, changes: plan.changes });
    expect(shardOf('b.ts')).toMatchObject({ sites: [skipped], changes: [] });
  });

  test('is skipped if --since leaves out a file that it edits', () => {
    const held = { reason: 'outside-selection', message: expect.stringContaining('c.ts') };
    expect(partOf(plan, (file) => file !== 'c.ts', any)).toMatchObject({
      sites: [held, held, skipped],
      changes: [],
    });
  });
});

test('bisecting blames exactly the bad changes, in logarithmic runs', async () => {
  const objection = { reason: 'tests-failed', detail: '' } as const;
  const changes = [...Array(64).keys()];
  await fc.assert(
    fc.asyncProperty(fc.subarray(changes, { minLength: 1 }), async (bad) => {
      let runs = 0;
      const blamed = await blame(changes, async (subset) => {
        runs++;
        return subset.some((change) => bad.includes(change)) ? objection : undefined;
      });
      expect([...blamed.keys()]).toEqual(bad);
      expect(runs).toBeLessThanOrEqual(bad.length * 12);
    }),
  );
});

test('bisecting blames nothing for a failure that does not come back', async () => {
  expect((await blame([1, 2, 3], async () => undefined)).size).toBe(0);
});
