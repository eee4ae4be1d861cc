import { ts } from 'ts-morph';
import { applyHunks, type Hunk } from '../../edit/hunks';
import { BRIDGES, hasBothHalves, HALVES, parseRuntime, type Part, partsOf } from './parts';

const NOTE =
  '// adtshift adds what a later run needs. `adtshift upgrade-runtime` adds all of it now.';

/** The runtime's source and a target's helpers as one file, with only what these parts lead to. */
export function compose(runtime: string, helpers: string, parts: readonly Part[]): string {
  const headerEnd = runtime.indexOf('\n\n');
  const own = shaken(
    parseRuntime(helpers),
    parts.filter((part) => !isHalf(part)),
    [],
  );
  const halves = new Set([...parts, ...own.unbound].filter(isHalf));
  const bridges = hasBothHalves(halves) ? [] : Object.values(BRIDGES);
  const core = shaken(parseRuntime(runtime.slice(headerEnd)), [...halves], bridges).text;

  const file = parseRuntime(withoutClashes(own.text, partsOf(parseRuntime(core))));
  const importsEnd = file.statements.findLast(ts.isImportDeclaration)?.end ?? 0;
  const [imports, functions] = [file.text.slice(0, importsEnd), file.text.slice(importsEnd)];
  const header = runtime.slice(0, headerEnd) + (bridges.length > 0 ? `\n${NOTE}` : '');
  const sections = [header, imports, functions, core].map((section) => section.trim());
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

function isHalf(part: Part): boolean {
  return HALVES.some((half) => half === part);
}

/** The text without these methods and all that the roots do not lead to, and the names it lacks. */
function shaken(
  file: ts.SourceFile,
  roots: readonly string[],
  methods: readonly string[],
): { text: string; unbound: string[] } {
  const cuts: Hunk[] = [];
  const cut = ({ pos, end }: ts.Node): void => void cuts.push({ start: pos, end, text: '' });
  const used = new Set(roots);
  const noteUses = (node: ts.Node): void => {
    if (ts.isMethodDeclaration(node) && methods.includes(`.${node.name.getText()}`)) cut(node);
    else if (isReference(node)) used.add(node.text);
    else ts.forEachChild(node, noteUses);
  };
  const declarations = file.statements.filter(
    (each) => !ts.isImportDeclaration(each) && !ts.isExportDeclaration(each),
  );
  for (const name of used) {
    declarations.filter((each) => namesOf(each).includes(name)).forEach(noteUses);
  }

  for (const statement of file.statements) {
    const list = ts.isImportDeclaration(statement) && statement.importClause?.namedBindings;
    if (!namesOf(statement).some((name) => used.has(name))) {
      cut(statement);
    } else if (list && ts.isNamedImports(list)) {
      const kept = list.elements.filter(({ name }) => used.has(name.text));
      cuts.push({ start: list.getStart(), end: list.end, text: importList(kept) });
    }
  }
  const bound = new Set(file.statements.flatMap(namesOf));
  return {
    text: applyHunks(file.text, cuts),
    unbound: [...used].filter((name) => !bound.has(name)),
  };
}

/** `import { type A }` would still load the module under `verbatimModuleSyntax`. */
function importList(specifiers: readonly ts.ImportSpecifier[]): string {
  const texts = specifiers.map((specifier) => specifier.getText());
  return specifiers.every(({ isTypeOnly }) => isTypeOnly)
    ? `type { ${texts.map((text) => text.replace(/^type /, '')).join(', ')} }`
    : `{ ${texts.join(', ')} }`;
}

/** Renames what the helpers import, such as a library's `Result`, where the runtime has the name. */
function withoutClashes(helpers: string, taken: ReadonlySet<string>): string {
  const file = parseRuntime(helpers);
  const imported = file.statements.filter(ts.isImportDeclaration).flatMap(namesOf);
  const renames: Hunk[] = [];
  const visit = (node: ts.Node): void => {
    if (!isReference(node)) return ts.forEachChild(node, visit);
    if (!imported.includes(node.text) || !taken.has(node.text)) return;
    const { parent, text, end } = node;
    const prefix = ts.isImportSpecifier(parent) && !parent.propertyName ? `${text} as ` : '';
    renames.push({ start: node.getStart(), end, text: `${prefix}Library${text}` });
  };
  visit(file);
  return applyHunks(helpers, renames);
}

function isReference(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node)) return false;
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent)) return parent.name !== node;
  if (ts.isImportSpecifier(parent)) return parent.name === node;
  return !ts.isQualifiedName(parent) || parent.right !== node;
}

/** What a statement declares, imports or exports. */
function namesOf(node: ts.Node): string[] {
  const { name } = node as ts.NamedDeclaration;
  if (name) return [name.getText()];
  const names: string[] = [];
  ts.forEachChild(node, (child) => void names.push(...namesOf(child)));
  return names;
}
