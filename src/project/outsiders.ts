import { globSync } from 'tinyglobby';
import { absolute } from './paths';
import type { Repository } from './repository';
import type { Sources } from './sources';

const UNREADABLE = '**/*.{vue,svelte,astro,mdx,marko,gts,gjs}';

/** Finds by their text the files of a repository that may use a module, without compiling any. */
export class Outsiders {
  private unreadable: readonly string[] | undefined;

  constructor(
    private readonly repository: Repository,
    private readonly sources: Sources,
  ) {}

  /** The first mention of one of the names in a file that holds code the compiler cannot read. */
  unreadMentionOf(names: readonly string[]): { path: string; line: number } | undefined {
    const { root, gitIgnore } = this.repository;
    this.unreadable ??= globSync(UNREADABLE, { cwd: root, ignore: ['**/node_modules/**'] })
      .map((file) => absolute(root, file))
      .filter((file) => !gitIgnore.ignoresFile(file))
      .sort();
    const word = wordPattern(names);
    for (const path of this.unreadable) {
      // Prose and its examples call nothing.
      const text = path.endsWith('.mdx')
        ? this.textOf(path).replace(/```[^]*?```|^(?!import |export ).+/gm, blank)
        : this.textOf(path);
      const at = text.search(word);
      if (at >= 0) return { path, line: text.slice(0, at).split('\n').length };
    }
    return undefined;
  }

  private textOf(file: string): string {
    return this.sources.read(file)?.text ?? '';
  }
}

function wordPattern(names: readonly string[]): RegExp {
  const choices = names.map((name) => name.replace(/\W/g, '\\$&')).join('|');
  return new RegExp(`(?<![\\w$])(?:${choices})(?![\\w$])`);
}

function blank(text: string): string {
  return text.replace(/.+/g, '');
}
