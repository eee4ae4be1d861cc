import { ts } from 'ts-morph';
import type { FileStyle } from './file-style';
import { isNamedImport, type ImportNeed } from './import-need';
import { isJavaScriptFile, moduleOf, usesRequire } from './module-syntax';

/** New statements that import these names from one module, in the file's module system. */
export function importLines(
  file: ts.SourceFile,
  from: string,
  needs: readonly ImportNeed[],
  style: FileStyle,
): string[] {
  const { quote } = style;
  const module = quote + from.replaceAll(quote, `\\${quote}`) + quote;
  const braces = (names: string[]): string =>
    style.bracketSpacing ? `{ ${names.join(', ')} }` : `{${names.join(', ')}}`;

  let lines: string[];
  if (!usesRequire(file) || needs.every((need) => need.typeOnly)) {
    lines = esLines(module, needs, braces);
  } else if (isJavaScriptFile(file)) {
    const named = needs.filter(({ imported }) => imported !== '*');
    const bindings = needs.filter((need) => !named.includes(need)).map(({ local }) => local);
    if (named.length > 0) bindings.push(braces(named.map((n) => specifierText(n, 'require'))));
    lines = bindings.map((binding) => `const ${binding} = require(${module})`);
  } else {
    const types = needs.filter((need) => need.typeOnly);
    const values = needs.filter((need) => !need.typeOnly);
    lines = [...esLines(module, types, braces), ...aliasLines(file, from, module, values)];
  }
  return lines.map((line) => (style.semicolons ? `${line};` : line));
}

export function specifierText(need: ImportNeed, form: 'plain' | 'marked' | 'require'): string {
  const { imported, local, typeOnly } = need;
  const name =
    imported === local ? local : `${imported}${form === 'require' ? ':' : ' as'} ${local}`;
  return form === 'marked' && typeOnly ? `type ${name}` : name;
}

function esLines(
  module: string,
  needs: readonly ImportNeed[],
  braces: (names: string[]) => string,
): string[] {
  const line = (typeOnly: boolean | undefined, clause: string): string =>
    `import ${typeOnly ? 'type ' : ''}${clause} from ${module}`;
  const named = needs.filter(isNamedImport);
  const lines = needs
    .filter((need) => !named.includes(need))
    .map(({ imported, local, typeOnly }) =>
      line(typeOnly, imported === '*' ? `* as ${local}` : local),
    );
  if (named.length === 0) return lines;
  const onlyTypes = named.every((need) => need.typeOnly);
  const names = named.map((need) => specifierText(need, onlyTypes ? 'plain' : 'marked'));
  return [...lines, line(onlyTypes, braces(names))];
}

/** Unlike destructuring, `import A = b.A` brings in the type along with the value. */
function aliasLines(
  file: ts.SourceFile,
  from: string,
  module: string,
  needs: readonly ImportNeed[],
): string[] {
  const whole = needs.filter(({ imported }) => imported === '*').map(({ local }) => local);
  const named = needs.filter(({ imported }) => imported !== '*');
  const existing = file.statements
    .filter(ts.isImportEqualsDeclaration)
    .find((statement) => moduleOf(statement)?.text === from && !statement.isTypeOnly);
  const holder = whole.at(0) ?? existing?.name.text ?? freeName(file, from);
  if (named.length > 0 && whole.length === 0 && !existing) whole.push(holder);
  return [
    ...whole.map((local) => `import ${local} = require(${module})`),
    ...named.map(({ imported, local }) => `import ${local} = ${holder}.${imported}`),
  ];
}

function freeName(file: ts.SourceFile, from: string): string {
  const stem = from
    .replace(/^.*\/|\.[cm]?[jt]s$/g, '')
    .replace(/\W+(.?)/g, (_match, letter: string) => letter.toUpperCase());
  const words = new Set(file.text.match(/[\w$]+/g));
  let name = /^[a-z]/.test(stem) ? stem : `the${stem}`;
  while (words.has(name)) name += 'Module';
  return name;
}
