import { ts } from 'ts-morph';
import type { FileStyle } from './file-style';
import { byPosition, type Hunk } from './hunks';
import { importLines, specifierText } from './import-lines';
import type { ImportNeed } from './import-need';
import { insertImportLines } from './import-position';
import { isJavaScriptFile, isModule, moduleOf, requireArgument } from './module-syntax';

export { unusedImportHunks } from './unused-imports';

/** False for a script: an import would make its globals private. */
export function canImport(file: ts.SourceFile): boolean {
  return isModule(file);
}

/** The edits that give the file these imports. Needs may repeat, or be met already. */
export function importHunks(
  file: ts.SourceFile,
  needs: readonly ImportNeed[],
  style: FileStyle,
): Hunk[] {
  const hunks: Hunk[] = [];
  const lines: string[] = [];
  const wanted = distinct(needs).filter((need) => !(need.typeOnly && isJavaScriptFile(file)));
  for (const from of new Set(wanted.map((need) => need.from))) {
    const existing = file.statements.filter((statement) => moduleOf(statement)?.text === from);
    const missing = wanted.filter((need) => {
      if (need.from !== from) return false;
      return !existing.some((statement) => binds(file, statement, need));
    });
    const values = wanted.filter((need) => need.from === from && !need.typeOnly);
    const declarations = existing.filter(ts.isImportDeclaration);
    const upgraded = declarations.filter((declaration) => {
      const upgrade = upgradeHunks(file, declaration, values);
      hunks.push(...upgrade);
      return upgrade.length > 0;
    });

    const named = missing.filter(({ imported }) => imported !== '*' && imported !== 'default');
    const merged = named.length > 0 ? mergeHunks(file, existing, upgraded, named, style) : [];
    hunks.push(...merged);
    const rest = merged.length > 0 ? missing.filter((need) => !named.includes(need)) : missing;
    lines.push(...importLines(file, from, rest, style));
  }
  if (lines.length > 0) hunks.push(insertImportLines(file, lines, style.eol));
  return hunks.sort(byPosition);
}

/** By module, packages first, then by name. A value serves as a type too. */
function distinct(needs: readonly ImportNeed[]): ImportNeed[] {
  const byName = new Map<string, ImportNeed>();
  for (const need of needs) {
    const key = `${need.from.startsWith('.') ? 1 : 0}${need.from}\0${need.local}`;
    if (!byName.has(key) || !need.typeOnly) byName.set(key, need);
  }
  return [...byName].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, need]) => need);
}

function binds(file: ts.SourceFile, statement: ts.Statement, { local }: ImportNeed): boolean {
  const isLocal = (name: ts.Node | undefined): boolean =>
    name !== undefined && ts.isIdentifier(name) && name.text === local;
  if (ts.isImportDeclaration(statement)) {
    const bindings = statement.importClause?.namedBindings;
    if (isLocal(statement.importClause?.name)) return true;
    if (!bindings) return false;
    if (ts.isNamespaceImport(bindings)) return isLocal(bindings.name);
    return bindings.elements.some(({ name }) => isLocal(name));
  }
  if (ts.isImportEqualsDeclaration(statement)) {
    return file.statements.some(
      (other) => ts.isImportEqualsDeclaration(other) && isLocal(other.name),
    );
  }
  if (!ts.isVariableStatement(statement)) return false;
  return statement.declarationList.declarations.some(({ name }) =>
    ts.isObjectBindingPattern(name) ? name.elements.some((e) => isLocal(e.name)) : isLocal(name),
  );
}

/** Drops `type` from the names that are now needed as values, and keeps it on the others. */
function upgradeHunks(
  file: ts.SourceFile,
  declaration: ts.ImportDeclaration,
  values: readonly ImportNeed[],
): Hunk[] {
  const clause = declaration.importClause;
  if (!clause || !values.some((need) => binds(file, declaration, need))) return [];
  const dropType = (node: ts.Node): Hunk => {
    const start = node.getStart(file);
    return {
      start,
      end: start + (/^type[ \t]*/.exec(node.getText(file))?.[0].length ?? 0),
      text: '',
    };
  };
  const elements = namedImportsOf(declaration)?.elements ?? [];
  const isValue = ({ name }: ts.ImportSpecifier): boolean =>
    values.some(({ local }) => local === name.text);
  if (!clause.isTypeOnly) return elements.filter((e) => e.isTypeOnly && isValue(e)).map(dropType);
  const types = elements.filter((element) => !isValue(element));
  return [dropType(clause), ...types.map((element) => insertAt(element.getStart(file), 'type '))];
}

function namedImportsOf(declaration: ts.ImportDeclaration): ts.NamedImports | undefined {
  const bindings = declaration.importClause?.namedBindings;
  return bindings && ts.isNamedImports(bindings) ? bindings : undefined;
}

/** Empty if no import of the module can take the names. */
function mergeHunks(
  file: ts.SourceFile,
  existing: readonly ts.Statement[],
  upgraded: readonly ts.ImportDeclaration[],
  needs: readonly ImportNeed[],
  style: FileStyle,
): Hunk[] {
  const onlyTypes = needs.every((need) => need.typeOnly);
  const lists = existing.flatMap((statement) => {
    if (ts.isImportDeclaration(statement)) {
      const elements = namedImportsOf(statement)?.elements;
      const isTypeOnly = !!statement.importClause?.isTypeOnly && !upgraded.includes(statement);
      if (!elements?.length || (isTypeOnly && !onlyTypes)) return [];
      const texts = needs.map((need) => specifierText(need, isTypeOnly ? 'plain' : 'marked'));
      return { elements: elements as ts.NodeArray<Element>, texts, isTypeOnly };
    }
    const elements = requiredNames(file, statement);
    const texts = needs.map((need) => specifierText(need, 'require'));
    return elements ? { elements, texts, isTypeOnly: false } : [];
  });
  const list = lists.find(({ isTypeOnly }) => isTypeOnly) ?? lists.at(0);
  if (!list) return [];

  const { elements, texts } = list;
  const lead = file.text.slice(elements.pos, elements[0].getStart(file));
  const gap =
    /\r?\n[ \t]*$/.exec(lead)?.[0] ?? (style.bracketSpacing || elements.length ? ' ' : '');
  const names = elements.map((element) => element.name.getText(file));
  const isSorted = names.every((name, index) => index === 0 || precedes(names[index - 1], name));
  return needs.map((need, index) => {
    const next = isSorted ? names.findIndex((name) => precedes(need.local, name)) : -1;
    const hasComments = /\/[/*]/.test(file.text.slice(elements.pos, elements.end + 4));
    if (next >= 0 || hasComments) {
      return insertAt(elements[hasComments ? 0 : next].pos, ...[separated(texts[index])]);
    }
    return insertAt(elements[elements.length - 1].end, `,${gap}${texts[index]}`);

    function separated(text: string): string {
      const isTight = (hasComments || next === 0) && lead === '';
      return isTight ? `${text}, ` : `${gap}${text},`;
    }
  });
}

type Element = ts.ImportSpecifier | ts.BindingElement;

/** The names of `const { a } = require('x')`, if it runs before any other code. */
function requiredNames(
  file: ts.SourceFile,
  statement: ts.Statement,
): ts.NodeArray<Element> | undefined {
  if (!ts.isVariableStatement(statement) || !isJavaScriptFile(file)) return undefined;
  const [{ name, initializer }] = statement.declarationList.declarations;
  if (!ts.isObjectBindingPattern(name) || !requireArgument(initializer)) return undefined;
  const isEarly = file.statements
    .slice(0, file.statements.indexOf(statement))
    .every((s) => moduleOf(s) || (ts.isExpressionStatement(s) && ts.isStringLiteral(s.expression)));
  const isPlain = name.elements.length > 0 && name.elements.every((e) => !e.dotDotDotToken);
  return isEarly && isPlain ? name.elements : undefined;
}

function precedes(a: string, b: string): boolean {
  return a.toLowerCase() <= b.toLowerCase();
}

function insertAt(position: number, text: string): Hunk {
  return { start: position, end: position, text };
}
