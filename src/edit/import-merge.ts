import { ts } from 'ts-morph';
import type { Hunk } from './hunks';
import { specifierText } from './import-lines';
import type { ImportNeed } from './import-need';
import { openingImports } from './import-position';
import { isJavaScriptFile, requireArgument } from './module-syntax';

type Names = ts.NodeArray<ts.ImportSpecifier | ts.BindingElement>;

/** Drops `type` from the names that are now needed as values, and keeps it on the others. */
export function upgradeHunks(
  file: ts.SourceFile,
  declaration: ts.ImportDeclaration,
  values: readonly ImportNeed[],
): Hunk[] {
  const clause = declaration.importClause;
  const isValue = (name: ts.Identifier): boolean => values.some(({ local }) => local === name.text);
  if (!clause || !importedNames(declaration).some(isValue)) return [];
  const dropType = (node: ts.Node): Hunk => {
    const start = node.getStart(file);
    return { start, end: start + node.getText(file).search(/(?<=^type[ \t]*)[^ \t]/), text: '' };
  };
  const elements = namedImportsOf(declaration) ?? [];
  if (!clause.isTypeOnly) {
    return elements.filter(({ isTypeOnly, name }) => isTypeOnly && isValue(name)).map(dropType);
  }
  const types = elements.filter(({ name }) => !isValue(name));
  return [dropType(clause), ...types.map((element) => insertAt(element.getStart(file), 'type '))];
}

/** Adds named imports to one of these statements. Empty if none can take them. */
export function mergeHunks(
  file: ts.SourceFile,
  existing: readonly ts.Statement[],
  upgraded: readonly ts.Statement[],
  needs: readonly ImportNeed[],
): Hunk[] {
  const declarations = existing
    .filter(ts.isImportDeclaration)
    .filter((declaration) => namedImportsOf(declaration)?.length);
  const isTypeOnly = (declaration: ts.ImportDeclaration): boolean =>
    !!declaration.importClause?.isTypeOnly && !upgraded.includes(declaration);
  const types = needs.every((need) => need.typeOnly) ? declarations.find(isTypeOnly) : undefined;
  const declaration = types ?? declarations.find((candidate) => !isTypeOnly(candidate));

  const names = declaration
    ? namedImportsOf(declaration)
    : existing.map((statement) => requiredNames(file, statement)).find(Boolean);
  if (!names) return [];
  const form = !declaration ? 'require' : types ? 'plain' : 'marked';
  return needs.map((need) => addName(file, names, need.local, specifierText(need, form)));
}

export function importedNames({ importClause }: ts.ImportDeclaration): ts.Identifier[] {
  const bindings = importClause?.namedBindings;
  const bound = bindings && ts.isNamedImports(bindings) ? bindings.elements : [bindings];
  return [importClause, ...bound].flatMap((node) => node?.name ?? []);
}

function namedImportsOf({
  importClause,
}: ts.ImportDeclaration): ts.NodeArray<ts.ImportSpecifier> | undefined {
  const bindings = importClause?.namedBindings;
  return bindings && ts.isNamedImports(bindings) ? bindings.elements : undefined;
}

/** The names of `const { a } = require('x')`, if it runs before any other code. */
function requiredNames(file: ts.SourceFile, statement: ts.Statement): Names | undefined {
  if (!ts.isVariableStatement(statement) || !isJavaScriptFile(file)) return undefined;
  const [{ name, initializer }] = statement.declarationList.declarations;
  if (!ts.isObjectBindingPattern(name) || !requireArgument(initializer)) return undefined;
  const isPlain = name.elements.length > 0 && name.elements.every((e) => !e.dotDotDotToken);
  return isPlain && openingImports(file).includes(statement) ? name.elements : undefined;
}

/** In order if the names are sorted, else last; first where that would displace a comment. */
function addName(file: ts.SourceFile, names: Names, local: string, text: string): Hunk {
  const lead = file.text.slice(names.pos, names[0].getStart(file));
  const gap = /\r?\n[ \t]*$/.exec(lead)?.[0] ?? ' ';
  const keys = names.map(({ name }) => name.getText(file).toLowerCase());
  const isSorted = keys.every((key, index) => index === 0 || keys[index - 1] <= key);
  const hasComments = /\/[/*]/.test(file.text.slice(names.pos, names.end + 4));
  const inOrder = isSorted ? keys.findIndex((key) => local.toLowerCase() < key) : -1;
  const next = hasComments ? 0 : inOrder;
  if (next < 0) return insertAt(names[names.length - 1].end, `,${gap}${text}`);
  const isTight = next === 0 && lead === '';
  return insertAt(names[next].pos, isTight ? `${text}, ` : `${gap}${text},`);
}

function insertAt(position: number, text: string): Hunk {
  return { start: position, end: position, text };
}
