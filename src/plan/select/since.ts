import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { AdtshiftError } from '../../catalog/errors';
import { decode } from '../../edit/encoding';
import { realPath, relativeTo } from '../../project/paths';

/** An entry of `git diff --name-status -z`: a rename with both paths, or a letter with one. */
const STATUS = /R\d+\0([^\0]+)\0([^\0]+)\0|(\w)\d*\0([^\0]+)\0/g;

/** What differs from a merge base, committed or not. Files are relative to the run's root. */
export interface Branch {
  readonly files: ReadonlySet<string>;
  /** Follows a rename. Empty for a new file. */
  textAtBase(file: string): string;
}

export function branchSince(root: string, ref: string): Branch {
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

  const list = (...args: string[]): string => git(top, args, (said) => said);
  const from = realPath(root);
  const pathsAtBase = new Map<string, string | undefined>();
  const add = (path: string, old?: string): void =>
    void pathsAtBase.set(relativeTo(from, resolve(top, path)), old);

  const statuses = list('diff', '--name-status', '-z', '-M', '--diff-filter=d', base, '--');
  for (const [, old, renamed, status, path] of statuses.matchAll(STATUS)) {
    if (renamed) add(renamed, old);
    else add(path, status === 'A' ? undefined : path);
  }
  for (const path of list('ls-files', '-z', '--others', '--exclude-standard').split('\0')) {
    if (path) add(path);
  }

  return {
    files: new Set(pathsAtBase.keys()),
    textAtBase(file) {
      const path = pathsAtBase.get(file);
      if (path === undefined) return '';
      return decode(gitBytes(top, ['cat-file', 'blob', `${base}:${path}`], (said) => said)).text;
    },
  };
}

function git(cwd: string, args: string[], explain: (said: string) => string): string {
  return gitBytes(cwd, args, explain).toString();
}

function gitBytes(cwd: string, args: string[], explain: (said: string) => string): Buffer {
  const { error, status, stdout, stderr } = spawnSync('git', args, { cwd, maxBuffer: Infinity });
  if (error) throw new AdtshiftError(`--since needs git, which did not start: ${error.message}`);
  if (status === 0) return stdout;
  const [said] = stderr.toString().split('\n');
  throw new AdtshiftError(`--since: ${explain(said.replace(/^fatal: /, ''))}`);
}
