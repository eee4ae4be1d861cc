import { posix } from 'node:path';
import { groupBy, remember } from '../../../code/memo';
import type { RepositoryText } from '../../../project/repository-text';
import { aliasLeadingTo } from './alias-targets';
import { isConfig, type NamedPath, namingFiles, pathsNaming } from './named-paths';

const DECLARED_EXPORT =
  /\bexport\s+(?:async\s+|abstract\s+)?(?:function\*?|class|const|let|var)\s+([\w$]+)|\bexport\s+(default)\b|\bexports\.([\w$]+)\s*=/g;
const LISTED_EXPORTS = /\bexport\s*\{([^}]*)\}(?!\s*from)|\bmodule\.exports\s*=\s*\{([^]*)/g;
const ALIAS =
  /(?:['"]([^'"\n]+)['"]\s*:|\b(?:find|replace)['"]?\s*:\s*['"/]([^\n,]+),|Replacement\w*\(\s*['"/]([^\n,]+),)/g;
const PLATFORM = /\.(native|ios|android|web|browser|node|windows|macos|tv)\.\w+$/;

interface Index {
  readonly byExport: ReadonlyMap<string, readonly { readonly path: string }[]>;
  /** Keys of config files that may be specifiers, by their last name. */
  readonly aliases: ReadonlyMap<
    string | undefined,
    readonly { file: string; start: number; end: number }[]
  >;
}

const indexes = new WeakMap<RepositoryText, Index>();

/**
 * A sentence on another module that a bundler or a test runner may load in this one's place, or the
 * other way round. The compiler sees only one of the two, so their signatures must stay alike.
 */
export function standInFor(
  module: string,
  names: readonly string[],
  repository: RepositoryText,
): string | undefined {
  const { byExport } = indexOf(repository);
  const alias = aliasOf(module, repository);
  if (alias) return `${alias} puts another module in the place of its own.`;
  for (const name of names) {
    for (const { path } of byExport.get(name) ?? []) {
      if (path === module || repository.packageOf(path) !== repository.packageOf(module)) continue;
      if (
        repository.importersOf(module).includes(path) &&
        !repository.isTest(path) &&
        !isVariant(module, path)
      )
        continue;
      const config = configSwapping(module, path, name, repository);
      if (config)
        return `${repository.placeAt(config.file, config.offset)} may put ${repository.placeAt(path)} in the place of its module.`;
      const target = aliasBetween(module, path, name, repository);
      if (target)
        return `${target} may put ${repository.placeAt(path)} in the place of its module.`;
      if (areTwins(module, path, name, repository))
        return `${repository.placeAt(path)} exports it too, and a bundler may load either.`;
    }
  }
  return undefined;
}

/** An alias leads to one of the two, and no import does. */
function aliasBetween(
  a: string,
  b: string,
  name: string,
  repository: RepositoryText,
): string | undefined {
  if (name === 'default' && stemOf(a) !== stemOf(b)) return undefined;
  const [unused, other] = repository.importersOf(a).length === 0 ? [a, b] : [b, a];
  const isShipped = repository.importersOf(unused).some((each) => !repository.isTest(each));
  return isShipped ? undefined : aliasLeadingTo(unused, other, repository);
}

function areTwins(a: string, b: string, name: string, repository: RepositoryText): boolean {
  const isUnused = (path: string): boolean => repository.importersOf(path).length === 0;
  if (isVariant(a, b) && [a, b].some((path) => PLATFORM.test(path))) return true;
  // Of two twins, the compiler finds one and nothing leads to the other.
  if (isUnused(a) === isUnused(b) || [a, b].some((path) => repository.isTest(path))) return false;
  return (
    isVariant(a, b) || (name !== 'default' && stemOf(a) === stemOf(b) && stemOf(a) !== 'index')
  );
}

/** `storage.ts`, `storage.native.ts` and `storage-browser.ts` */
function isVariant(a: string, b: string): boolean {
  const baseOf = (path: string): string => stemOf(path).replace(/[._-][a-z\d]+$/i, '');
  const isOneBase = baseOf(a) === stemOf(b) || stemOf(a) === baseOf(b) || baseOf(a) === baseOf(b);
  return posix.dirname(a) === posix.dirname(b) && isOneBase;
}

function configSwapping(
  module: string,
  other: string,
  name: string,
  repository: RepositoryText,
): NamedPath | undefined {
  const inConfigs = (path: string): NamedPath[] =>
    pathsNaming(path, repository).filter(({ file, member }) => isConfig(file) && !member);
  const isShipped = repository.importersOf(other).some((each) => !repository.isTest(each));
  const isNamesake = stemOf(module) === stemOf(other);
  return inConfigs(other).find(({ file, kind, parts }) => {
    if (kind !== 'file')
      return (
        kind === 'folder' &&
        parts.length > 0 &&
        isNamesake &&
        !isShipped &&
        stemOf(module) !== 'index'
      );
    const isBeside = inConfigs(module).some((each) => each.file === file && each.kind === 'file');
    return isBeside || (!isShipped && (name !== 'default' || isNamesake));
  });
}

/** The place of `'./session': './fakes/any.ts'`. */
function aliasOf(module: string, repository: RepositoryText): string | undefined {
  const keys = indexOf(repository).aliases.get(
    stemOf(module) === 'index' ? posix.basename(posix.dirname(module)) : stemOf(module),
  );
  for (const { file, start, end } of keys ?? []) {
    if (!module.startsWith(`${repository.packageOf(file)}/`)) continue;
    const isValue = (named: NamedPath): boolean =>
      named.file === file &&
      named.kind === 'file' &&
      named.offset >= end &&
      !/[,}]\s*['"{]|\n.*\n/.test(repository.textOf(file).slice(end, named.offset - 1));
    const leadsTo = (path: string): boolean => pathsNaming(path, repository).some(isValue);
    if (!leadsTo(module) && repository.modules.some(leadsTo))
      return repository.placeAt(file, start);
  }
  return undefined;
}

function indexOf(repository: RepositoryText): Index {
  return remember(indexes, repository, () => {
    const modules = repository.modules.filter((path) => !/\/__mocks__\/|\.d\.[cm]?ts$/.test(path));
    const exports = modules.flatMap((path) =>
      exportedBy(repository.textOf(path)).map((name) => ({ name, path })),
    );
    const keys = namingFiles(repository)
      .filter(
        (file) => isConfig(file) && /alias|mapper|replace|"browser"/i.test(repository.textOf(file)),
      )
      .flatMap((file) =>
        [...repository.textOf(file).matchAll(ALIAS)].flatMap((match) => {
          const key = match[1] ?? match[2] ?? match[3];
          const name = key
            .replaceAll('\\', '')
            .replace(/(\(?\.[cm]?[jt]sx?\)?\??)?\$?['"/]?$/, '')
            .match(/[\w.-]+$/)?.[0];
          const isSpecifier = /[/^$@~#]/.test(key);
          return isSpecifier
            ? [{ name, file, start: match.index, end: match.index + match[0].length }]
            : [];
        }),
      );
    return {
      byExport: groupBy(exports, ({ name }) => name),
      aliases: groupBy(keys, ({ name }) => name),
    };
  });
}

function exportedBy(text: string): string[] {
  const declared = [...text.matchAll(DECLARED_EXPORT)].map(
    (match) => match[1] ?? match[2] ?? match[3],
  );
  const listed = [...text.matchAll(LISTED_EXPORTS)].flatMap(
    (match) => (match[1] ?? match[2]).match(/[\w$]+(?=\s*(?:[,:(}]|$))/g) ?? [],
  );
  return [...new Set([...declared, ...listed])];
}

function stemOf(path: string): string {
  return posix.parse(path).name;
}
