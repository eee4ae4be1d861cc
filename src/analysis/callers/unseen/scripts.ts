// Scripts that can come by the project's values without an import that leads to them.
import { remember } from '../../../code/memo';
import { isDeclaration, isJavaScript } from '../../../project/paths';
import type { RepositoryText } from '../../../project/repository-text';
import { blank, wordPattern } from './markup';
import { namingFiles, withoutComments } from './named-paths';

const BUILD_IMPORT =
  /\b(?:from|import|require)\s*\(?\s*['"`](\.[^'"`\n]*\/(?:dist|build|out)\/[^'"`\n]*)/g;
const MODULE_SYNTAX = /\b(import|export|exports|require)\b/;
const EVALUATED = /\b(?:eval\w*|execute_?[sS]cript\w*)\(\s*f?(['"`])(?:(?!\1).)+/g;

interface Script {
  readonly path: string;
  /** Its text, with all but the code blanked. */
  readonly code: string;
  /**
   * `bundle`: it imports a build that mirrors no source. `declared`: the compiler reads its `.d.ts`
   * instead. `global`: it has no imports, and runs beside the project's code.
   */
  readonly kind: 'bundle' | 'declared' | 'global';
}

const byRepository = new WeakMap<RepositoryText, readonly Script[]>();

/** The place in such a script that may call, or for a member provide, a function of this name. */
export function scriptUsing(
  { name, module, isMember }: { name: string; module: string; isMember: boolean },
  repository: RepositoryText,
): string | undefined {
  for (const { path, code, kind } of scriptsOf(repository)) {
    if (path === module || !code.includes(name)) continue;
    if (repository.packageOf(path) !== repository.packageOf(module)) continue;
    const defined = code.search(
      wordPattern(name, undefined, String.raw`\s*(?:[:=](?!=)|\([^()]*\)\s*\{)`),
    );
    const called = code.search(wordPattern(name, String.raw`\.`, String.raw`\s*\(`));
    const at = {
      bundle: isMember ? called : code.search(wordPattern(name)),
      declared: isMember ? Math.max(called, defined) : -1,
      // A library that is copied in calls its own functions.
      global: defined < 0 ? called : -1,
    }[kind];
    if (at >= 0) return repository.placeAt(path, at);
  }
  return undefined;
}

function scriptsOf(repository: RepositoryText): readonly Script[] {
  return remember(byRepository, repository, () => {
    const declared = new Set(repository.modules.filter(isDeclaration).map(stemOf));
    return namingFiles(repository).flatMap((path): Script[] => {
      const text = repository.textOf(path);
      const isLost = ({ 1: specifier }: RegExpMatchArray): boolean =>
        repository.resolve(specifier, path).length === 0;
      const whole = (kind: Script['kind']): Script[] => [
        { path, kind, code: withoutComments(text) },
      ];
      if ([...text.matchAll(BUILD_IMPORT)].some(isLost)) return whole('bundle');
      if (isJavaScript(path) && declared.has(stemOf(path))) return whole('declared');
      if (isJavaScript(path) && !MODULE_SYNTAX.test(text)) return whole('global');
      return [...text.matchAll(EVALUATED)].map(({ 0: call, index }) => ({
        path,
        kind: 'global',
        code: blank(text.slice(0, index)) + call,
      }));
    });
  });
}

function stemOf(path: string): string {
  return path.replace(/(\.d)?\.\w+$/, '');
}
