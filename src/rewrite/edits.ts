import { ts } from 'ts-morph';
import { rangeOf, siblingsOf } from '../analysis/tree';
import type { Code } from '../code/code';
import { block, lines } from '../code/syntax';
import type { Range } from '../edit/hunks';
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
  const { parent } = first;
  const isElse = ts.isIfStatement(parent) && parent.elseStatement === first;
  const needsBraces =
    !siblingsOf(first) && (statements.length > 1 || isElse || ts.isTryStatement(first));
  return {
    source: first.getSourceFile(),
    range: statementRange(first, last),
    code: needsBraces ? block(...statements) : lines(statements),
    replacesStatements: true,
  };
}

/** Puts a call in the place of an expression, and drops parentheses that a call does not need. */
export function replaceWithCall(expression: ts.Expression, code: Code): Edit {
  const source = expression.getSourceFile();
  const node = withoutNeedlessParentheses(expression);
  const range = rangeOf(node);
  const [before, after] = [range.start - 1, range.end].map((at) =>
    /[\w$]/.test(source.text.charAt(at)) ? ' ' : '',
  );
  return { source, range, code: [before, code, after], replacesStatements: false };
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
