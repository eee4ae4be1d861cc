import { ts } from 'ts-morph';
import { type Code, margin, newLine } from '../../code/code';
import { insertion, type Patch } from '../signature/patches';

/** A new statement on the line below another. It replaces nothing, so other lifts may add theirs. */
export function statementAfter(anchor: ts.Statement, code: Code, isApart = false): Patch {
  const source = anchor.getSourceFile();
  const end = ts.getTrailingCommentRanges(source.text, anchor.end)?.at(-1)?.end ?? anchor.end;
  const gap = isApart ? [margin('', newLine)] : [];
  return insertion(source, end, [gap, margin(indentationOf(anchor), newLine, code)]);
}

/** A new statement above another and its comments. */
export function statementBefore(anchor: ts.Statement, code: Code, isApart = false): Patch {
  const source = anchor.getSourceFile();
  const start = ts.getLeadingCommentRanges(source.text, anchor.pos)?.[0].pos ?? anchor.getStart();
  const gap = isApart ? [margin('', newLine)] : [];
  const indentation = indentationOf(anchor);
  return insertion(source, start, [margin(indentation, code), gap, margin(indentation, newLine)]);
}

function indentationOf(node: ts.Node): string {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', start) + 1, start))?.[0] ?? '';
}
