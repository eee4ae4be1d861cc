import { spawnSync } from 'node:child_process';
import { posix, relative, resolve, sep } from 'node:path';
import { realPath } from '../engine/apply/disk';

/**
 * Git and code scanning name a file from the top of the repository, and never through a symlink.
 * Outside a repository, paths stay relative to `root`.
 */
export function repositoryPaths(root: string): (file: string) => string {
  const git = spawnSync('git', ['rev-parse', '--show-prefix'], { cwd: root, encoding: 'utf8' });
  const prefix = git.status === 0 ? git.stdout.replace(/\n$/, '') : '';
  const from = realPath(root);
  return (file) =>
    posix.join(prefix, relative(from, realPath(resolve(root, file))).replaceAll(sep, '/'));
}
