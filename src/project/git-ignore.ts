import { spawnSync } from 'node:child_process';
import { posix } from 'node:path';
import { remember } from '../code/memo';
import { IgnoreFiles } from './ignore-files';
import { absolute, isGitRoot, isWithin, stat, upFrom } from './paths';

/** A hook sets these for its own directory, and they would mislead git in any other. */
const LOCATING_VARIABLES = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|PREFIX)$/;

/** What git ignores under a directory. Git is asked where it can be, or else its files are read. */
export class GitIgnore {
  private readonly fallback: IgnoreFiles;
  private readonly tops = new Map<string, string>();
  private readonly listings = new Map<string, ReadonlySet<string> | undefined>();
  private readonly directories = new Map<string, boolean>();
  private readonly planned = new Map<string, boolean>();

  constructor(private readonly root: string) {
    this.fallback = new IgnoreFiles(root);
  }

  /** A tracked file is not ignored, whatever the rules say. */
  ignoresFile(path: string): boolean {
    const directory = posix.dirname(path);
    const listed = this.listingFor(directory);
    if (!listed) return this.fallback.ignoresFile(path);
    return listed.has(path) || this.ignoresDirectory(directory);
  }

  ignoresDirectory(path: string): boolean {
    if (path === this.root) return false;
    return remember(this.directories, path, () => {
      const parent = posix.dirname(path);
      const listed = this.listingFor(parent);
      if (!listed) return this.fallback.ignoresDirectory(path);
      return listed.has(path) || this.ignoresDirectory(parent);
    });
  }

  /** For a file that does not exist yet. */
  wouldIgnore(path: string): boolean {
    const directory = posix.dirname(path);
    if (stat(path)) return this.ignoresFile(path);
    if (!this.listingFor(directory)) return this.fallback.ignoresFile(path);
    return remember(this.planned, path, () => isIgnoredByRule(this.topOf(directory), path));
  }

  /** The submodule or other nested repository that holds a directory, or else the root. */
  topOf(directory: string): string {
    return remember(this.tops, directory, () => {
      if (directory === this.root || !isWithin(this.root, directory)) return this.root;
      return isGitRoot(directory) ? directory : this.topOf(posix.dirname(directory));
    });
  }

  /** Whether a change to this file would not be a part of the root's own commits. */
  isInSubmodule(path: string): boolean {
    const top = this.topOf(stat(path)?.isDirectory() ? path : posix.dirname(path));
    return top !== this.root && upFrom(this.root).some(isGitRoot);
  }

  private listingFor(directory: string): ReadonlySet<string> | undefined {
    if (!isWithin(this.root, directory)) return undefined;
    const top = this.topOf(directory);
    return remember(this.listings, top, () => {
      if (!upFrom(top).some(isGitRoot)) return undefined;
      // A project inside another's ignored folder is not subject to that one's rules.
      if (!isGitRoot(top) && isIgnoredByRule(top, top)) return undefined;
      const flags = ['-z', '--others', '--ignored', '--exclude-standard', '--directory'];
      const paths = git(top, 'ls-files', ...flags)?.split('\0');
      return paths && new Set(paths.filter(Boolean).map((path) => absolute(top, path)));
    });
  }
}

function isIgnoredByRule(cwd: string, path: string): boolean {
  return git(cwd, 'check-ignore', '--quiet', '--', path) !== undefined;
}

/** Undefined if git is missing, refuses the repository, or answers no. */
function git(cwd: string, ...args: string[]): string | undefined {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !LOCATING_VARIABLES.test(name)),
  );
  const { status, stdout } = spawnSync('git', ['-c', 'core.fsmonitor=', ...args], {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return status === 0 ? stdout : undefined;
}
