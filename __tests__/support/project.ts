import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

export const REPO = resolve(__dirname, '../..');
export const BIN = join(REPO, 'dist/src/cli/bin.js');

/** A small standard library keeps each run quick. */
export const COMPILER_OPTIONS = {
  strict: true,
  target: 'es2022',
  lib: ['es2022'],
  module: 'commonjs',
  types: [],
  skipLibCheck: true,
};

export type Files = Record<string, string | Buffer | undefined>;

export type WhenDone = (cleanUp: () => void) => void;

/** Writes a project that is removed after the test. `undefined` leaves a default file out. */
export function createProject(files: Files, whenDone: WhenDone = onTestFinished) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'adtshift-')));
  whenDone(() => rmSync(root, { recursive: true, force: true }));

  const write = (path: string, content: string | Buffer) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  };
  const spawn = (command: string, args: string[]) =>
    spawnSync(command, args, { cwd: root, encoding: 'utf8', maxBuffer: 1 << 28 });
  const tsc = (...args: string[]) =>
    spawn(process.execPath, [join(REPO, 'node_modules/typescript/bin/tsc'), ...args]);

  const all: Files = {
    'package.json': JSON.stringify({ name: 'sample', private: true }),
    'tsconfig.json': JSON.stringify({ compilerOptions: COMPILER_OPTIONS, include: ['src'] }),
    ...files,
  };
  for (const [path, content] of Object.entries(all)) {
    if (content !== undefined) write(path, content);
  }

  return {
    root,
    write,
    spawn,
    read: (path: string) => readFileSync(join(root, path), 'utf8'),
    adtshift: (...args: string[]) => spawn(process.execPath, [BIN, ...args]),
    tsc,
    typeErrors: () => tsc('--noEmit').stdout.match(/error TS.*/g),
  };
}
