import { posix } from 'node:path';
import { AdtshiftError } from '../../catalog/errors';
import { remember } from '../../code/memo';
import { declaredDependencies, readManifest } from '../../project/packages';
import { relativeTo } from '../../project/paths';
import type { Repository } from '../../project/repository';
import { isRuntimeText } from '../../project/runtime-file';
import { readSource } from '../../project/sources';
import type { OwnResult } from '../../targets/own/shape';
import { importedFrom, isGeneral, ownResultsIn, type Texts } from './find';

export const SHAPE = '`{ ok: true; value: T } | { ok: false; error: E }`';

const ANY_RESULT = /^export\s+(?:type|(?:abstract\s+)?class)\s+Result\s*<\s*\w[^<>]*,/m;

/** Finds the Result that each package has of its own, or takes from a sibling. */
export class OwnResults {
  private readonly declared = new Map<string, OwnResult[]>();

  constructor(
    private readonly repository: Repository,
    private readonly root: string,
    /** The files of a package that are not tests. */
    private readonly textsOf: (directory: string) => Texts,
  ) {}

  /** The one in the file that a setting names. */
  named(path: string, directory: string): OwnResult {
    const shown = relativeTo(this.root, path);
    const text = readSource(path)?.text;
    if (text === undefined) throw new AdtshiftError(`The Result module ${shown} does not exist.`);
    const home = this.repository.packageOf(path);
    const found = ownResultsIn([path], new Map([...this.textsOf(home), [path, text]]), home);
    const own = found.find(isGeneral) ?? found.at(0);
    if (!own) {
      throw new AdtshiftError(
        `${shown} exports no type that adtshift can write as a Result. It takes a union of two plain objects, such as ${SHAPE}.`,
      );
    }
    const name = home === directory ? undefined : readManifest(home)?.name;
    if (name === undefined || !this.siblingsOf(directory).includes(home)) return own;
    return importedFrom(specifierOf(own, name, this.textsOf(directory)) ?? name, own);
  }

  /** Those that a package declares, or else those that it imports from its workspace. */
  foundFor(directory: string): OwnResult[] {
    const own = this.declaredIn(directory);
    if (own.length > 0) return own;
    return this.siblingsOf(directory)
      .flatMap((sibling) => this.declaredIn(sibling))
      .flatMap((each) => {
        const name = readManifest(each.home)?.name ?? '';
        const specifier = specifierOf(each, name, this.textsOf(directory));
        return specifier === undefined ? [] : importedFrom(specifier, each);
      });
  }

  /** A file that exports a `Result` of whatever form. */
  anyIn(directory: string): string | undefined {
    return [...this.textsOf(directory)].find(
      ([, text]) => ANY_RESULT.test(text) && !isRuntimeText(text),
    )?.[0];
  }

  private declaredIn(directory: string): OwnResult[] {
    return remember(this.declared, directory, () => {
      const texts = this.textsOf(directory);
      return ownResultsIn(texts.keys(), texts, directory).filter(isGeneral);
    });
  }

  private siblingsOf(directory: string): string[] {
    return Object.keys(declaredDependencies(directory)).flatMap(
      (name) => this.repository.membersByName().get(name) ?? [],
    );
  }
}

/** The package, or the path inside it, that these files import its Result from. */
function specifierOf({ type, ok }: OwnResult, name: string, texts: Texts): string | undefined {
  const wanted = [type.imported, ok.maker?.imported];
  for (const text of texts.values()) {
    for (const [, names, from] of text.matchAll(/\{([^{}]*)\}\s*from\s*['"]([^'"\n]+)/g)) {
      const isInside = from === name || from.startsWith(name + posix.sep);
      if (isInside && names.split(/[\s,]+/).some((each) => wanted.includes(each))) return from;
    }
  }
  return undefined;
}
