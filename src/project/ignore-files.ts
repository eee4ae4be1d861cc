import { posix } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { remember } from '../code/memo';
import { isGitRoot, isWithin, relativeTo, upFrom } from './paths';
import { readSource } from './sources';

/** Git's ignore rules, read directly, for where there is no git to ask. */
export class IgnoreFiles {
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
      const files = ['.git/info/exclude', '.gitignore'].map((name) => posix.join(directory, name));
      const patterns = files.flatMap((file) => readSource(file)?.text ?? []).join('\n');
      if (patterns === '') return undefined;
      return ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
    });
  }
}
