import { existsSync, lstatSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { realPath } from '../project/paths';
import { causeOf, isWritable, missingDirectories, readIfPresent } from './disk';
import { fingerprint } from './step';

/** Why `file` cannot be replaced, as words to follow its name. `expected` is its fingerprint. */
export function obstacleTo(
  root: string,
  file: string,
  expected: string | undefined,
  since: string,
): string | undefined {
  try {
    const path = realPath(resolve(root, file));
    const found = fingerprint(readIfPresent(path));
    if (found !== expected) {
      const event = !found ? 'deleted' : expected ? 'changed' : 'created';
      return `was ${event} on disk since ${since}`;
    }
    if (!existsSync(path)) {
      if (lstatSync(path, { throwIfNoEntry: false })) return 'is a broken symlink';
    } else if (!isWritable(path)) {
      return 'is read-only';
    }
    const directory = dirname(missingDirectories(path).at(-1) ?? path);
    return isWritable(directory) ? undefined : 'is in a read-only directory';
  } catch (thrown) {
    return `cannot be read (${causeOf(thrown)})`;
  }
}

export function fingerprintOnDisk(root: string, file: string): string | undefined {
  try {
    return fingerprint(readIfPresent(resolve(root, file)));
  } catch {
    return 'unreadable';
  }
}
