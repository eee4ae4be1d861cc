import { posix } from 'node:path';
import { remember } from '../../../code/memo';
import type { RepositoryText } from '../../../project/repository-text';
import { isConfig, withoutComments } from './named-paths';

const HAS_ALIASES = /alias|mapper|replace|"paths"/i;
const TARGET = /['"`](?:<rootDir>\/)?([\w.@/-]*\/[\w.-]*?)(\$\d|\*)?(?:\.[cm]?[jt]sx?)?['"`]/g;

interface Target {
  readonly file: string;
  readonly offset: number;
  readonly path: string;
  /** Any path that starts so. */
  readonly isPrefix: boolean;
}

const byRepository = new WeakMap<RepositoryText, readonly Target[]>();

/** The place of an alias that may lead to one module, and not to the other as well. */
export function aliasLeadingTo(
  module: string,
  other: string,
  repository: RepositoryText,
): string | undefined {
  const leadsTo = ({ path, isPrefix }: Target, each: string): boolean =>
    isPrefix ? each.startsWith(path) : each.replace(/(\/index)?\.\w+$/, '') === path;
  const target = targetsOf(repository).find(
    (each) => leadsTo(each, module) && !leadsTo(each, other),
  );
  return target && repository.placeAt(target.file, target.offset);
}

function targetsOf(repository: RepositoryText): readonly Target[] {
  return remember(byRepository, repository, () =>
    [...repository.modules, ...repository.otherFiles.filter((path) => /\.jsonc?$/.test(path))]
      .filter((file) => isConfig(file) && HAS_ALIASES.test(repository.textOf(file)))
      .flatMap((file) => {
        const text = withoutComments(repository.textOf(file));
        const start = text.search(HAS_ALIASES);
        return [...text.matchAll(TARGET)]
          .filter(({ index }) => index > start)
          .map(({ 1: path, 2: wildcard, index: offset }) => ({
            file,
            offset,
            path: posix.join(file, '..', path),
            isPrefix: !!wildcard,
          }));
      }),
  );
}
