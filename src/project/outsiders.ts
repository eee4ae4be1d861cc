import { posix } from 'node:path';
import { globSync } from 'tinyglobby';
import { ts } from 'ts-morph';
import { remember } from '../code/memo';
import { readManifest } from './packages';
import { absolute, isWithin } from './paths';
import type { Repository } from './repository';
import type { Sources } from './sources';

const UNREADABLE = '**/*.{vue,svelte,astro,mdx,marko,gts,gjs}';
const SPECIFIER = /(?:from|import|require|[mM]ock\w*|Actual)\s*\(?\s*['"`]([^'"`\n]+)/g;

/** Finds by their text the files of a repository that may use a module, without compiling any. */
export class Outsiders {
  private readonly specifiers = new Map<string, string[]>();
  private readonly reach = new Map<string, readonly string[]>();
  private unreadable: readonly string[] | undefined;

  constructor(
    private readonly repository: Repository,
    private readonly sources: Sources,
  ) {}

  /** Those that may import the module itself, or mention one of the names. */
  usersOf(names: readonly string[], module: string, isKnown: (file: string) => boolean): string[] {
    const word = wordPattern(names);
    const { name, dir } = posix.parse(module);
    const stem = name === 'index' ? posix.basename(dir) : name;
    return this.thatReach(this.repository.packageOf(module)).filter(
      (file) =>
        !isKnown(file) &&
        (this.specifiersIn(file).some((each) => posix.parse(each).name === stem) ||
          word.test(this.textOf(file))),
    );
  }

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

  /** The files of a package, and of each other package that imports from it. */
  private thatReach(home: string): readonly string[] {
    return remember(this.reach, home, () => {
      const { repository } = this;
      const reached = new Set([home]);
      for (const target of reached) {
        const name = readManifest(target)?.name;
        for (const file of repository.sourceFiles) {
          const own = repository.packageOf(file);
          if (!reached.has(own) && this.importsFrom(file, target, name)) reached.add(own);
        }
      }
      return repository.sourceFiles.filter((file) => reached.has(repository.packageOf(file)));
    });
  }

  private importsFrom(file: string, home: string, name: string | undefined): boolean {
    const options = this.repository.ownerOf(file)?.options;
    const isInside = (path: string | undefined): boolean =>
      path !== undefined && isWithin(home, path) && this.repository.packageOf(`${path}/.`) === home;
    return this.specifiersIn(file).some((specifier) => {
      if (specifier.startsWith('.')) return isInside(posix.join(file, '..', specifier));
      if (name !== undefined && isWithin(name, specifier)) return true;
      const isAliased = Object.keys(options?.paths ?? {}).some((key) =>
        specifier.startsWith(key.replace(/\*.*/, '')),
      );
      const resolved =
        options && isAliased && ts.resolveModuleName(specifier, file, options, ts.sys);
      return !!resolved && isInside(resolved.resolvedModule?.resolvedFileName);
    });
  }

  private specifiersIn(file: string): string[] {
    return remember(this.specifiers, file, () =>
      [...this.textOf(file).matchAll(SPECIFIER)].map(([, specifier]) => specifier),
    );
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
