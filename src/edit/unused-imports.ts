import { ts } from 'ts-morph';
import type { Hunk } from './hunks';

/**
 * Drops those of the imported names that the file no longer mentions. Comments stay, and so does
 * the loading of the module, which may have side effects, unless `types` has every name that goes.
 */
export function unusedImportHunks(
  file: ts.SourceFile,
  names: readonly string[],
  types: readonly string[] = [],
): Hunk[] {
  const mentioned = mentionedNames(file);
  const isUnused = ({ text }: ts.Identifier): boolean =>
    names.includes(text) && !mentioned.has(text);
  return file.statements.filter(ts.isImportDeclaration).flatMap((declaration) => {
    const clause = declaration.importClause;
    if (!clause) return [];
    const bindings = clause.namedBindings;
    const elements = bindings && ts.isNamedImports(bindings) ? [...bindings.elements] : [];
    const bound = bindings && ts.isNamespaceImport(bindings) ? [bindings] : elements;
    const unused = bound.filter(({ name }) => isUnused(name));
    const keepsDefault = clause.name !== undefined && !isUnused(clause.name);
    const dropsDefault = clause.name !== undefined && !keepsDefault;
    if (unused.length === 0 && !dropsDefault) return [];

    if (unused.length === bound.length) {
      if (clause.name && keepsDefault) return [removal(file, clause.name.end, clause.end)];
      const isTypes =
        clause.isTypeOnly ||
        (!clause.name &&
          elements.every((e) => e.isTypeOnly || types.includes(e.name.text)) &&
          elements.length > 0);
      return [isTypes ? wholeRemoval(file, declaration) : clauseRemoval(file, declaration, clause)];
    }
    const hunks = elementRemovals(file, elements, (element) => isUnused(element.name));
    if (!dropsDefault || !bindings) return hunks;
    return [removal(file, clause.getStart(file), bindings.getStart(file)), ...hunks];
  });
}

/** Those of the names that the file only uses in types, so that their import loads nothing. */
export function usedAsTypes(file: ts.SourceFile, names: readonly string[]): string[] {
  const values = new Set<string>();
  const pending: ts.Node[] = file.statements.filter((node) => !ts.isImportDeclaration(node));
  for (const node of pending) {
    if (ts.isIdentifier(node)) values.add(node.text);
    else if (!ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node))
      ts.forEachChild(node, (child) => void pending.push(child));
  }
  return names.filter((name) => !values.has(name));
}

/** Words in doc comments count: `{@link Name}` and JSDoc types use an import. */
function mentionedNames(file: ts.SourceFile): Set<string> {
  const tags = file.text.match(/\{@link\w* [\w$]+|@\w+ \{.*\}/g) ?? [];
  const names = new Set(tags.flatMap((tag) => tag.match(/[\w$]+/g) ?? []));
  const pending: ts.Node[] = file.statements.filter((node) => !ts.isImportDeclaration(node));
  for (const node of pending) {
    if (ts.isIdentifier(node)) names.add(node.text);
    else if (ts.isPropertyAccessExpression(node)) pending.push(node.expression);
    else ts.forEachChild(node, (child) => void pending.push(child));
  }
  return names;
}

function elementRemovals(
  file: ts.SourceFile,
  elements: readonly ts.ImportSpecifier[],
  isUnused: (element: ts.ImportSpecifier) => boolean,
): Hunk[] {
  const lastKept = elements.findLastIndex((element) => !isUnused(element));
  const hunks = elements.flatMap((element, index) =>
    index < lastKept && isUnused(element)
      ? removal(file, element.getStart(file), elements[index + 1].getStart(file))
      : [],
  );
  if (lastKept === elements.length - 1) return hunks;
  return [...hunks, removal(file, elements[lastKept].end, elements[elements.length - 1].end)];
}

function clauseRemoval(
  file: ts.SourceFile,
  declaration: ts.ImportDeclaration,
  clause: ts.ImportClause,
): Hunk {
  const module = declaration.moduleSpecifier.getText(file);
  const isStillLoaded = file.statements.some(
    (other) =>
      other.pos < declaration.pos &&
      ts.isImportDeclaration(other) &&
      !other.importClause &&
      other.moduleSpecifier.getText(file) === module,
  );
  if (isStillLoaded) return wholeRemoval(file, declaration);
  return removal(file, clause.getStart(file), declaration.moduleSpecifier.getStart(file));
}

function wholeRemoval(file: ts.SourceFile, declaration: ts.ImportDeclaration): Hunk {
  const rest = /[ \t]*(?:\r?\n)?/y;
  rest.lastIndex = declaration.end;
  rest.test(file.text);
  return removal(file, declaration.getStart(file), rest.lastIndex);
}

/** Removes the code of a range, and keeps its comments. */
function removal(file: ts.SourceFile, start: number, end: number): Hunk {
  const pieces = file.text.slice(start, end).match(/(['"]).*?\1|\/\/.*\s*|\/\*[^]*?\*\/\s*/g) ?? [];
  return { start, end, text: pieces.filter((piece) => piece.startsWith('/')).join('') };
}
