import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { stat } from './paths';
import { toJavaScript } from './runtime-javascript';

export const RUNTIME_FORMAT = 1;

/** The language and module system that a copy of the runtime is written in. */
export type Dialect = 'typescript' | 'typescript-commonjs' | 'esm' | 'commonjs';

/** A licence header or a lint comment may have been put above the mark. */
const MARK = /^\/\/ adtshift runtime, format (\d+)/m;
const MARK_WITHIN = 3000;

export function runtimeFormatOf(text: string): number | undefined {
  const match = MARK.exec(text.slice(0, MARK_WITHIN));
  return match ? Number(match[1]) : undefined;
}

export function isRuntimeText(text: string): boolean {
  return runtimeFormatOf(text) !== undefined;
}

export function runtimeText(dialect: Dialect, path: string): string {
  const source = shippedRuntime();
  // In .mts and .cts, `<T>` before an arrow function is reserved for JSX.
  const typeScript = path.endsWith('.ts')
    ? source
    : source.replace(/(: <\w+(?: = \w+)?)>\(/g, '$1,>(');
  switch (dialect) {
    case 'typescript':
      return typeScript;
    case 'typescript-commonjs':
      return inNamespace(typeScript);
    case 'esm':
      return toJavaScript(source);
    case 'commonjs':
      return asCommonJs(toJavaScript(source));
  }
}

/** For a project whose own `lib` does not declare what the runtime uses, such as Promise. */
export function withEs2015Library(text: string): string {
  return text.replace('\n', '\n/// <reference lib="es2015" />\n');
}

function shippedRuntime(): string {
  const fromDist = resolve(__dirname, '../../../src/runtime/adt.ts');
  const isBuilt = __filename.endsWith('.js') && stat(fromDist);
  return readFileSync(isBuilt ? fromDist : resolve(__dirname, '../runtime/adt.ts'), 'utf8');
}

function splitHeader(text: string): [header: string, body: string] {
  const end = text.indexOf('\n\n') + 2;
  return [text.slice(0, end), text.slice(end)];
}

/** Under `verbatimModuleSyntax`, only this form exports both types and values from CommonJS. */
function inNamespace(text: string): string {
  const [header, body] = splitHeader(text);
  const members = body.replace(/^export type \{.*\n\n/m, '').replace(/^class /gm, 'export class ');
  return `${header}namespace adt {\n${members.replace(/^(?=.)/gm, '  ')}}\n\nexport = adt;\n`;
}

function asCommonJs(text: string): string {
  const [header, body] = splitHeader(text);
  const exported = /^export (?=(?:const|class|function) (\w+))/gm;
  const names = [...body.matchAll(exported)].map(([, name]) => name).join(', ');
  return `${header}'use strict';\n\n${body.replace(exported, '')}\nmodule.exports = { ${names} };\n`;
}
