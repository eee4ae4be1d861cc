import { ts } from 'ts-morph';
import type { Absent } from '../code/operations';
import { isBuiltIn } from './bindings';
import { type FileContext, isJavaScript, isStrictOption } from './context';
import { looksLikeNullTest } from './likely-tests';
import { sameReference } from './references';
import { isBinary, isNot, withoutParentheses, withoutTypes } from './tree';
import { admitsFalsy, concreteMembers, isNullable, isPrimitive, NULLISH, typeOf } from './types';

const { SyntaxKind } = ts;

/** One operand of `&&`: `node`, or its opposite if `negated`. */
export interface Conjunct {
  readonly node: ts.Expression;
  readonly negated: boolean;
}

/** A conjunct that holds when `subject` is there. */
export interface NullTest {
  readonly subject: ts.Expression;
  readonly absent: Absent;
  /** It also rejects falsy values that the subject may have. */
  readonly truthy: boolean;
  /** It is written with `typeof`, which tolerates an undeclared name. */
  readonly byTypeof: boolean;
}

/** What must all hold for a condition to be true, or with `negated`, to be false. */
export function conjunctsOf(condition: ts.Expression, negated: boolean): Conjunct[] {
  const node = withoutParentheses(condition);
  if (isNot(node)) return conjunctsOf(node.operand, !negated);
  const and = negated ? SyntaxKind.BarBarToken : SyntaxKind.AmpersandAmpersandToken;
  if (!isBinary(node, and)) return [{ node, negated }];
  return [...conjunctsOf(node.left, negated), ...conjunctsOf(node.right, negated)];
}

export function nullTestOf({ node, negated }: Conjunct, file: FileContext): NullTest | undefined {
  if (isEquality(node)) {
    const test =
      comparison(node, node.left, node.right, file) ??
      comparison(node, node.right, node.left, file);
    return isInequality(node) !== negated ? test : undefined;
  }
  return negated ? undefined : truthiness(node, file);
}

/** `x !== null && x !== undefined`, or `x !== undefined && x`, as one test. */
export function mergeTests(a: NullTest, b: NullTest, file: FileContext): NullTest | undefined {
  if (!sameReference(a.subject, b.subject, file)) return undefined;
  return {
    subject: a.subject,
    absent: a.absent === b.absent ? a.absent : 'nullish',
    truthy: a.truthy || b.truthy,
    byTypeof: a.byTypeof,
  };
}

/** Whether any part of a condition, however it is combined, tests for null. */
export function mentionsNullTest(condition: ts.Expression, file: FileContext): boolean {
  const node = withoutParentheses(condition);
  if (isNot(node)) return mentionsNullTest(node.operand, file);
  if (isBinary(node, SyntaxKind.AmpersandAmpersandToken, SyntaxKind.BarBarToken)) {
    return mentionsNullTest(node.left, file) || mentionsNullTest(node.right, file);
  }
  return [false, true].some((negated) => nullTestOf({ node, negated }, file));
}

export function isUndefined(expression: ts.Expression, file: FileContext): boolean {
  const node = withoutParentheses(expression);
  if (ts.isVoidExpression(node)) return ts.isNumericLiteral(withoutParentheses(node.expression));
  return ts.isIdentifier(node) && node.text === 'undefined' && isBuiltIn('undefined', node, file);
}

export function isNull(expression: ts.Expression): boolean {
  return withoutParentheses(expression).kind === SyntaxKind.NullKeyword;
}

export function isEquality(node: ts.Node): node is ts.BinaryExpression {
  return (
    isStrict(node) ||
    isBinary(node, SyntaxKind.EqualsEqualsToken, SyntaxKind.ExclamationEqualsToken)
  );
}

export function isInequality(node: ts.Node): boolean {
  return isBinary(node, SyntaxKind.ExclamationEqualsToken, SyntaxKind.ExclamationEqualsEqualsToken);
}

function isStrict(node: ts.Node): boolean {
  return isBinary(
    node,
    SyntaxKind.EqualsEqualsEqualsToken,
    SyntaxKind.ExclamationEqualsEqualsToken,
  );
}

function comparison(
  node: ts.BinaryExpression,
  tested: ts.Expression,
  against: ts.Expression,
  file: FileContext,
): NullTest | undefined {
  const subject = withoutParentheses(tested);
  const other = withoutParentheses(against);
  if (ts.isTypeOfExpression(subject)) {
    if (!ts.isStringLiteralLike(other) || other.text !== 'undefined') return undefined;
    const operand = withoutParentheses(subject.expression);
    return { subject: operand, absent: 'undefined', truthy: false, byTypeof: true };
  }
  if (!isNull(other) && !isUndefined(other, file)) return undefined;
  const exactly = isNull(other) ? 'null' : 'undefined';
  return { subject, absent: isStrict(node) ? exactly : 'nullish', truthy: false, byTypeof: false };
}

function truthiness(subject: ts.Expression, file: FileContext): NullTest | undefined {
  if (ts.isBinaryExpression(subject) && !givesOperand(subject)) return undefined;
  // The type of a call is slow to find, and its value is of no use unless the call is made again.
  if (ts.isCallExpression(subject) && !isRepeated(subject)) return undefined;
  if (file.isSketch) {
    const guess = { subject, absent: 'nullish', truthy: false, byTypeof: false } as const;
    return looksLikeNullTest(subject, file) ? guess : undefined;
  }
  const type = typeOf(subject, file);
  const falsy = admitsFalsy(type, file);
  const present = concreteMembers(type, file).filter((member) => !(member.flags & NULLISH));
  // Whatever its type says, an object is only ever tested because it may be missing.
  const isObject = !falsy && present.length > 0 && !present.some((each) => isPrimitive(each, file));
  // An optional boolean is a flag, not a value that may be missing.
  const isFlag = present.every((member) => member.flags & ts.TypeFlags.BooleanLike);
  if (isFlag || (!isObject && !isNullable(type, file))) return undefined;
  const truthy = falsy || mayHideFalsy(subject, file);
  return { subject, absent: 'nullish', truthy, byTypeof: false };
}

/** Behind a cast, and without `strictNullChecks`, which types `flag && user` as a user. */
function mayHideFalsy(subject: ts.Expression, file: FileContext): boolean {
  if (isJavaScript(file) || !isStrictOption(file, 'strictNullChecks')) return true;
  const inner = withoutTypes(subject);
  return inner !== subject && admitsFalsy(typeOf(inner, file), file);
}

function isRepeated(call: ts.CallExpression): boolean {
  const { end } = ts.findAncestor(call, ts.isStatement)?.parent ?? call;
  return call.getSourceFile().text.slice(call.end, end).includes(call.getText());
}

function givesOperand(node: ts.BinaryExpression): boolean {
  return isBinary(node, SyntaxKind.QuestionQuestionToken, SyntaxKind.EqualsToken);
}
