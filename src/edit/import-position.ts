import { ts } from 'ts-morph';
import type { Hunk } from './hunks';
import { isLocalSpecifier, slotFor } from './import-order';
import { moduleOf, requireArgument } from './module-syntax';

/** Comments that act on the whole file, and only from its top. */
const FILE_PRAGMA =
  /^\/\/\/\s*<|@ts-(?:no)?check|@jsx|@flow|@(?:jest|vitest)-environment|@refresh|@(?:no)?(?:format|prettier)\b|adtshift-ignore-file|(?:eslint|oxlint|tslint)[-:]disable(?!-(?:next-)?line)|^\/\*\s*(?:eslint(?:-env)?|globals?|jshint)\s|biome-ignore-all|deno-lint-ignore-file|(?:istanbul|[cv]8) ignore file/;
const FILE_HEADER =
  /^\/\*!|@(?:license|preserve|copyright|file|fileoverview|module|packageDocumentation)\b|^[\s/*]*copyright\b|SPDX-|©|\(c\) \d|\blicen[sc]ed (?:under|to)\b|\b(?:MIT|BSD|Apache|ISC|GPL|Public)\b.*\blicen[sc]e|\blicen[sc]e:|all rights reserved/im;
const ABOUT_NEXT_LINE =
  /^\/[/*]+\s*(?:\S+-next-line|@ts-(?:ignore|expect-error)|(?:adtshift|prettier|biome)-ignore(?!-))/;

/** The new lines that import from one module. */
export interface NewImport {
  readonly from: string;
  readonly lines: readonly string[];
  /** The imports that it must come before. Without them, that is every local one. */
  readonly precedes: readonly string[] | undefined;
}

/**
 * Inserts imports in order among the opening ones, or below the header if there are none. Each comes
 * before any circular import, so that it is initialised by the time that one calls into the file.
 */
export function insertImports(
  file: ts.SourceFile,
  imports: readonly NewImport[],
  eol: string,
): Hunk[] {
  const { text } = file;
  const opening = openingImports(file);
  const specifiers = opening.map((statement) => modulesIn(statement)[0]?.text ?? '');
  const offsetOf = ({ from, precedes }: NewImport): number => {
    const leadsBack = (module: ts.StringLiteralLike): boolean =>
      precedes ? precedes.includes(module.text) : isLocalSpecifier(module.text);
    const limit = opening.findIndex((statement) => modulesIn(statement).some(leadsBack));
    const { index, joinsNext } = slotFor(from, specifiers, limit < 0 ? opening.length : limit);
    if (index === 0) return skipBlankLines(text, headerEnd(file));
    const start = lineAfter(text, endOf(opening[index - 1], text));
    return joinsNext ? skipBlankLines(text, start) : start;
  };
  const offsets = imports.map(offsetOf);
  return [...new Set(offsets)].map((at) => {
    const lines = imports.flatMap((each, index) => (offsets[index] === at ? each.lines : []));
    return linesAt(text, at, lines, eol, opening.length === 0);
  });
}

export function insertLinesAfter(
  file: ts.SourceFile,
  statement: ts.Statement,
  lines: readonly string[],
  eol: string,
): Hunk {
  return linesAt(file.text, lineAfter(file.text, endOf(statement, file.text)), lines, eol, false);
}

/** The imports that come before any code that could call into the file. */
export function openingImports(file: ts.SourceFile): ts.Statement[] {
  const body = file.statements.slice(prologueLength(file));
  const firstOther = body.findIndex((statement) => !onlyImports(statement));
  return firstOther < 0 ? body : body.slice(0, firstOther);
}

function linesAt(
  text: string,
  at: number,
  lines: readonly string[],
  fileEol: string,
  standApart: boolean,
): Hunk {
  const eol = endOfLineNear(text, at) ?? fileEol;
  const codeFollows = at < text.length;
  // Without a semicolon, `require('x')` would take a following `(…)` as its arguments.
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, text, undefined, at);
  scanner.scan();
  const runsOn = /^[([`+/<-]/.test(scanner.getTokenText()) && !lines.at(-1)?.endsWith(';');
  const block = lines.join(eol) + (runsOn ? ';' : '');
  const inserted =
    at > 0 && text[at - 1] !== '\n'
      ? eol + block + (codeFollows ? eol : '')
      : block + eol + (standApart && codeFollows ? eol : '');
  return { start: at, end: at, text: inserted };
}

function onlyImports(statement: ts.Statement): boolean {
  if (ts.isImportEqualsDeclaration(statement)) return true;
  return moduleOf(statement) !== undefined && valuesIn(statement).every(onlyRequires);
}

/** `require('debug')('app')` does; `require('x').run(main)` runs code of this file. */
function onlyRequires(node: ts.Expression): boolean {
  if (requireArgument(node)) return true;
  if (ts.isPropertyAccessExpression(node)) return onlyRequires(node.expression);
  if (!ts.isCallExpression(node)) return false;
  return node.arguments.every(ts.isLiteralExpression) && onlyRequires(node.expression);
}

function valuesIn(statement: ts.Statement): ts.Expression[] {
  if (ts.isExpressionStatement(statement)) return [statement.expression];
  if (!ts.isVariableStatement(statement)) return [];
  return statement.declarationList.declarations.flatMap(({ initializer }) => initializer ?? []);
}

function modulesIn(statement: ts.Statement): ts.StringLiteralLike[] {
  const found = [moduleOf(statement)];
  const visit = (node: ts.Node): void => {
    found.push(requireArgument(node));
    ts.forEachChild(node, visit);
  };
  valuesIn(statement).forEach(visit);
  return found.filter((module) => module !== undefined);
}

/** In `a\n;(b)`, the semicolon reads as the start of the next line. */
function endOf({ pos, end }: ts.Statement, text: string): number {
  const guard = /\s*\n\s*;$/.exec(text.slice(pos, end));
  return end - (guard?.[0].length ?? 0);
}

function prologueLength({ statements }: ts.SourceFile): number {
  const index = statements.findIndex(
    (statement) =>
      !ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression),
  );
  return index < 0 ? statements.length : index;
}

/** Past the shebang, directives and every comment that is not about the first statement. */
function headerEnd(file: ts.SourceFile): number {
  const { text, statements } = file;
  const prologue = prologueLength(file);
  const shebang = /^#!.*/.exec(text)?.[0].length ?? 0;
  const afterCode = prologue > 0 ? endOf(statements[prologue - 1], text) : shebang;
  const start = afterCode > 0 ? lineAfter(text, afterCode) : 0;
  const comments = ts.getLeadingCommentRanges(text, start) ?? [];
  const first = statements.at(prologue);
  const codeStart = first?.getStart(file) ?? text.length;
  const opensWithImport = first !== undefined && onlyImports(first);

  let end = start;
  let inHeader = false;
  for (const [index, comment] of comments.entries()) {
    const content = text.slice(comment.pos, comment.end);
    if (ABOUT_NEXT_LINE.test(content)) break;
    const following = comments.at(index + 1)?.pos ?? codeStart;
    const isDetached = /\n\s*\n/.test(text.slice(comment.end, following));
    const isLine = comment.kind === ts.SyntaxKind.SingleLineCommentTrivia;
    // A licence in line comments goes on to the end of its paragraph.
    inHeader = FILE_HEADER.test(content) || (inHeader && isLine);
    const typesCode = /@(?:type|param|returns?|template|deprecated|internal)\b/.test(content);
    const isAboutFile = typesCode
      ? isDetached && following !== codeStart
      : isDetached || (opensWithImport && prologue === 0);
    if (inHeader || FILE_PRAGMA.test(content) || isAboutFile) {
      end = Math.max(comment.end, lineAfter(text, comment.end, false));
    }
    inHeader &&= isLine && !isDetached;
  }
  return end;
}

/** The start of the next line, unless more code follows on this one. */
function lineAfter(text: string, position: number, pastComments = true): number {
  const comments = pastComments ? ts.getTrailingCommentRanges(text, position) : undefined;
  const rest = /[ \t]*(?:\r?\n|$)/y;
  rest.lastIndex = comments?.at(-1)?.end ?? position;
  return rest.test(text) ? rest.lastIndex : position;
}

function skipBlankLines(text: string, position: number): number {
  const blank = /(?:[ \t]*\r?\n)*/y;
  blank.lastIndex = position;
  blank.test(text);
  return blank.lastIndex;
}

function endOfLineNear(text: string, position: number): string | undefined {
  const index = text.indexOf('\n', Math.max(0, position - 1));
  if (index < 0) return undefined;
  return text[index - 1] === '\r' ? '\r\n' : '\n';
}
