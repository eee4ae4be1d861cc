import { posix } from 'node:path';
import { TS_PATTERN } from '../targets/ts-pattern';
import { AdtshiftError } from '../catalog/errors';
import type { SessionOptions } from '../catalog/options';
import { requireInstalled } from '../project/installed';
import { remember } from '../code/memo';
import { nearestPackage } from '../project/packages';

export function wantsTsPattern({ match, transforms }: SessionOptions): boolean {
  return match === 'ts-pattern' && transforms.includes('exhaustive');
}

/** Gives the error that says why a file cannot import ts-pattern, if it cannot. */
export function tsPatternObstacles(root: string): (path: string) => AdtshiftError | undefined {
  const byDirectory = new Map<string, AdtshiftError | undefined>();
  return (path) => {
    const directory = posix.dirname(path);
    return remember(byDirectory, directory, () => {
      try {
        requireInstalled(TS_PATTERN, nearestPackage(directory) ?? root, root);
        return undefined;
      } catch (thrown) {
        if (thrown instanceof AdtshiftError) return thrown;
        throw thrown;
      }
    });
  };
}

/** Throws if no file can import it. In a monorepo, packages without it get the native form. */
export function requireTsPattern(paths: readonly string[], root: string): void {
  const obstacles = paths.map(tsPatternObstacles(root));
  if (obstacles[0] && obstacles.every(Boolean)) throw obstacles[0];
}
