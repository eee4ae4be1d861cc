import { ts } from 'ts-morph';
import { moduleOf } from './module-syntax';

export interface ImportedName {
  readonly name: ts.Identifier;
  /** An export's name, `default`, or `*` for the whole namespace. */
  readonly imported: string;
  readonly specifier: string;
}

/** The names that a file's top-level imports and requires bind. */
export function importedNamesOf(file: ts.SourceFile): ImportedName[] {
  return file.statements.flatMap((statement) => {
    const specifier = moduleOf(aliasedBy(statement) ?? statement)?.text;
    if (specifier === undefined) return [];
    return namesBoundBy(statement).map(([name, imported]) => ({ name, imported, specifier }));
  });
}

/** The `import adt = require(…)` that an `import Option = adt.Option` draws on. */
function aliasedBy(statement: ts.Statement): ts.Statement | undefined {
  if (!ts.isImportEqualsDeclaration(statement)) return undefined;
  const reference = statement.moduleReference;
  if (!ts.isQualifiedName(reference)) return undefined;
  return statement
    .getSourceFile()
    .statements.filter(ts.isImportEqualsDeclaration)
    .find(({ name }) => name.text === reference.left.getText());
}

/** The local names of an `import` or a `require`, each with the export that it stands for. */
function namesBoundBy(statement: ts.Statement): [ts.Identifier, string][] {
  const members = (
    elements: readonly (ts.ImportSpecifier | ts.BindingElement)[],
  ): [ts.Identifier, string][] =>
    elements.flatMap(({ name, propertyName }) =>
      ts.isIdentifier(name) ? [[name, (propertyName ?? name).getText()]] : [],
    );
  if (ts.isImportEqualsDeclaration(statement)) {
    const { name, moduleReference: reference } = statement;
    return [[name, ts.isQualifiedName(reference) ? reference.right.text : '*']];
  }
  if (ts.isVariableStatement(statement)) {
    const [{ name }] = statement.declarationList.declarations;
    if (ts.isIdentifier(name)) return [[name, '*']];
    return ts.isObjectBindingPattern(name) ? members(name.elements) : [];
  }
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
  const named = clause?.namedBindings;
  const own: [ts.Identifier, string][] = clause?.name ? [[clause.name, 'default']] : [];
  if (!named) return own;
  return [
    ...own,
    ...(ts.isNamespaceImport(named)
      ? [[named.name, '*'] satisfies [ts.Identifier, string]]
      : members(named.elements)),
  ];
}
