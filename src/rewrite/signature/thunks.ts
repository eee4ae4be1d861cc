import { ts } from 'ts-morph';
import { soleVariable } from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import { escapesFrom, firstEscape, type Handled } from '../../analysis/escapes';
import { awaits, returnsIn } from '../../analysis/jumps';
import { parameterName } from '../../analysis/names';
import type { SpelledMaker } from '../../analysis/spelled';
import { isFunction, rangeOf, withoutParentheses, withParentheses } from '../../analysis/tree';
import { mayBeThenable } from '../../analysis/origins';
import type { Substitution } from '../../code/code';
import { pipeline, type Source } from '../../code/operations';
import type { Callback } from '../../code/syntax';
import { expressionBody, valueBody } from '../bodies';
import { sourceOf } from '../existing';
import { asUnwrapped, awaited, makerAround } from './calls';
import { leadingCalls } from './hoisting';
import { namesOfValue } from './optional-chains';
import { type Patch, patch } from './patches';
import type { Call } from './references';

export type Thunk = Extract<SpelledMaker, { op: 'try' | 'try-async' }>;

/** The nearest `Result.try(() => …)` that a node is anywhere inside. */
export function thunkAround(node: ts.Node, file: FileContext): Thunk | undefined {
  for (
    let at = ts.findAncestor(node, isFunction);
    at?.body;
    at = ts.findAncestor(at.parent, isFunction)
  ) {
    const maker = makerAround(ts.isBlock(at.body) ? at.body : withoutParentheses(at.body), file);
    if (maker?.op === 'try' || maker?.op === 'try-async') return maker;
  }
  return undefined;
}

export type ThunkPlan =
  { readonly patch: Patch } | { readonly patch?: undefined; readonly escape?: ts.Node };

/** The call's own Result in the place of a wrapper that an earlier run put around it. */
export function planThunk(
  thunk: Thunk,
  { node, value: own, file }: Call,
  handledBy: (calls: readonly ts.Expression[]) => Handled,
): ThunkPlan {
  const { operand: body } = thunk;
  const value = own ?? node;
  const first = ts.isBlock(body) ? body.statements[0] : body;
  const isLeading = !!first && leadingCalls(first, (each) => each === value, file).length > 0;
  if (!isLeading || (!own && (body !== node || thunk.op === 'try'))) return {};
  const escape = firstEscape(escapesFrom([body], file, handledBy([value])));
  if (escape) return { escape };

  const source = (inner: readonly Substitution[]): Source => {
    const result = sourceOf(asUnwrapped(value, 'getOrThrow'), inner);
    return own ? result : { from: 'result', value: awaited(pipeline(result)) };
  };
  const isAwaitedHere = thunk.op === 'try-async' && !ts.isAwaitExpression(value) && !!own;
  if (isAwaitedHere) return {};
  if (body === value) return { patch: patch(thunk.node, (inner) => pipeline(source(inner))) };
  const callback = restOf(thunk, value, file);
  if (!callback) return {};
  return {
    patch: patch(thunk.node, (inner) =>
      pipeline(source(inner), { op: 'map', callback: callback(inner), nullable: true }),
    ),
  };
}

/** What the thunk does with the call's value, as a callback. */
function restOf(
  { op, operand: body }: Thunk,
  value: ts.Expression,
  file: FileContext,
): ((inner: readonly Substitution[]) => Callback) | undefined {
  const outside = (inner: readonly Substitution[]): Substitution[] =>
    inner.filter(({ start, end }) => end <= value.getStart() || start >= value.end);
  if (!ts.isBlock(body)) {
    if (
      op === 'try-async' &&
      (mayBeThenable(body, file) || body.getText().split(/\bawait\b/).length > 2)
    )
      return undefined;
    const name = parameterName(namesOfValue(value, file), [body], [value], file);
    const read = { ...rangeOf(withParentheses(value)), code: name };
    return (inner) => ({ parameter: name, body: expressionBody(body, [read, ...outside(inner)]) });
  }
  const [first, ...rest] = body.statements;
  const variable = soleVariable(first);
  const isNamed = variable?.declaration.initializer === value && !variable.declaration.type;
  const isDropped = ts.isExpressionStatement(first) && first.expression === value;
  const mayWait =
    op === 'try-async' &&
    (awaits(rest) ||
      returnsIn(rest).some(({ expression }) => expression && mayBeThenable(expression, file)));
  if ((!isNamed && !isDropped) || mayWait) return undefined;
  return (inner) => ({
    parameter: isNamed ? variable.name.text : undefined,
    body: valueBody(rest, outside(inner)),
  });
}
