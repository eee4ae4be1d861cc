import { ts } from 'ts-morph';
import { type Assignment, isAssignment } from '../analysis/bindings';
import { commentsIn, isLineDirective } from '../analysis/comments';
import type { FileContext } from '../analysis/context';
import { isBinary, rangeOf, withoutParentheses, withoutTypes } from '../analysis/tree';
import { typeOf } from '../analysis/types';
import { type Code, loose, slice, type Substitution } from '../code/code';
import { block, type Body, returnOf } from '../code/syntax';
import type { Range } from '../edit/hunks';
import { statementRange } from './edits';
import { skip } from './site';

/** The user's expression, fit to be an argument or the right side of `=`. */
export function operand(
  expression: ts.Expression,
  substitutions: readonly Substitution[] = [],
): Code {
  const inner = withoutParentheses(expression);
  const code = slice(rangeOf(inner), substitutions);
  if (isBinary(inner, ts.SyntaxKind.CommaToken)) return ['(', code, ')'];
  if (ts.isLeftHandSideExpression(inner)) return code;
  const isLoosest = ts.isBinaryExpression(inner)
    ? isAssignment(inner)
    : ts.isConditionalExpression(inner) || ts.isArrowFunction(inner) || ts.isYieldExpression(inner);
  return loose(code, isLoosest ? 'conditional' : 'operator');
}

/** The user's expression as the body of an arrow function. */
export function expressionBody(
  expression: ts.Expression,
  substitutions: readonly Substitution[] = [],
): Body {
  const inner = withoutParentheses(expression);
  const text = inner.getText();
  const isJsx =
    ts.isJsxElement(inner) || ts.isJsxFragment(inner) || ts.isJsxSelfClosingElement(inner);
  if (
    inner !== expression &&
    ((isJsx && text.includes('\n')) || hasOwnComments(expression, inner))
  ) {
    return { kind: 'expression', code: slice(rangeOf(expression), substitutions), hugs: true };
  }
  const code = operand(inner, substitutions);
  const constant = isConstant(inner) && !text.includes('\n') ? text : undefined;
  if (text.startsWith('{') || (ts.isBinaryExpression(inner) && isAssignment(inner))) {
    return { kind: 'expression', code: ['(', code, ')'], hugs: true, constant, bare: code };
  }
  const hugs = /^[[`]/.test(text) && text.includes('\n');
  const hangs =
    ts.isCallExpression(withoutTypes(inner)) || ts.isConditionalExpression(inner) || isJsx;
  return { kind: 'expression', code, hugs, staysWithArrow: !hangs, constant };
}

function isConstant(node: ts.Expression): boolean {
  return (
    ts.isLiteralExpression(node) || /^(true|false|null|undefined|\[]|{}|-\d+)$/.test(node.getText())
  );
}

function hasOwnComments(outer: ts.Node, inner: ts.Node): boolean {
  const source = outer.getSourceFile();
  return commentsIn(source, rangeOf(outer)).length > commentsIn(source, rangeOf(inner)).length;
}

/** The text of a run of statements, with the comments that belong to it. */
export function spanOf(statements: readonly ts.Statement[]): Range {
  const first = statements[0];
  const last = statements[statements.length - 1];
  const { text } = first.getSourceFile();
  const { parent } = first;
  const range = statementRange(first, last);
  const opensBlock = ts.isBlock(parent) && parent.statements[0] === first;
  const closesBlock = ts.isBlock(parent) && parent.statements.at(-1) === last;
  const leading = ts.getLeadingCommentRanges(text, first.pos)?.[0]?.pos;
  const afterBrace = opensBlock
    ? ts.getTrailingCommentRanges(text, first.pos)?.[0]?.pos
    : undefined;
  const end = closesBlock ? text.slice(0, parent.end - 1).trimEnd().length : range.end;
  return { start: afterBrace ?? leading ?? range.start, end };
}

/** Whether comments stand beside an expression that is all that some statements do. */
export function hasCommentsBeside(
  statements: readonly ts.Statement[],
  expression: ts.Node,
): boolean {
  const source = expression.getSourceFile();
  return (
    commentsIn(source, spanOf(statements)).length > commentsIn(source, rangeOf(expression)).length
  );
}

/** The value of statements that are one `return value;`. */
export function returnedBy(statements: readonly ts.Statement[]): ts.Expression | undefined {
  const [only] = statements;
  return statements.length === 1 && ts.isReturnStatement(only) ? only.expression : undefined;
}

export function blockOf(
  statements: readonly ts.Statement[],
  substitutions: readonly Substitution[] = [],
): Code {
  return statements.length === 0 ? block() : block(slice(spanOf(statements), substitutions));
}

/** Statements as the body of a callback whose value is used. */
export function valueBody(
  statements: readonly ts.Statement[],
  substitutions: readonly Substitution[] = [],
): Body {
  const value = returnedBy(statements);
  return value && !hasCommentsBeside(statements, value)
    ? expressionBody(value, substitutions)
    : { kind: 'block', code: blockOf(statements, substitutions) };
}

/** Statements as the body of a callback that is run for its effects, and so gives nothing. */
export function effectBody(
  statements: readonly ts.Statement[],
  substitutions: readonly Substitution[] = [],
): Body {
  return { kind: 'block', code: blockOf(statements, substitutions) };
}

/** Statements as a thunk whose value nothing reads. One call that gives a value needs no block. */
export function attemptBody(statements: readonly ts.Statement[], file: FileContext): Body {
  const call = soleCall(statements);
  const givesNothing = !call || file.isSketch || typeOf(call, file).flags & ts.TypeFlags.VoidLike;
  return givesNothing ? effectBody(statements) : expressionBody(call);
}

function soleCall(statements: readonly ts.Statement[]): ts.Expression | undefined {
  const [only] = statements;
  if (statements.length !== 1 || !ts.isExpressionStatement(only)) return undefined;
  const { expression } = only;
  const isPlain = ts.isCallExpression(expression) && !expression.getText().includes('\n');
  return isPlain && !hasCommentsBeside(statements, expression) ? expression : undefined;
}

/** Puts `name` where a value was read, keeping an object's key and dropping a needless `!`. */
export function renamed(read: ts.Expression, name: Code): Substitution {
  const node = ts.isNonNullExpression(read.parent) ? read.parent : read;
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent) && parent.name.text !== name) {
    // As a plain key, `__proto__` would set the prototype.
    const key = parent.name.text === '__proto__' ? "['__proto__']" : slice(rangeOf(node));
    return { ...rangeOf(node), code: [key, ': ', name] };
  }
  const isOwnKey =
    ts.isPropertyAssignment(parent) &&
    parent.initializer === node &&
    parent.getText() === `${parent.name.getText()}: ${node.getText()}` &&
    parent.name.getText() === name &&
    name !== '__proto__';
  return { ...rangeOf(isOwnKey ? parent : node), code: name };
}

/** An arrow's body with comments above its value, which takes a block to stand in. */
export function commentedBody(comments: readonly Range[], body: Body): Body {
  if (comments.length === 0) return body;
  const last = body.kind === 'block' ? body.code : returnOf(body.bare ?? body.code);
  return { kind: 'block', code: block(...comments.map((comment) => slice(comment)), last) };
}

/** The comments in a branch that are outside the one expression that is kept of it. */
export function commentsAround(branch: ts.Node, kept?: ts.Node): Range[] {
  const isInKept = ({ start }: Range): boolean =>
    !!kept && kept.getStart() <= start && start < kept.end;
  const comments = commentsIn(branch.getSourceFile(), rangeOf(branch)).filter(
    (each) => !isInKept(each),
  );
  const { text } = branch.getSourceFile();
  if (comments.some(({ start, end }) => isLineDirective(text.slice(start, end))))
    skip('directive-comment');
  return comments;
}

/** The block of a branch that is one statement, or else that statement. */
export function branchOf(only: ts.Statement): ts.Node {
  return ts.isBlock(only.parent) && only.parent.statements.length === 1 ? only.parent : only;
}

/** The comments on the lines above a statement. */
export function commentsAbove(node: ts.Statement): Range[] {
  const { text } = node.getSourceFile();
  const comments = ts.getLeadingCommentRanges(text, node.pos) ?? [];
  if (comments.some(({ pos, end }) => isLineDirective(text.slice(pos, end))))
    skip('directive-comment');
  return comments.map(({ pos, end }) => ({ start: pos, end }));
}

/** Turns `target = value` into `return value`. */
export function asReturn({ target, value }: Assignment): Substitution {
  return { start: target.getStart(), end: value.getStart(), code: 'return ' };
}
