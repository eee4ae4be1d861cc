import { ts } from 'ts-morph';
import { isFunction, walk } from '../analysis/tree';
import type { Build } from '../project/compiler';
import { relativeTo } from '../project/paths';
import { inferredIn } from '../verify/declarations';
import { filesThatSee } from '../verify/importers';
import type { Notice } from './plan';
import type { Stage } from './stage';

/** The type errors that any new texts add to a project. Nothing is assumed about what was edited. */
export async function errorsAddedBy(
  texts: ReadonlyMap<string, string>,
  before: Stage,
): Promise<Notice[]> {
  const { compiler, verifier, root } = before.setting;
  const after = compiler.build(texts);
  try {
    const edited = [...texts.keys()];
    const seen = filesThatSee(after, await seenOutside(edited, before, after));
    const errors = await verifier.addedErrors(before.build, after, [
      ...new Set([...edited, ...seen]),
    ]);
    return errors.map(({ path, offset, message }) => {
      const place = after.program.getSourceFile(path)?.getLineAndCharacterOfPosition(offset);
      const { line = 0, character = 0 } = place ?? {};
      return { file: relativeTo(root, path), line: line + 1, column: character + 1, message };
    });
  } finally {
    verifier.forget(after);
  }
}

/** The files that now show something else to their importers. */
async function seenOutside(paths: string[], before: Stage, after: Build): Promise<string[]> {
  const reshaped: string[] = [];
  const pairs = paths.flatMap((path) => {
    const [old, now] = [before, after].map(({ program }) => program.getSourceFile(path));
    if (!old || !now) return [];
    if (outlineOf(old) !== outlineOf(now)) reshaped.push(path);
    const was = inferredIn(old);
    return [...inferredIn(now)].flatMap(([name, node]) => {
      const declaration = was.get(name);
      return declaration ? { path, before: declaration, after: node } : [];
    });
  });
  const retyped = await before.setting.verifier.changedTypes(before.build, after, pairs);
  return [...reshaped, ...retyped.map(({ path }) => path)];
}

/** A file's declarations, without their bodies and values. */
function outlineOf(source: ts.SourceFile): string {
  const words: string[] = [];
  walk(source.statements, (node) => {
    const { parent } = node;
    const isBody = isFunction(parent) && parent.body === node;
    const isValue =
      (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) &&
      parent.initializer === node &&
      !isFunction(node);
    if (isBody || isValue || ts.isImportDeclaration(node)) return false;
    words.push('text' in node ? String(node.text) : String(node.kind));
    return true;
  });
  return JSON.stringify(words);
}
