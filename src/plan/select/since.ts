import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { AdtshiftError } from '../../catalog/errors';
import { realPath, relativeTo } from '../../project/paths';

/** Files that differ from the merge base of `ref` and HEAD, committed or not, relative to `root`. */
export function changedSince(root: string, ref: string): Set<string> {
  const top = git(root, ['rev-parse', '--show-toplevel'], (said) => said).trimEnd();
  const hint = (): string =>
    git(top, ['rev-parse', '--is-shallow-repository'], (said) => said).trim() === 'true'
      ? ' This clone is shallow: fetch its history (fetch-depth: 0 in GitHub Actions).'
      : '';

  const commit = git(
    top,
    ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`],
    () => `git knows no commit "${ref}".${hint()}`,
  ).trim();
  const base = git(
    top,
    ['merge-base', commit, 'HEAD'],
    () => `"${ref}" and HEAD have no commit in common.${hint()}`,
  ).trim();

  const paths = [
    ['diff', '--name-only', '-z', '--no-renames', '--diff-filter=d', base, '--'],
    ['ls-files', '-z', '--others', '--exclude-standard'],
  ].flatMap((args) => git(top, args, (said) => said).split('\0'));

  const from = realPath(root);
  return new Set(paths.filter(Boolean).map((path) => relativeTo(from, resolve(top, path))));
}

function git(cwd: string, args: string[], explain: (said: string) => string): string {
  const { error, status, stdout, stderr } = spawnSync('git', args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw new AdtshiftError(`--since needs git, which did not start: ${error.message}`);
  if (status === 0) return stdout;
  throw new AdtshiftError(`--since: ${explain(stderr.split('\n')[0].replace(/^fatal: /, ''))}`);
}
