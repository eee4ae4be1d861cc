import { spawnSync } from 'node:child_process';
import { homedir } from 'node:os';
import { posix } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { remember } from '../code/memo';
import { absolute, isWithin, relativeTo, stat, upFrom } from './paths';
import { readSource } from './sources';

/** Git's ignore rules, read directly so that they also hold where there is no git. */
export class GitIgnore {
  private readonly rules = new Map<string, Ignore | undefined>();
  private readonly directories = new Map<string, boolean>();
  private top: string;

  constructor(root: string) {
    this.top = upFrom(root).find(isGitRoot) ?? root;
    // A project inside another's ignored folder is not subject to that one's rules.
    if (this.ignoresDirectory(root)) {
      this.top = root;
      this.directories.clear();
    }
  }

  ignoresFile(path: string): boolean {
    return this.ignoresDirectory(posix.dirname(path)) || this.matches(path, '');
  }

  ignoresDirectory(path: string): boolean {
    if (path === this.top || !isWithin(this.top, path)) return false;
    return remember(
      this.directories,
      path,
      () => this.ignoresDirectory(posix.dirname(path)) || this.matches(path, '/'),
    );
  }

  private matches(path: string, suffix: string): boolean {
    for (let directory = path; directory !== this.top && isWithin(this.top, directory);) {
      directory = posix.dirname(directory);
      const verdict = this.rulesIn(directory)?.test(relativeTo(directory, path) + suffix);
      if (verdict?.ignored || verdict?.unignored) return verdict.ignored;
    }
    return false;
  }

  private rulesIn(directory: string): Ignore | undefined {
    return remember(this.rules, directory, () => {
      const files = [...personalRuleFiles(directory), posix.join(directory, '.gitignore')];
      const patterns = files.flatMap((file) => readSource(file)?.text ?? []).join('\n');
      if (patterns === '') return undefined;
      return ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
    });
  }
}

export function isGitRoot(directory: string): boolean {
  return stat(posix.join(directory, '.git')) !== undefined;
}

function personalRuleFiles(directory: string): string[] {
  if (!isGitRoot(directory)) return [];
  const configured = spawnSync('git', ['config', '--path', 'core.excludesFile'], {
    cwd: directory,
    encoding: 'utf8',
  }).stdout?.trim();
  const standard = absolute(process.env.XDG_CONFIG_HOME || `${homedir()}/.config`, 'git/ignore');
  return [absolute(directory, configured || standard), posix.join(directory, '.git/info/exclude')];
}
