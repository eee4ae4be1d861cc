import { ts } from 'ts-morph';
import { isAssignment } from '../analysis/bindings';
import { commentsIn } from '../analysis/comments';
import type { FileContext } from '../analysis/context';
import { nodesAt, rangeOf, siblingsOf } from '../analysis/tree';
import {
  argumentComma,
  assigned,
  type Code,
  group,
  indent,
  join,
  line,
  slice,
  softLine,
  trailingComma,
} from '../code/code';
import { block, lines, returnOf } from '../code/syntax';
import type { Range } from '../edit/hunks';
import { isLibraryCallback } from './callbacks';
import type { Edit } from './site';

/** Without a semicolon that really opens the next line, as in `;[a, b].forEach(…)`. */
export function statementRange(first: ts.Statement, last: ts.Statement = first): Range {
  const { text } = last.getSourceFile();
  const start = first.getStart();
  const ownText = text.slice(start, last.end);
  const tail = ownText.endsWith(';') ? ownText.slice(0, -1) : ownText;
  const body = tail.trimEnd();
  return { start, end: tail.slice(body.length).includes('\n') ? start + body.length : last.end };
}

/** Puts statements in the place of those from `first` to `last`. */
export function replaceStatements(
  first: ts.Statement,
  last: ts.Statement,
  statements: readonly Code[],
): Edit {
  const source = first.getSourceFile();
  const range = statementRange(first, last);
  if (siblingsOf(first)) {
    // A declaration in a bare case would be visible in the other cases.
    const needsBraces =
      ts.isCaseOrDefaultClause(first.parent) && ts.isTryStatement(first) && statements.length > 1;
    if (!needsBraces) return { source, range, code: lines(statements), replacesStatements: true };
  }
  const opensLine = !siblingsOf(first) || siblingsOf(first)?.[0] === first;
  const joinsHeader = opensLine && source.text.slice(first.pos, range.start).trim() === '';
  return {
    source,
    range: joinsHeader ? { ...range, start: first.pos } : range,
    code: [joinsHeader ? ' ' : '', block(...statements)],
    replacesStatements: true,
  };
}

/** As `replaceStatements` with a `return`, but a callback of ours that does no more loses its braces. */
export function replaceWithReturn(
  first: ts.Statement,
  last: ts.Statement,
  value: Code,
  file: FileContext,
): Edit {
  const body = first.parent;
  const isWhole =
    ts.isBlock(body) && body.statements[0] === first && body.statements.at(-1) === last;
  const range = { start: body.pos, end: body.end };
  if (
    !isWhole ||
    !isLibraryCallback(body.parent, file) ||
    commentsIn(file.source, range).length > 0
  )
    return replaceStatements(first, last, [returnOf(value)]);
  return {
    source: file.source,
    range,
    code: arrowBody(body.parent, value),
    replacesStatements: false,
  };
}

/** The same edit with braces, if it is all that an `if` without them does. */
export function withBraces(edit: Edit): Edit | undefined {
  const { source, range, code } = edit;
  const only = nodesAt(source, range.start).findLast(ts.isStatement);
  if (!only || !ts.isIfStatement(only.parent)) return undefined;
  const isSimple =
    ts.isReturnStatement(only) || ts.isThrowStatement(only) || ts.isExpressionStatement(only);
  const value = isSimple ? only.expression : undefined;
  const own = statementRange(only);
  // With the whole value replaced, no other edit can be in the statement.
  if (!value || range.start > value.getStart() || range.end < value.end) return undefined;
  if (edit.replacesStatements && range.start !== own.start) return undefined;
  if (range.start < own.start || range.end > own.end) return undefined;
  if (source.text.slice(only.pos, own.start).trim() !== '') return undefined;
  return {
    ...edit,
    range: { start: only.pos, end: own.end },
    code: [' ', block(slice(own, [{ ...range, code }]))],
    replacesStatements: true,
  };
}

/** Puts a call in the place of an expression, and drops parentheses that a call does not need. */
export function replaceWithCall(expression: ts.Expression, code: Code): Edit {
  const source = expression.getSourceFile();
  const node = withoutNeedlessParentheses(expression);
  const range = rangeOf(node);
  if (ts.isArrowFunction(node.parent) && source.text.slice(node.pos, range.start) === ' ') {
    return {
      source,
      range: { ...range, start: node.pos },
      code: arrowBody(node.parent, code),
      replacesStatements: false,
    };
  }
  if (followsOperator(node) && /^\s+$/.test(source.text.slice(node.pos, range.start))) {
    const whole = { ...range, start: node.pos };
    return { source, range: whole, code: assigned(code), replacesStatements: false };
  }
  const bracketed = inBrackets(node, code);
  if (bracketed) return { source, ...bracketed, replacesStatements: false };
  const [before, after] = [range.start - 1, range.end].map((at) =>
    /[\w$]/.test(source.text.charAt(at)) ? ' ' : '',
  );
  return { source, range, code: [before, code, after], replacesStatements: false };
}

/** Whether it comes after the `=` of a declaration or an assignment, or the `:` of a property. */
function followsOperator(node: ts.Expression): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return parent.right === node && isAssignment(parent);
  const initialises =
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isPropertyDeclaration(parent);
  return initialises && parent.initializer === node;
}

/** A condition, or a list on one line, whose brackets open up if the new code takes several. */
function inBrackets(node: ts.Expression, code: Code): Pick<Edit, 'range' | 'code'> | undefined {
  const { parent } = node;
  const isCondition = ts.isIfStatement(parent);
  const items: readonly ts.Node[] | undefined = isCondition
    ? [node]
    : ts.isCallOrNewExpression(parent)
      ? parent.arguments
      : ts.isArrayLiteralExpression(parent)
        ? parent.elements
        : undefined;
  if (!items?.includes(node) || items.some(ts.isOmittedExpression)) return undefined;
  const { text } = node.getSourceFile();
  const range = { start: items[0].pos, end: items[items.length - 1].end };
  const written = items.map((item) => item.getText());
  const isPlain =
    text.slice(range.start, range.end) === written.join(', ') &&
    /[)\]]/.test(text.charAt(range.end)) &&
    items.every((item, index) => item === node || !written[index].includes('\n'));
  if (!isPlain) return undefined;
  const parts = items.map((item) => (item === node ? code : slice(rangeOf(item))));
  const comma = ts.isArrayLiteralExpression(parent) ? trailingComma : argumentComma;
  const inner = indent(softLine, join([',', line], parts), isCondition ? '' : comma);
  return { range, code: group(inner, softLine) };
}

function withoutNeedlessParentheses(node: ts.Expression): ts.Expression {
  const { parent } = node;
  if (!ts.isParenthesizedExpression(parent)) return node;
  const { text } = node.getSourceFile();
  const padding =
    text.slice(parent.getFullStart(), node.getStart()) + text.slice(node.end, parent.end);
  const isNeeded = ts.findAncestor(parent, (at) => {
    if (ts.isDecorator(at.parent) || (ts.isNewExpression(at.parent) && at.parent.expression === at))
      return true;
    return ts.isPropertyAccessExpression(at.parent) || ts.isElementAccessExpression(at.parent)
      ? false
      : 'quit';
  });
  return isNeeded || padding.includes('/') ? node : withoutNeedlessParentheses(parent);
}

/** What follows `=>`. A call that the arrow closes gets its parenthesis on a line of its own. */
function arrowBody(arrow: ts.Node, code: Code): Code {
  const closesCall = ts.isCallExpression(arrow.parent) && arrow.parent.end === arrow.end + 1;
  return group(indent(line, code), closesCall ? [argumentComma, softLine] : '');
}
