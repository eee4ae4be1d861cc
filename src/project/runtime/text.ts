import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { stat } from '../paths';
import { compose } from './compose';
import { toJavaScript } from './javascript';
import { type Half, HALVES, parseRuntime, type Part, partsOf } from './parts';

export const RUNTIME_FORMAT = 2;

/** The language and module system that a copy of the runtime is written in. */
export type Dialect = 'typescript' | 'typescript-commonjs' | 'esm' | 'commonjs';

/** What a target takes from the runtime file. */
export interface Contents {
  readonly halves: readonly Half[];
  /** Functions that its library lacks, as TypeScript that starts with its imports. */
  readonly helpers?: string;
}

export interface Flavour {
  readonly dialect: Dialect;
  /** By default, both halves. */
  readonly contents?: Contents;
  /** Whether the project's own `lib` does not declare what the runtime uses, such as Promise. */
  readonly needsLibrary?: boolean;
}

const LIBRARY = '/// <reference lib="es2015" />';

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

/** The parts that a file of this flavour is there to hold. */
export function partsOffered(flavour: Flavour): Part[] {
  return [...(flavour.contents?.halves ?? HALVES), ...partsOf(parseRuntime(helpersOf(flavour)))];
}

/** Helpers are written in TypeScript modules only. Elsewhere a target spells them out. */
function helpersOf({ dialect, contents }: Flavour): string {
  return (dialect === 'typescript' && contents?.helpers) || '';
}

export function runtimeText(
  flavour: Flavour,
  path: string,
  parts: readonly Part[] = partsOffered(flavour),
): string {
  const { dialect, needsLibrary } = flavour;
  const source = compose(shippedRuntime(), helpersOf(flavour), parts);
  const text = inDialect(source, dialect, path);
  return needsLibrary ? text.replace('\n', `\n${LIBRARY}\n`) : text;
}

export function withoutEs2015Library(text: string): string {
  return text.replace(new RegExp(`^${LIBRARY}\\r?\\n`, 'm'), '');
}

function inDialect(source: string, dialect: Dialect, path: string): string {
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

function shippedRuntime(): string {
  const fromDist = resolve(__dirname, '../../../../src/runtime/adt.ts');
  const isBuilt = __filename.endsWith('.js') && stat(fromDist);
  const path = isBuilt ? fromDist : resolve(__dirname, '../../runtime/adt.ts');
  // A git install may have checked it out with other line ends.
  return readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
}

function splitHeader(text: string): [header: string, body: string] {
  const end = text.indexOf('\n\n') + 2;
  return [text.slice(0, end), text.slice(end)];
}

/** Under `verbatimModuleSyntax`, only this form exports both types and values from CommonJS. */
function inNamespace(text: string): string {
  const [header, body] = splitHeader(text);
  const members = body.replace(/^export type \{.*\n\n/gm, '').replace(/^class /gm, 'export class ');
  return `${header}namespace adt {\n${members.replace(/^(?=.)/gm, '  ')}}\n\nexport = adt;\n`;
}

function asCommonJs(text: string): string {
  const [header, body] = splitHeader(text);
  const exported = /^export (?=(?:const|class|function) (\w+))/gm;
  const names = [...body.matchAll(exported)].map(([, name]) => name).join(', ');
  return `${header}'use strict';\n\n${body.replace(exported, '')}\nmodule.exports = { ${names} };\n`;
}
