import { ts } from 'ts-morph';
import { isEquality, nullTestOf } from '../../../analysis/conditions';
import type { FileContext } from '../../../analysis/context';
import type { SpelledMaker } from '../../../analysis/spelled';
import { isBinary, isNot, withoutParentheses, withParentheses } from '../../../analysis/tree';
import type { Absent } from '../../../code/operations';
import { optionalChainFrom } from './optional-chains';

const {
  AmpersandAmpersandToken: AND,
  BarBarToken: OR,
  QuestionQuestionToken: NULLISH,
} = ts.SyntaxKind;

interface Test {
  readonly node: ts.Expression;
  readonly absent: Absent;
  readonly isPresent: boolean;
  readonly byTruth: boolean;
}

/** The test that is made of a value, which comes with its parentheses. */
export function testOf(value: ts.Expression, file: FileContext): Test | undefined {
  const { parent } = value;
  const byTruth = (node: ts.Expression, isPresent: boolean): Test => ({
    node,
    absent: 'nullish',
    isPresent,
    byTruth: true,
  });
  if (isNot(parent))
    return isNot(parent.parent) ? byTruth(parent.parent, true) : byTruth(parent, false);
  if (isCondition(value)) return byTruth(value, true);
  const node = ts.isTypeOfExpression(parent) ? parent.parent : parent;
  if (!isEquality(node)) return undefined;
  for (const negated of [false, true]) {
    const test = nullTestOf({ node, negated }, file);
    if (test?.subject === withoutParentheses(value))
      return { node, absent: test.absent, isPresent: !negated, byTruth: false };
  }
  return undefined;
}

/** Whether only the truth of an expression matters. */
function isCondition(node: ts.Expression): boolean {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent) || isBinary(parent, AND, OR)) return isCondition(parent);
  if (ts.isConditionalExpression(parent) || ts.isForStatement(parent))
    return parent.condition === node;
  return (
    isNot(parent) ||
    ts.isIfStatement(parent) ||
    ts.isWhileStatement(parent) ||
    ts.isDoStatement(parent)
  );
}

/** The `Option.fromNullable(…)` that is given exactly this code. */
export function makerAround(
  code: ts.Node,
  file: FileContext,
): Extract<SpelledMaker, { op: 'nullable' }> | undefined {
  for (let at = code.parent; !ts.isStatement(at) && at.parent; at = at.parent) {
    const spelled = file.spellings.read(at);
    if (spelled?.op === 'nullable' && spelled.operand === code) return spelled;
  }
  return undefined;
}

/** Whether the code around a value does the same for null as for undefined. */
export function isLoose(value: ts.Expression, file: FileContext): boolean {
  const outer = withParentheses(value);
  const { parent } = outer;
  const maker = makerAround(value, file);
  if (maker) return maker.absent === 'nullish';
  if (isBinary(parent, NULLISH, OR) && parent.left === outer) return true;
  return testOf(outer, file)?.absent === 'nullish' || !!optionalChainFrom(outer);
}
