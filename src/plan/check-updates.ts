import { ts } from 'ts-morph';
import { isFunction, walk } from '../analysis/tree';
import type { Notice } from './plan';
import type { Stage } from './stage';
import { orderless, surfaceOf } from './units';
import { errorsIn, summaryOf } from './verify';
import { groupBy } from '../code/memo';
import { inNodeModules, relativeTo } from '../project/paths';

/** The type errors that any new texts add to a project. Nothing is assumed about what was edited. */
export function errorsAddedBy(texts: ReadonlyMap<string, string>, before: Stage): Notice[] {
  const { compiler, root } = before.setting;
  const program = compiler.program(texts);
  program.getTypeChecker();
  const edited = [...texts.keys()].flatMap((path) => program.getSourceFile(path) ?? []);
  const isSeenOutside = edited.some(
    (source) =>
      outlineOf(source, program) !== outlineOf(source, before.program) &&
      before.program.getSourceFile(source.fileName),
  );
  const isOwn = (source: ts.SourceFile): boolean =>
    !source.isDeclarationFile && !inNodeModules(source.fileName);

  return (isSeenOutside ? program.getSourceFiles().filter(isOwn) : edited).flatMap((source) => {
    const errors = errorsIn({ program, source });
    const old = errors.length > 0 ? before.program.getSourceFile(source.fileName) : undefined;
    const keyOf = (error: ts.Diagnostic): string => `${error.code} ${orderless(summaryOf(error))}`;
    const known = groupBy(old ? errorsIn({ program: before.program, source: old }) : [], keyOf);
    return errors
      .filter((error) => !known.get(keyOf(error))?.pop())
      .map((error) => {
        const { line, character } = source.getLineAndCharacterOfPosition(error.start ?? 0);
        return {
          file: relativeTo(root, source.fileName),
          line: line + 1,
          column: character + 1,
          message: summaryOf(error),
        };
      });
  });
}

/** All that other files can see of one: its declarations without their bodies, and inferred types. */
function outlineOf({ fileName }: ts.SourceFile, program: ts.Program): string | undefined {
  const source = program.getSourceFile(fileName);
  if (!source) return undefined;
  const words: string[] = [];
  walk(source.statements, (node) => {
    const { parent } = node;
    const isBody = isFunction(parent) && parent.body === node;
    const isValue =
      (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) &&
      parent.initializer === node;
    if (isBody || isValue || ts.isImportDeclaration(node)) return false;
    words.push('text' in node ? String(node.text) : String(node.kind));
    return true;
  });
  return JSON.stringify([words, ...surfaceOf(source, program.getTypeChecker())]);
}
