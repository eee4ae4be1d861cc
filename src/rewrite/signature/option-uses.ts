import { ts } from 'ts-morph';
import { isBuiltIn } from '../../analysis/bindings';
import { isNull, isUndefined } from '../../analysis/conditions';
import type { FileContext } from '../../analysis/context';
import { isBinary, withParentheses } from '../../analysis/tree';
import { admitsFalsy, isNullable, typeOf } from '../../analysis/types';
import { type Code, slice, type Substitution } from '../../code/code';
import { type Absent, pipeline, type Source, type Step } from '../../code/operations';
import { type Callback, returning } from '../../code/syntax';
import { expressionBody, operand } from '../bodies';
import { requireMovable } from '../callbacks';
import { emptyOf, isNoneWhen, sourceOf, unwrapAt } from '../existing';
import { givenBy } from '../gives';
import { unlessSkipped } from '../site';
import { makerAround } from './calls';
import { isLoose, testOf } from './null-tests';
import { chainCallback, mayGiveNullish, optionalChainFrom } from './optional-chains';
import { callPatch, type Patch, patch } from './patches';

const { BarBarToken: OR, QuestionQuestionToken: NULLISH } = ts.SyntaxKind;

type Inner = readonly Substitution[];

/** An expression that gives an Option's value, or else null or undefined. */
export interface Maybe {
  readonly node: ts.Expression;
  readonly empty: 'null' | 'undefined';
  /** Its value is known not to be falsy, whatever its type says. */
  readonly isTruthy?: boolean;
  source(inner: Inner): Source;
  isNoneWhen(absent: Absent): boolean;
}

export interface DirectUse {
  readonly patch: Patch;
  readonly kind: 'test' | 'chain' | 'other';
  /** It also tests for a falsy value. */
  readonly filters: boolean;
}

/** A pipeline that has taken in the code around a value, as far as `node`. */
interface Reach {
  readonly node: ts.Expression;
  readonly empty: Maybe['empty'];
  readonly steps: readonly ((inner: Inner) => Step)[];
}

/** A null test, `??`, `||`, `?.` or maker on the value, as steps on its Option. */
export function directUseOf(maybe: Maybe, file: FileContext): DirectUse | undefined {
  let filters = false;
  let isChain = false;
  const truthy = ({ node }: Reach): Reach['steps'] => {
    const isKnown = maybe.isTruthy && node === maybe.node;
    if (isKnown || !admitsFalsy(typeOf(node, file), file)) return [];
    filters = true;
    return [() => ({ op: 'truthy', shadowed: !isBuiltIn('Boolean', node, file) })];
  };
  const finish = (
    { steps }: Reach,
    node: ts.Expression,
    last: Reach['steps'],
    kind: DirectUse['kind'] = 'other',
    lead?: ts.Node,
  ): DirectUse => {
    const build = (inner: Inner): Code => [
      lead ? slice({ start: node.getStart(), end: lead.getStart() }, inner) : '',
      pipeline(maybe.source(inner), ...[...steps, ...last].map((step) => step(inner))),
    ];
    const own = (lead ? patch : callPatch)(node, build);
    return { patch: own, kind: isChain ? 'chain' : kind, filters };
  };
  const unwrap = (reach: Reach): DirectUse =>
    finish(reach, reach.node, [() => ({ op: reach.empty === 'null' ? 'toNull' : 'toUndefined' })]);

  const from = (reach: Reach): DirectUse | undefined => {
    const { node, steps } = reach;
    const isFirst = node === maybe.node;
    const sees = (absent: Absent): boolean =>
      isFirst ? maybe.isNoneWhen(absent) : absent === 'nullish' || absent === reach.empty;
    const otherwise = (): DirectUse | undefined => (isFirst ? undefined : unwrap(reach));
    const outer = withParentheses(node);
    const { parent } = outer;

    const maker = makerAround(node, file);
    if (maker?.op === 'nullable') {
      if (sees(maker.absent)) return finish(reach, maker.node, []);
      const flatten = (): Step => ({ op: 'mapNullable', callback: returning('value', 'value') });
      return maker.absent === 'nullish' ? finish(reach, maker.node, [flatten]) : otherwise();
    }
    const test = testOf(outer, file);
    if (test) {
      if (!sees(test.absent)) return otherwise();
      const ask = (): Step => ({ op: test.isPresent ? 'isSome' : 'isNone' });
      return finish(reach, test.node, [...(test.byTruth ? truthy(reach) : []), ask], 'test');
    }
    if (!sees('nullish')) return otherwise();

    const isLastOfTwo =
      isBinary(parent, NULLISH) &&
      parent.right === outer &&
      isBinary(parent.parent, NULLISH) &&
      parent.parent.left === parent;
    const choice = isLastOfTwo ? parent.parent : parent;
    if (isBinary(choice, NULLISH, OR) && (isLastOfTwo || choice.left === outer)) {
      const { right } = choice;
      const kept = isBinary(choice, OR) ? [...steps, ...truthy(reach)] : steps;
      if (!canMove([right], file)) return otherwise();
      const fallback = (inner: Inner): Step => ({
        op: 'getOrElse',
        callback: { body: expressionBody(right, inner) },
        gives: givenBy([[choice.left], [right]], file, { present: true }),
      });
      const next = isLastOfTwo ? undefined : alternative(choice, kept, file);
      if (next) return from(next);
      return finish(
        { ...reach, steps: kept },
        choice,
        [fallback],
        'other',
        isLastOfTwo ? outer : undefined,
      );
    }

    const chain = optionalChainFrom(outer);
    if (!chain || !canMove(chain.parts, file)) return otherwise();
    isChain = true;
    const { end } = chain;
    const callback = (inner: Inner): Callback => chainCallback(chain, maybe.node, inner, file);
    if (ts.isExpressionStatement(end.parent))
      return finish(reach, end, [(inner) => ({ op: 'forEach', callback: callback(inner) })]);
    const nullable = mayGiveNullish(chain, file);
    const flattens = nullable && isLoose(end, file);
    const step = (inner: Inner): Step =>
      flattens
        ? { op: 'mapNullable', callback: callback(inner) }
        : { op: 'map', callback: callback(inner), nullable };
    const next: Reach = { node: end, empty: 'undefined', steps: [...steps, step] };
    return nullable && !flattens ? unwrap(next) : from(next);
  };
  return from({ node: maybe.node, empty: maybe.empty, steps: [] });
}

/** The pipeline after `value ?? right`, if that may still be missing. */
function alternative(
  choice: ts.BinaryExpression,
  steps: Reach['steps'],
  file: FileContext,
): Reach | undefined {
  const { right } = choice;
  if (isNull(right)) return { node: choice, empty: 'null', steps };
  if (isUndefined(right, file)) return { node: choice, empty: 'undefined', steps };
  const orElse = (source: (inner: Inner) => Source, empty: Reach['empty']): Reach => ({
    node: choice,
    empty,
    steps: [...steps, (inner) => ({ op: 'orElse', callback: returning(pipeline(source(inner))) })],
  });
  const unwrap = unwrapAt(right, file);
  const isSync = unwrap && unwrap.op !== 'getOrThrow';
  if (isSync && isNoneWhen('nullish', unwrap, file))
    return orElse((inner) => sourceOf(unwrap, inner), emptyOf(unwrap));
  if (isSync || !isNullable(typeOf(right, file), file) || !isLoose(choice, file)) return undefined;
  const wrapped = (inner: Inner): Source => ({
    from: 'nullable',
    value: operand(right, inner),
    absent: 'nullish',
    sameAsNullish: true,
  });
  return orElse(wrapped, 'undefined');
}

function canMove(code: readonly ts.Node[], file: FileContext): boolean {
  return !!unlessSkipped(() => {
    requireMovable({ code, tests: [], replaced: [] }, file);
    return true;
  });
}
