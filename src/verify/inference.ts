import { ts } from 'ts-morph';
import { walk } from '../analysis/tree';
import { groupBy } from '../code/memo';
import { inNodeModules } from '../project/paths';
import { inferredIn } from './declarations';

/**
 * Gives, for a declaration, the others from which its type may be inferred. It goes by names alone,
 * so it needs no checker and errs toward too many.
 */
export function inferenceSources(program: ts.Program): (node: ts.Node) => ReadonlySet<ts.Node> {
  const own = program.getSourceFiles().filter(({ fileName }) => !inNodeModules(fileName));
  const byName = groupBy(own.flatMap(carriersIn), (node) => node.name?.getText() ?? 'default');
  return (start) => {
    const reached = new Set([start]);
    const names = new Set<string>();
    const follow = (name: string): void => {
      if (!names.has(name)) byName.get(name)?.forEach((node) => reached.add(node));
      names.add(name);
    };
    for (const node of reached) {
      if (ts.isImportClause(node)) follow('default');
      else walk([node], (inner) => void (ts.isMemberName(inner) && follow(inner.text)));
    }
    return reached;
  };
}

/** What can hand an inferred type on: under another name, or by `typeof`. */
function carriersIn(source: ts.SourceFile): ts.NamedDeclaration[] {
  const renames = (items: readonly (ts.ImportSpecifier | ts.ExportSpecifier)[]): typeof items =>
    items.filter(({ propertyName }) => propertyName);
  const others = source.statements.flatMap((statement): readonly ts.NamedDeclaration[] => {
    if (ts.isImportDeclaration(statement) && statement.importClause) {
      const { name, namedBindings: named } = statement.importClause;
      return [
        ...(name ? [statement.importClause] : []),
        ...(named && ts.isNamedImports(named) ? renames(named.elements) : []),
      ];
    }
    if (ts.isExportDeclaration(statement)) {
      const named = statement.exportClause;
      return named && ts.isNamedExports(named) ? renames(named.elements) : [];
    }
    const isType = ts.isTypeAliasDeclaration(statement) || ts.isInterfaceDeclaration(statement);
    return isType && /\btypeof\b/.test(statement.getText()) ? [statement] : [];
  });
  return [...inferredIn(source).values(), ...others];
}
