import { ts } from 'ts-morph';
import { usesOf } from '../../../analysis/bindings';
import { mayBeMocked } from '../../../analysis/mocks/replaced';
import { importedNames } from '../../../edit/import-merge';
import type { ProgramContext } from '../program';

/** Whether a file can import a value from a module and run nothing that it did not run before. */
export function canImportValue(
  specifier: string,
  source: ts.SourceFile,
  context: ProgramContext,
): boolean {
  const module = context.resolveModule(specifier, source);
  if (mayBeMocked(module?.fileName ?? specifier, context.program)) return false;
  const imports = valueImportsOf(source, context);
  if (!module) return imports.includes(specifier);
  const isLoaded = imports.some((each) => context.resolveModule(each, source) === module);
  return isLoaded || onlyDeclares(module, context);
}

/** The compiler drops an import whose names are only used as types. */
function valueImportsOf(source: ts.SourceFile, context: ProgramContext): string[] {
  const isValue = (name: ts.Identifier): boolean =>
    usesOf(name, context.fileOf(source)).some(
      (use) => !ts.isPartOfTypeNode(use) && !ts.findAncestor(use, ts.isTypeQueryNode),
    );
  return source.statements
    .filter(ts.isImportDeclaration)
    .filter((each) => !each.importClause || importedNames(each).some(isValue))
    .map(({ moduleSpecifier }) => moduleSpecifier.getText().slice(1, -1));
}

function onlyDeclares(module: ts.SourceFile, context: ProgramContext): boolean {
  const isInert = (node: ts.Statement): boolean =>
    ts.isImportDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isFunctionDeclaration(node) ||
    (ts.isClassDeclaration(node) && !/\bstatic\b|^\s*@/m.test(node.getText()));
  return module.statements.every(isInert) && valueImportsOf(module, context).length === 0;
}
