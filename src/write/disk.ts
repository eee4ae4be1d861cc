import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { messageOf } from '../catalog/errors';

const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file size limit was reached',
  EROFS: 'the file system is read-only',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
};

export function codeOf(thrown: unknown): string | undefined {
  return (thrown as NodeJS.ErrnoException | undefined)?.code;
}

export function causeOf(thrown: unknown): string {
  return CAUSES[codeOf(thrown) ?? ''] ?? messageOf(thrown);
}

export function sha256(bytes: Buffer | string): string {
  return createHash('sha256').update(bytes).digest('hex');
}

function unlessMissing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (thrown) {
    if (codeOf(thrown) === 'ENOENT' || codeOf(thrown) === 'ENOTDIR') return undefined;
    throw thrown;
  }
}

export function readIfPresent(path: string): Buffer | undefined {
  return unlessMissing(() => fs.readFileSync(path));
}

export function listIfPresent(directory: string): string[] {
  return unlessMissing(() => fs.readdirSync(directory)) ?? [];
}

export function removeIfPresent(path: string): void {
  // On a read-only file system, even removing a file that is not there fails.
  if (fs.existsSync(path)) fs.unlinkSync(path);
}

export function removeIfEmpty(directory: string): void {
  try {
    fs.rmdirSync(directory);
  } catch {
    // Something else has come to live there.
  }
}

/** The directories that must be made before `path` can be, innermost first. */
export function missingDirectories(path: string): string[] {
  const parent = dirname(path);
  return fs.existsSync(parent) ? [] : [parent, ...missingDirectories(parent)];
}

/** Mode bits count too: root may write anywhere, but a read-only file is so on purpose. */
export function isWritable(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.W_OK);
    return (fs.statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

/** Writes a file that is ready to be renamed over `target`, with the same mode and owner. */
export function stage(temporary: string, target: string, bytes: Buffer | string): void {
  const like = fs.statSync(target, { throwIfNoEntry: false });
  removeIfPresent(temporary);
  const descriptor = fs.openSync(temporary, 'wx', like ? 0o600 : 0o666);
  try {
    fs.writeFileSync(descriptor, bytes);
    if (like) {
      keepOwner(descriptor, like);
      fs.fchmodSync(descriptor, like.mode & 0o7777);
    }
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function keepOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  for (const owner of [uid, -1]) {
    try {
      return fs.fchownSync(descriptor, owner, gid);
    } catch {
      // Only root may give a file away; others can still keep its group.
    }
  }
}
