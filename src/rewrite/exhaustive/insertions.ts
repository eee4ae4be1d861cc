import { ts } from 'ts-morph';
import { rangeOf } from '../../analysis/tree';
import { type Code, indent, join, margin, newLine, slice, styled } from '../../code/code';
import { indentationOf, lineStart } from '../../code/print';
import { block, lines, statement } from '../../code/syntax';
import type { Range } from '../../edit/hunks';
import { statementRange } from '../edits';
import type { Edit } from '../site';
import { soleBlockOf } from './dispatch';

// Each edit takes a token of the site's own, so that it cannot be confused with a nested site's.

/** A statement without its semicolon. */
export interface Check {
  readonly code: Code;
  /** The same, for the middle of a line. */
  readonly flat: Code;
  readonly opensWithParenthesis: boolean;
}

export interface Clause {
  readonly heads: readonly Code[];
  readonly body: Code;
}

/** Makes `check` the first statement of a clause or of an `else`. */
export function insertFirst(arm: ts.CaseOrDefaultClause | ts.Statement, check: Check): Edit {
  const source = arm.getSourceFile();
  const holder = ts.isCaseOrDefaultClause(arm) ? (soleBlockOf(arm) ?? arm) : arm;
  if (!ts.isBlock(holder) && !ts.isCaseOrDefaultClause(holder)) {
    const rest = unbraced(holder);
    const guard = /^[([`+\-/<]/.test(holder.getText()) ? [check.code, ';'] : statement(check.code);
    return inBraces(holder, [guard, rest]);
  }
  const { pos } = holder.statements;
  const opener = { start: pos - 1, end: afterComments(source, pos) };
  const [first] = holder.statements;
  const outer = marginAt(source, opener.start);
  const edit = (code: Code, range = opener): Edit => ({
    source,
    range,
    code: margin(outer, slice(opener), code),
    replacesStatements: range === opener,
  });
  if (ts.isBlock(holder) && !first && !spansLines(source, rangeOf(holder))) {
    const filled = [indent(newLine, statement(check.code)), newLine, '}'];
    return edit(filled, { start: opener.start, end: holder.end });
  }
  if (!first) return edit(indent(newLine, statement(check.code)));
  return spansLines(source, { start: pos, end: first.getStart() })
    ? edit(margin(marginAt(source, first.getStart()), newLine, statement(check.code)))
    : edit([' ', check.flat, ';']);
}

/** Adds clauses at the end of a switch, laid out like its last one. */
export function appendClauses(
  { caseBlock }: ts.SwitchStatement,
  clauses: readonly Clause[],
  needsBreak: boolean,
): Edit[] {
  const source = caseBlock.getSourceFile();
  const last = caseBlock.clauses[caseBlock.clauses.length - 1];
  const braces = soleBlockOf(last);
  const caseMargin = marginAt(source, last.getStart());
  const inner = (braces ?? last).statements.at(-1);
  const isCompact = !!inner && !spansLines(source, rangeOf(last));
  const body = (code: Code): Code =>
    inner && startsLine(source, inner.getStart())
      ? margin(marginAt(source, inner.getStart()), newLine, statement(code))
      : margin(caseMargin, indent(newLine, statement(code)));

  const closing = closingOf(caseBlock);
  if (!spansLines(source, closing)) {
    const parts = [
      ...(needsBreak ? ['break;'] : []),
      ...clauses.flatMap(({ heads, body }) => [...heads, [body, ';']]),
    ];
    return [before(closing, source, [isOpenEnded(last) ? '; ' : ' ', join(' ', parts)])];
  }
  const added = clauses.map((clause) => [
    isSpacedOut(caseBlock) ? newLine : '',
    clause.heads.map((head) => [newLine, head]),
    isCompact ? [' ', statement(clause.body)] : body(clause.body),
  ]);
  const breaksInside = needsBreak && braces && spansLines(source, closingOf(braces));
  const isSameLine = isCompact && closing.start === last.end && !isOpenEnded(last);
  const ownBreak = isSameLine ? [' ', statement('break')] : body('break');
  return [
    ...(breaksInside ? [before(closingOf(braces), source, body('break'))] : []),
    before(closing, source, [
      needsBreak && !breaksInside ? ownBreak : '',
      margin(caseMargin, added),
    ]),
  ];
}

/** Gives the last `if` of a chain an `else`. */
export function appendElse(branch: ts.Statement, check: Check): Edit {
  const source = branch.getSourceFile();
  const link = branch.parent;
  const outer = marginAt(source, link.getStart());
  const isOnOwnLine =
    source.text.slice(lineStart(source.text, link.pos), link.pos).trim() === 'else';
  const braced = ['else ', block(statement(check.code))];
  if (ts.isBlock(branch)) {
    const range = { start: branch.end - 1, end: branch.end };
    return {
      source,
      range,
      code: margin(outer, '}', isOnOwnLine ? newLine : ' ', braced),
      replacesStatements: false,
    };
  }
  if (endsWithOpenIf(branch)) return inBraces(branch, [unbraced(branch)], [' ', braced]);
  const isBroken = startsLine(source, branch.getStart());
  const body = isBroken ? indent(newLine, statement(check.code)) : [' ', statement(check.code)];
  return below(branch, outer, ['else', body]);
}

/** Puts `check` on the line below a statement of a block. */
export function insertBelow(node: ts.Statement, check: Check): Edit {
  const mayRunOn = check.opensWithParenthesis && !ts.isSwitchStatement(node);
  const guard = styled(({ semicolons }) => (mayRunOn && !semicolons ? ';' : ''));
  return below(node, marginAt(node.getSourceFile(), node.getStart()), statement(guard, check.code));
}

function below(node: ts.Statement, indentation: string, code: Code): Edit {
  const source = node.getSourceFile();
  const { end } = statementRange(node);
  const range = { start: end - 1, end: afterComments(source, end) };
  const added = margin(indentation, newLine, code);
  return { source, range, code: [slice(range), added], replacesStatements: true };
}

/** Replaces an unbraced branch, from the keyword or parenthesis before it. */
function inBraces(branch: ts.Statement, statements: readonly Code[], after: Code = ''): Edit {
  const source = branch.getSourceFile();
  const range = { start: branch.pos, end: branchRange(branch).end };
  const code = margin(marginAt(source, branch.pos - 1), ' ', block(lines(statements)), after);
  return { source, range, code, replacesStatements: false };
}

function unbraced(branch: ts.Statement): Code {
  return slice(branchRange(branch));
}

/** With its comments. */
function branchRange(branch: ts.Statement): Range {
  const source = branch.getSourceFile();
  const start = branch.end - branch.getFullText().trimStart().length;
  return { start, end: afterComments(source, statementRange(branch).end) };
}

function before(closing: Range, source: ts.SourceFile, code: Code): Edit {
  const brace = spansLines(source, closing)
    ? margin(marginAt(source, closing.end - 1), newLine, '}')
    : ' }';
  return { source, range: closing, code: [code, brace], replacesStatements: false };
}

/** A closing brace and the white space before it. */
function closingOf(node: ts.Block | ts.CaseBlock): Range {
  const start = node.pos + node.getFullText().slice(0, -1).trimEnd().length;
  return { start, end: node.end };
}

/** Whether a new `else` would attach itself to an `if` inside the statement. */
function endsWithOpenIf(node: ts.Statement): boolean {
  if (ts.isIfStatement(node)) return !node.elseStatement || endsWithOpenIf(node.elseStatement);
  const isNesting = ts.isIterationStatement(node, false) || ts.isLabeledStatement(node);
  return isNesting && endsWithOpenIf(node.statement);
}

/** Whether more code on the same line would need a semicolon first. */
function isOpenEnded({ statements }: ts.CaseOrDefaultClause): boolean {
  const last = statements.at(-1);
  return !!last && !ts.isBlock(last) && !last.getText().endsWith(';');
}

/** Whether blank lines part the cases. */
function isSpacedOut({ clauses }: ts.CaseBlock): boolean {
  const index = clauses.findLastIndex((_, at) => at > 0 && clauses[at - 1].statements.length > 0);
  const clause = clauses[index] as ts.CaseOrDefaultClause | undefined;
  return !!clause && /\n\s*\n/.test(clause.getFullText().slice(0, clause.getLeadingTriviaWidth()));
}

function afterComments({ text }: ts.SourceFile, offset: number): number {
  return ts.getTrailingCommentRanges(text, offset)?.at(-1)?.end ?? offset;
}

function spansLines({ text }: ts.SourceFile, { start, end }: Range): boolean {
  return text.slice(start, end).includes('\n');
}

function startsLine({ text }: ts.SourceFile, offset: number): boolean {
  return /^\s*;?$/.test(text.slice(lineStart(text, offset), offset));
}

function marginAt({ text }: ts.SourceFile, offset: number): string {
  return indentationOf(text.slice(lineStart(text, offset), offset));
}
