import { spawnSync } from 'node:child_process';
import { posix, resolve } from 'node:path';
import { remember } from '../code/memo';
import { realPath, relativeTo } from '../project/paths';

/**
 * Git and code scanning name a file from the top of the repository, and never through a symlink.
 * Outside a repository, paths stay relative to `root`.
 */
export function repositoryPaths(root: string): (file: string) => string {
  const git = spawnSync('git', ['rev-parse', '--show-prefix'], { cwd: root, encoding: 'utf8' });
  const prefix = git.status === 0 ? git.stdout.replace(/\n$/, '') : '';
  const from = realPath(root);
  const paths = new Map<string, string>();
  return (file) =>
    remember(paths, file, () =>
      posix.join(prefix, relativeTo(from, realPath(resolve(root, file)))),
    );
}
