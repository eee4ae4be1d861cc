import { ts } from 'ts-morph';
import { nullTestOf } from '../../analysis/conditions';
import type { FileContext } from '../../analysis/context';
import { isSafeToReadEarly } from '../../analysis/early-reads';
import { narrowedBy } from '../../analysis/narrowing';
import { bare, count, isBinary, withoutParentheses } from '../../analysis/tree';
import { givesBoolean, typeOf } from '../../analysis/types';
import { pipeline, type Step } from '../../code/operations';
import type { Callback } from '../../code/syntax';
import { expressionBody, operand } from '../bodies';
import { requireMovable, requireShallow } from '../callbacks';
import { isInert } from '../declarations';
import { replaceWithCall } from '../edits';
import type { Rewrite } from '../site';
import type { Held } from './held';
import type { Orientation } from './orientation';
import { parameterFor, requireFresh } from './parameter';

const MAX_PREDICATE_NODES = 16;

/** `user && user.age > 17`, where only the condition uses the value, becomes `exists`. */
export function existsForm(
  condition: ts.Expression,
  { links, held, negated }: Orientation,
  later: readonly ts.Node[],
  file: FileContext,
): Rewrite | undefined {
  const predicate = links[held.length];
  if (negated || !predicate || links.length > held.length + 1) return undefined;
  if (held.steps.length > 0 && ts.isIfStatement(condition.parent)) return undefined;
  const whole = withoutParentheses(condition);
  const test = ts.isBinaryExpression(whole) ? whole.right : undefined;
  if (!test || !givesBoolean(test, file) || count([test], () => true) > MAX_PREDICATE_NODES)
    return undefined;
  const code = [test];
  if (
    nullTestOf(predicate, file) ||
    held.readsIn(code).length === 0 ||
    held.readsIn(later).length > 0
  )
    return undefined;
  if (!file.isSketch && narrowedBy([condition], later, [], file)) return undefined;

  const source = held.source([]);
  requireFresh(held, code, file);
  const { pattern, reads, substitutions } = parameterFor([held], code, file);
  requireMovable(
    { code, tests: links.slice(0, held.length).map(({ node }) => node), replaced: reads },
    file,
  );
  requireShallow(condition, file);
  const callback = { parameter: pattern, body: expressionBody(test, substitutions) };
  const exists = pipeline(source, ...held.steps, existsStep([held], test, callback, file));
  return {
    message: 'A condition becomes an Option with exists.',
    edits: [replaceWithCall(whole, exists)],
  };
}

/** `exists`, which knows if all that its test does is compare the value with something at hand. */
export function existsStep(
  [held, ...others]: readonly Held[],
  test: ts.Expression,
  callback: Callback,
  file: FileContext,
): Step {
  const step = { op: 'exists', callback } as const;
  if (file.isSketch) return step;
  const node = bare(test);
  if (others.length > 0 || !isBinary(node, ts.SyntaxKind.EqualsEqualsEqualsToken)) return step;
  const [read, ...more] = held.readsIn([node]);
  const other = read === node.left ? node.right : read === node.right ? node.left : undefined;
  const isAtHand =
    other &&
    more.length === 0 &&
    isInert(other, file) &&
    (!ts.isIdentifier(bare(other)) || isSafeToReadEarly(other, file)) &&
    file.checker.isTypeAssignableTo(typeOf(other, file), typeOf(read, file));
  return isAtHand ? { ...step, equals: operand(other) } : step;
}
