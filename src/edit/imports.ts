import { ts } from 'ts-morph';
import type { FileStyle } from './file-style';
import { byPosition, type Hunk } from './hunks';
import { importLines } from './import-lines';
import { importedNames, mergeHunks, upgradeHunks } from './import-merge';
import { isNamedImport, type ImportNeed } from './import-need';
import { insertImports, insertLinesAfter, type NewImport } from './import-position';
import {
  isJavaScriptFile,
  isModule,
  isModuleOnlyForTypes,
  moduleOf,
  usesRequire,
} from './module-syntax';

export { unusedImportHunks, usedAsTypes } from './unused-imports';

/** False for a script: an import would make its globals private. */
export function canImport(file: ts.SourceFile): boolean {
  return isModule(file) && !isModuleOnlyForTypes(file);
}

/** The edits that give the file these imports. Needs may repeat, or be met already. */
export function importHunks(
  file: ts.SourceFile,
  needs: readonly ImportNeed[],
  style: FileStyle,
): Hunk[] {
  const hunks: Hunk[] = [];
  const fresh: NewImport[] = [];
  const all = distinct(needs).filter((need) => !(need.typeOnly && isJavaScriptFile(file)));
  for (const from of new Set(all.map((need) => need.from))) {
    const wanted = all.filter((need) => need.from === from);
    const existing = file.statements.filter((statement) => moduleOf(statement)?.text === from);

    const values = wanted.filter((need) => !need.typeOnly);
    const upgraded: ts.Statement[] = [];
    for (const declaration of existing.filter(ts.isImportDeclaration)) {
      const upgrade = upgradeHunks(file, declaration, values);
      if (upgrade.length > 0) upgraded.push(declaration);
      hunks.push(...upgrade);
    }

    const bound = existing.flatMap((statement) => boundNames(file, statement));
    const missing = wanted.filter(({ local }) => !bound.includes(local));
    const merged = mergeHunks(file, existing, upgraded, missing.filter(isNamedImport));
    hunks.push(...merged);

    const rest = merged.length > 0 ? missing.filter((need) => !isNamedImport(need)) : missing;
    const added = importLines(file, from, rest, style);
    // `import A = b.A` reads `b` at once, so it has to follow it.
    const holder = usesRequire(file) ? existing.find(ts.isImportEqualsDeclaration) : undefined;
    if (holder && added.length > 0) hunks.push(insertLinesAfter(file, holder, added, style.eol));
    else if (added.length > 0)
      fresh.push({ from, lines: added, precedes: values.length > 0 ? values[0].precedes : [] });
  }
  hunks.push(...insertImports(file, fresh, style.eol));
  return hunks.sort(byPosition);
}

/** By module, packages first, then by name. A value serves as a type too. */
function distinct(needs: readonly ImportNeed[]): ImportNeed[] {
  const byName = new Map<string, ImportNeed>();
  for (const need of needs) {
    const key = `${need.from.startsWith('.') ? 1 : 0}${need.from}\0${need.local.toLowerCase()}\0${need.local}`;
    if (!byName.has(key) || !need.typeOnly) byName.set(key, need);
  }
  return [...byName].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, need]) => need);
}

function boundNames(file: ts.SourceFile, statement: ts.Statement): string[] {
  if (ts.isImportDeclaration(statement)) return importedNames(statement).map(({ text }) => text);
  if (ts.isImportEqualsDeclaration(statement)) {
    return file.statements.filter(ts.isImportEqualsDeclaration).map(({ name }) => name.text);
  }
  if (!ts.isVariableStatement(statement)) return [];
  return statement.declarationList.declarations
    .flatMap(({ name }) =>
      ts.isObjectBindingPattern(name) ? name.elements.map((e) => e.name) : name,
    )
    .map((name) => name.getText(file));
}
