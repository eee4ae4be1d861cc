import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { recoverInterrupted } from '../../src/write/recover';
import { openRun } from '../../src/write/run';
import { undo } from '../../src/write/undo';
import type { FileUpdate } from '../../src/plan/plan';
import { update } from '../report/sample';
import { createProject, type Files } from '../support/project';
import { tree } from './tree';

const A = update('src/a.ts', 'a', "import './lib/adt';");
const B = update('src/b.ts', 'b', 'new b');
const RUNTIME = update('src/lib/adt.ts', undefined, 'runtime');

function setUp(files: Files = {}) {
  const project = createProject({ 'src/a.ts': 'a', 'src/b.ts': 'b', ...files });
  const migrate = (...updates: FileUpdate[]) => {
    const run = openRun(project.root);
    try {
      run.write(updates);
    } finally {
      run.close();
    }
  };
  const path = (file: string) => join(project.root, file);
  return { ...project, migrate, path, original: tree(project.root) };
}

describe('a run', () => {
  test('keeps the encoding, the mode and symlinks, and so does undo', () => {
    const wide = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16();
    const { root, path, migrate } = setUp({ 'real.ts': wide('é') });
    fs.chmodSync(path('real.ts'), 0o751);
    fs.symlinkSync('../real.ts', path('src/link.ts'));
    const expectHolds = (text: string) => {
      expect(fs.readFileSync(path('real.ts'))).toEqual(wide(text));
      expect(fs.statSync(path('real.ts')).mode & 0o777).toBe(0o751);
      expect(fs.readlinkSync(path('src/link.ts'))).toBe('../real.ts');
    };
    migrate(update('src/link.ts', wide('é'), wide('é!')));
    expectHolds('é!');
    undo(root);
    expectHolds('é');
  });

  test.each<[string, (path: (file: string) => string) => void]>([
    ['src/b.ts was changed on disk', (path) => fs.writeFileSync(path('src/b.ts'), 'mine')],
    ['src/b.ts was deleted on disk', (path) => fs.rmSync(path('src/b.ts'))],
    ['src/b.ts is read-only', (path) => fs.chmodSync(path('src/b.ts'), 0o444)],
    ['src/adt.ts was created on disk', (path) => fs.writeFileSync(path('src/adt.ts'), 'mine')],
    ['src/adt.ts is a broken symlink', (path) => fs.symlinkSync('gone', path('src/adt.ts'))],
  ])('writes nothing when %s', (message, disturb) => {
    const { root, path, migrate } = setUp();
    disturb(path);
    const before = tree(root);
    expect(() => migrate(A, B, update('src/adt.ts', undefined, 'runtime'))).toThrow(message);
    expect(tree(root)).toEqual(before);
    expect(fs.existsSync(path('.adtshift'))).toBe(false);
  });

  test('can write a file again, and all its writes are one undo', () => {
    const { root, read, original } = setUp();
    const run = openRun(root);
    run.write([A, RUNTIME]);
    run.write([update('src/a.ts', 'a', 'again'), B, RUNTIME]);
    run.close();
    expect(read('src/a.ts')).toBe('again');
    expect(undo(root)).toMatchObject({
      restored: ['src/a.ts', 'src/b.ts'],
      removed: ['src/lib/adt.ts'],
    });
    expect(tree(root)).toEqual(original);
  });

  test('that restores all it wrote leaves the record before it', () => {
    const { root, migrate, original } = setUp();
    migrate(B);
    const migrated = tree(root);
    const run = openRun(root);
    run.write([A, RUNTIME]);
    run.restore([A.file, RUNTIME.file, B.file]);
    run.close();
    migrate();
    expect(tree(root)).toEqual(migrated);
    undo(root);
    expect(tree(root)).toEqual(original);
  });

  test('shuts out other runs, and is left alone by recovery', async () => {
    const { root, read } = setUp();
    const run = openRun(root);
    await run.attempt(
      [B],
      async () => {
        expect(() => openRun(root)).toThrow('Another adtshift run');
        expect(() => undo(root)).toThrow('Another adtshift run');
        expect(recoverInterrupted(root)).toEqual([]);
        expect(read('src/b.ts')).toBe('new b');
      },
      () => false,
    );
    run.close();
    expect(read('src/b.ts')).toBe('b');
  });

  test('backs out around an edit, and keeps both versions and what the edit imports', async () => {
    const { root, read, write } = setUp();
    const run = openRun(root);
    const attempt = run.attempt(
      [A, B, RUNTIME],
      async () => {
        write('src/a.ts', `${read('src/a.ts')} // mine`);
      },
      () => false,
    );
    await expect(attempt).rejects.toThrow('src/a.ts was edited meanwhile');
    run.close();
    expect(read('src/a.ts')).toContain('// mine');
    expect(read('.adtshift/originals/src/a.ts.orig')).toBe('a');
    expect(read('src/b.ts')).toBe('b');
    expect(read('src/lib/adt.ts')).toBe('runtime');
  });

  test('is invisible to git', () => {
    const { spawn, migrate } = setUp();
    spawn('git', ['init']);
    migrate(B);
    expect(spawn('git', ['status', '--short', '--ignored', '.adtshift']).stdout).toBe(
      '!! .adtshift/\n',
    );
  });
});

describe('undo', () => {
  test('takes back the last run only, once', () => {
    const { root, path, migrate, read } = setUp();
    migrate(B);
    migrate(A);
    expect(() => undo(path('src'))).toThrow(`To undo the run in ${root}`);
    undo(root);
    expect([read('src/a.ts'), read('src/b.ts')]).toEqual(['a', 'new b']);
    expect(() => undo(root)).toThrow('Nothing to undo');
    expect(fs.existsSync(path('.adtshift'))).toBe(false);
  });

  test('names every edit in its way and does nothing until they are gone', () => {
    const { root, migrate, write, original } = setUp();
    migrate(A, B, RUNTIME);
    write('src/b.ts', 'mine');
    write('src/lib/adt.ts', 'mine');
    const edited = tree(root);
    expect(() => undo(root)).toThrow(/src\/lib\/adt.ts was changed.*src\/b.ts was changed/);
    expect(tree(root)).toEqual(edited);

    write('src/b.ts', 'b');
    write('src/lib/adt.ts', 'runtime');
    undo(root);
    expect(tree(root)).toEqual(original);
  });

  test.each([
    "import { Option } from './lib/adt.js';",
    "export * from\n  '../src/lib/adt';",
    'const { Option } = require("./lib/adt");',
    "type O = import('@/lib/adt').Option;",
    "import { Option } from '#adt';",
  ])('does not remove a runtime that new code needs: %s', (code) => {
    const { root, migrate, write } = setUp();
    migrate(A, RUNTIME);
    write('src/c.ts', code);
    const before = tree(root);
    expect(() => undo(root)).toThrow('src/c.ts imports src/lib/adt.ts');
    expect(tree(root)).toEqual(before);
  });

  test('is not held up by build output or other modules of that name', () => {
    const { root, migrate, write } = setUp({
      'node_modules/kit/adt.js': '',
      'src/c.ts': "import 'kit/adt'; import './other/adt';",
    });
    migrate(A, RUNTIME);
    write('dist/a.js', "require('./lib/adt');");
    write('.gitignore', '.cache');
    write('.cache/page.js', "import '../src/lib/adt'; import '@/lib/adt';");
    write('src/a.js', "require('./lib/adt');");
    expect(undo(root).removed).toEqual(['src/lib/adt.ts']);
  });
});

describe('the stored record', () => {
  // Written by the first release. Never regenerate it: every later release must read it.
  const VERSION_1 = fs.readFileSync(join(__dirname, 'record-version-1.json'), 'utf8');
  const migrated = (record: string, name = 'run-1-step-1.json') =>
    setUp({
      'src/a.ts': "import './lib/adt';",
      'src/lib/adt.ts': 'runtime',
      [`.adtshift/${name}`]: record,
    });

  test('of version 1 can be undone', () => {
    const { root } = migrated(VERSION_1);
    undo(root);
    expect(tree(root)).toEqual(setUp().original);
  });

  test('of version 1 can be recovered from', () => {
    const { root } = migrated(VERSION_1, 'pending.json');
    expect(recoverInterrupted(root)).toEqual(['The last run was interrupted. Restored 2 files.']);
    expect(tree(root)).toEqual(setUp().original);
  });

  test.each([
    ['needs a newer adtshift', VERSION_1.replace('"version": 1', '"version": 2')],
    ['is damaged', VERSION_1.slice(0, 99)],
    ['is damaged', 'null'],
    ['is damaged', VERSION_1.replace('YQ==', 'Yg==')],
    ['outside this one', VERSION_1.replace('src/a.ts', '../a.ts')],
  ])('is refused with "%s"', (message, record) => {
    const { root, original } = migrated(record);
    expect(() => undo(root)).toThrow(message);
    expect(tree(root)).toEqual(original);
  });
});
