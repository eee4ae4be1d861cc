import { posix } from 'node:path';
import { absolute, isDeclaration, isJavaScript, isWithin, relativeTo } from './paths';
import { readSource } from './sources';
import { optionsOnlyOf } from './tsconfig';

const COMPILED = /^\/\/# sourceMappingURL=|^Object\.defineProperty\(exports, "__esModule"/m;
const ENDING = /(?:\.d)?\.[cm]?[jt]sx?$/;

/**
 * Those of a repository's files that a compiler wrote. To be in an `outDir` is not enough, as a
 * hand-written script may be there too: the file must have a source, or a compiler's marks.
 */
export function buildOutputAmong(
  files: readonly string[],
  configs: readonly string[],
): Set<string> {
  const emittable = files.filter((file) => isJavaScript(file) || isDeclaration(file));
  if (emittable.length === 0) return new Set();
  const stemOf = (file: string): string => file.replace(ENDING, '');
  const stemsOf = (list: readonly string[]): Set<string> => new Set(list.map(stemOf));
  const typeScript = stemsOf(files.filter((file) => !isJavaScript(file) && !isDeclaration(file)));
  const javaScript = stemsOf(files.filter(isJavaScript));
  const directories = [...new Set(files.map(posix.dirname))];
  const isMarked = (file: string): boolean => COMPILED.test(readSource(file)?.text ?? '');

  const output = new Set(
    emittable.filter((file) => typeScript.has(stemOf(file)) && isMarked(file)),
  );
  for (const config of configs) {
    const home = posix.dirname(config);
    const { outDir, declarationDir, rootDir } = optionsOnlyOf(config);
    for (const out of [outDir, declarationDir].flatMap((path) => (path ? absolute(path) : []))) {
      const inside = emittable.filter((file) => isWithin(out, file));
      if (inside.length === 0) continue;
      const isApart = !isWithin(out, home);
      // Without `rootDir` the root is whichever folder holds all the inputs.
      const roots = isApart ? directories.filter((each) => isWithin(home, each)) : [];
      roots.push(home, absolute(home, rootDir ?? 'src'));
      const hasSource = (file: string): boolean =>
        roots
          .map((root) => posix.join(root, relativeTo(out, stemOf(file))))
          .some((stem) => typeScript.has(stem) || (javaScript.has(stem) && !isWithin(out, stem)));
      for (const file of inside) {
        if (hasSource(file) || (isApart && isMarked(file))) output.add(file);
      }
    }
  }
  return output;
}
