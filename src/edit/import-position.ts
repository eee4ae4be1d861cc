import { ts } from 'ts-morph';
import type { Hunk } from './hunks';
import { moduleOf } from './module-syntax';

/** Comments that act on the whole file, and only from its top. */
const FILE_PRAGMA =
  /^\/\/\/\s*<|@ts-(?:no)?check|@jsx|@flow|@(?:jest|vitest)-environment|@refresh|@(?:no)?(?:format|prettier)\b|adtshift-ignore-file|(?:eslint|oxlint|tslint)[-:]disable(?!-(?:next-)?line)|^\/\*\s*(?:eslint(?:-env)?|globals?|jshint)\s|biome-ignore-all|deno-lint-ignore-file|(?:istanbul|[cv]8) ignore file/;
const FILE_HEADER =
  /^\/\*!|@(?:license|preserve|copyright|file|fileoverview|module|packageDocumentation)\b|\bcopyright\b|SPDX-|©|\blicen[sc]ed under\b|\b(?:MIT|BSD|Apache|ISC|GPL)\b.*\blicen[sc]e|\blicen[sc]e:|all rights reserved/i;

/**
 * Inserts import lines before the first relative import, so that they are initialised before a
 * circular import can call into the file; else after the opening imports; else below the header.
 */
export function insertImportLines(
  file: ts.SourceFile,
  lines: readonly string[],
  eol: string,
): Hunk {
  const { text, statements } = file;
  const body = statements.slice(prologueLength(file));
  const firstOther = body.findIndex((statement) => !isImport(statement));
  const opening = firstOther < 0 ? body : body.slice(0, firstOther);
  const firstLocal = opening.findIndex(mayLeadBack);
  const last = (firstLocal < 0 ? opening : opening.slice(0, firstLocal)).at(-1);

  // Stay in the group of the relative imports where a blank line sets them apart.
  const next = firstLocal < 0 ? undefined : opening[firstLocal];
  const start = last ? lineAfter(text, last.end) : headerEnd(file);
  const at = last && !next ? start : skipBlankLines(text, start);
  const lineEnd = endOfLineNear(text, at) ?? eol;
  const block = lines.join(lineEnd);
  const insert = (added: string): Hunk => ({ start: at, end: at, text: added });

  if (at > 0 && text[at - 1] !== '\n') {
    return insert(lineEnd + block + (at < text.length ? lineEnd : ''));
  }
  const standsApart = opening.length === 0 && at < text.length;
  return insert(block + lineEnd + (standsApart ? lineEnd : ''));
}

function isImport(statement: ts.Statement): boolean {
  return ts.isImportEqualsDeclaration(statement) || moduleOf(statement) !== undefined;
}

/** Relative imports and the usual aliases for them; types are never loaded. */
function mayLeadBack(statement: ts.Statement): boolean {
  return /^(?:[.#~]|@\/|\$lib|src\/)/.test(moduleOf(statement)?.text ?? '');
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
  const afterCode =
    prologue > 0 ? statements[prologue - 1].end : (/^#!.*/.exec(text)?.[0].length ?? 0);
  const start = afterCode > 0 ? lineAfter(text, afterCode) : 0;
  const comments = ts.getLeadingCommentRanges(text, start) ?? [];
  const first = statements.at(prologue);
  const codeStart = first?.getStart(file) ?? text.length;

  let end = start;
  let inHeader = false;
  for (const [index, comment] of comments.entries()) {
    const content = text.slice(comment.pos, comment.end);
    const following = comments.at(index + 1)?.pos ?? codeStart;
    const isDetached = /\n\s*\n/.test(text.slice(comment.end, following));
    if (
      /-next-line|@ts-(?:ignore|expect-error)|adtshift-ignore(?!-)|prettier-ignore/.test(content)
    ) {
      break;
    }
    const isLine = comment.kind === ts.SyntaxKind.SingleLineCommentTrivia;
    // A licence in line comments goes on to the end of its paragraph.
    inHeader = FILE_HEADER.test(content) || (inHeader && isLine);
    const isAboveImports = first !== undefined && isImport(first) && content.startsWith('/**');
    const isLateDoc = content.startsWith('/**') && index > 0 && following === codeStart;
    if (inHeader || FILE_PRAGMA.test(content) || isAboveImports || (isDetached && !isLateDoc)) {
      end = lineAfter(text, comment.end);
    }
    inHeader &&= isLine && !isDetached;
  }
  return end;
}

/** The start of the next line, unless more code follows on this one. */
export function lineAfter(text: string, position: number): number {
  const end = ts.getTrailingCommentRanges(text, position)?.at(-1)?.end ?? position;
  const rest = /[ \t]*(?:\r?\n|$)/y;
  rest.lastIndex = end;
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
