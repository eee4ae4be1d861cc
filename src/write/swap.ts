import { mkdirSync, renameSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { AdtshiftError } from '../catalog/errors';
import { realPath } from '../project/paths';
import { causeOf, removeIfEmpty, removeIfPresent, sha256, stage } from './disk';

export interface Content {
  readonly file: string;
  /** Undefined removes the file. */
  readonly bytes: Buffer | undefined;
}

/**
 * Writes every new content beside its file, and only then renames them into place: a full disk
 * stops it before any file has changed, and no file is ever seen half written.
 */
export function swapFiles(root: string, contents: readonly Content[], check?: () => void): void {
  const forEach = (some: readonly Content[], act: (content: Content, path: string) => void): void =>
    some.forEach((content) => {
      try {
        act(content, realPath(resolve(root, content.file)));
      } catch (thrown) {
        throw new AdtshiftError(`Cannot write ${content.file}: ${causeOf(thrown)}.`);
      }
    });

  try {
    forEach(contents, ({ file, bytes }, path) => {
      if (!bytes) return;
      mkdirSync(dirname(path), { recursive: true });
      stage(temporaryFor(root, file), path, bytes);
    });
    check?.();
    const written = contents.filter(({ bytes }) => bytes);
    const removed = contents.filter(({ bytes }) => !bytes);
    forEach(written, ({ file }, path) => renameSync(temporaryFor(root, file), path));
    forEach(removed, (_, path) => removeIfPresent(path));
  } catch (thrown) {
    removeTemporaries(root, contents);
    throw thrown;
  }
}

export function removeTemporaries(root: string, files: readonly { file: string }[]): void {
  for (const { file } of files) removeIfPresent(temporaryFor(root, file));
}

export function removeEmptyDirectories(root: string, directories: readonly string[]): void {
  for (const directory of directories.toSorted((a, b) => b.length - a.length)) {
    removeIfEmpty(resolve(root, directory));
  }
}

/** The same name every time, so that a later run can clear it away. */
function temporaryFor(root: string, file: string): string {
  const directory = dirname(realPath(resolve(root, file)));
  return join(directory, `.adtshift-${sha256(file).slice(0, 16)}.tmp`);
}
