import { ts } from 'ts-morph';
import { groupBy } from '../code/memo';
import type { Build } from '../project/compiler';
import { inNodeModules } from '../project/paths';

/** These files, and each of the project's that can see a type which one of them declares. */
export function filesThatSee({ program, imports }: Build, paths: readonly string[]): string[] {
  const importers = groupBy(imports, ({ resolved }) => resolved?.resolvedFileName);
  const reached = new Set(paths);
  for (const path of reached) for (const { from } of importers.get(path) ?? []) reached.add(from);
  const own = program.getSourceFiles().filter(({ fileName }) => !inNodeModules(fileName));
  const isSeenByAll = own.some((source) => reached.has(source.fileName) && declaresGlobals(source));
  return own
    .filter((source) => !source.isDeclarationFile && (isSeenByAll || reached.has(source.fileName)))
    .map(({ fileName }) => fileName);
}

/** A script, or a module with a `declare global` or `declare module`. */
function declaresGlobals(source: ts.SourceFile): boolean {
  return (
    !ts.isExternalModule(source) ||
    source.statements.some(
      (statement) =>
        ts.isModuleDeclaration(statement) &&
        (ts.isStringLiteral(statement.name) || statement.flags & ts.NodeFlags.GlobalAugmentation),
    )
  );
}
