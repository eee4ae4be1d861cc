import { remember } from '../../../code/memo';
import type { RepositoryText } from '../../../project/repository-text';
import { wordPattern } from './markup';
import { isConfig, loadersOf, type NamedPath, namingFiles, pathsNaming } from './named-paths';

/** What these name is the public API, which has rules of its own. */
const MANIFEST = /\/((ng-)?package|jsr|deno)\.jsonc?$/;
const HANDLER_KEY =
  /\b(?:handler|entry[_-]?point|(?:function[_-]?)?target|function)['"]?\s*[:= ]\s*['"]?([\w$]+)['"]?\s*(?:[,\s]|$)/gi;

const handlersByRepository = new WeakMap<
  RepositoryText,
  ReadonlyMap<string, { file: string; offset: number }>
>();

export interface Export {
  readonly module: string;
  /** All the names that it goes by. */
  readonly names: readonly string[];
  /** Whether a module that is no test imports it, which would explain why it is exported. */
  readonly isImported: boolean;
}

/** A sentence on what may load an export by its module's path, or by its name alone. */
export function loaderOf(
  { module, names, isImported }: Export,
  repository: RepositoryText,
): string | undefined {
  const loaders = loadersOf(repository).filter(
    ({ file }) => repository.packageOf(file) === repository.packageOf(module),
  );
  const isOrphan = repository.importersOf(module).every((each) => repository.isTest(each));
  const isUnexplained = !isImported || names.includes('default');
  const reaches = (named: NamedPath): boolean => {
    const { kind, member, file, parts } = named;
    if (kind === 'load') return true;
    if (member) return member.split('.').some((each) => names.includes(each));
    if (MANIFEST.test(file)) return false;
    const isLoadedHere = !isConfig(file) && loaders.length > 0;
    if (kind === 'file') {
      const before = isConfig(file) ? undefined : `['"\`]`;
      const text = repository.textOf(file);
      const isNamed = names.some(
        (name) => name !== 'default' && wordPattern(name, before, '(?![./-])').test(text),
      );
      return isUnexplained || isNamed || loaders.some((each) => each.file === file);
    }
    // One that takes in the whole package singles nothing out.
    if (parts.every((part) => /^\*+$/.test(part))) return false;
    return isOrphan || isLoadedHere || (!isConfig(file) && isUnexplained);
  };
  const named = pathsNaming(module, repository).find(reaches);
  if (named) {
    const place = repository.placeAt(named.file, named.offset);
    if (named.member) return `${place} names it, for other code to call.`;
    if (named.kind === 'file') return `${place} names its module, for other code to load.`;
    return `${place} names a ${named.kind === 'folder' ? 'folder' : 'pattern'} that its module is loaded by.`;
  }
  const handler = names.map((name) => handlersOf(repository).get(name)).find(Boolean);
  if (handler)
    return `${repository.placeAt(handler.file, handler.offset)} names it, for other code to call.`;
  const [loader] = isOrphan ? loaders.filter(({ file }) => file !== module) : [];
  return (
    loader &&
    `Nothing imports its module, and ${repository.placeAt(loader.file, loader.offset)} loads modules by a computed path.`
  );
}

/** `entryPoint: sendMail` and `--target=sendMail` */
function handlersOf(
  repository: RepositoryText,
): ReadonlyMap<string, { file: string; offset: number }> {
  return remember(handlersByRepository, repository, () => {
    const modules = new Set(repository.modules);
    const data = namingFiles(repository).filter((file) => !modules.has(file));
    const found = data.flatMap((file) =>
      [...repository.textOf(file).matchAll(HANDLER_KEY)]
        .filter(([whole]) => /[:=]|^entry/i.test(whole))
        .map(({ 1: name, index: offset }) => [name, { file, offset }] as const),
    );
    return new Map(found.filter(([name]) => name !== 'default'));
  });
}
