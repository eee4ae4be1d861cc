import { ts } from 'ts-morph';
import { isBuiltIn } from '../../analysis/bindings';
import { isEquality, isNull, isUndefined, nullTestOf } from '../../analysis/conditions';
import type { FileContext } from '../../analysis/context';
import { parameterName } from '../../analysis/names';
import { calleeName, isCalled } from '../../analysis/references';
import { isAccess, isBinary, isNot, rangeOf, withoutParentheses } from '../../analysis/tree';
import { admitsFalsy, isAny, isNullable, typeOf } from '../../analysis/types';
import { type Code, slice, type Substitution } from '../../code/code';
import { type Absent, pipeline, type Source, type Step } from '../../code/operations';
import { type Callback, returning } from '../../code/syntax';
import { expressionBody, operand } from '../bodies';
import { requireMovable } from '../callbacks';
import { callIn, emptyOf, isNoneWhen, sourceOf, unwrapAt } from '../existing';
import { unlessSkipped } from '../site';
import { makerAround } from './calls';
import { callPatch, type Patch, patch } from './patches';

const {
  AmpersandAmpersandToken: AND,
  BarBarToken: OR,
  QuestionQuestionToken: NULLISH,
} = ts.SyntaxKind;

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

export function withParentheses(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node.parent) ? withParentheses(node.parent) : node;
}

interface Test {
  readonly node: ts.Expression;
  readonly absent: Absent;
  readonly isPresent: boolean;
  readonly byTruth: boolean;
}

function testOf(value: ts.Expression, file: FileContext): Test | undefined {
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

/** Whether a value is tested here for null and undefined alike. */
export function isNullTest(value: ts.Expression, file: FileContext): boolean {
  return testOf(withParentheses(value), file)?.absent === 'nullish';
}

/** Whether the code around a value does the same for null as for undefined. */
export function isLoose(value: ts.Expression, file: FileContext): boolean {
  const outer = withParentheses(value);
  const { parent } = outer;
  const maker = makerAround(value, file);
  if (maker) return maker.op === 'nullable' && maker.absent === 'nullish';
  if (isBinary(parent, NULLISH, OR) && parent.left === outer) return true;
  return isNullTest(value, file) || !!optionalChainFrom(outer);
}

interface OptionalChain {
  readonly dot: ts.Node;
  readonly first: ts.Expression;
  readonly end: ts.Expression;
  /** The arguments and keys, which move into a callback. */
  readonly parts: readonly ts.Node[];
}

function optionalChainFrom(value: ts.Expression): OptionalChain | undefined {
  const first = value.parent;
  const isLink = (node: ts.Node): node is ts.AccessExpression | ts.CallExpression =>
    isAccess(node) || ts.isCallExpression(node);
  if (!isLink(first) || first.expression !== value || !first.questionDotToken) return undefined;
  const parts: ts.Node[] = [];
  let end: ts.Expression = value;
  for (
    let link: ts.Node = first;
    ts.isOptionalChain(link) && link.expression === end;
    link = link.parent
  ) {
    if (ts.isCallExpression(link)) parts.push(...link.arguments);
    if (ts.isElementAccessExpression(link)) parts.push(link.argumentExpression);
    end = link;
  }
  const outer = withParentheses(end);
  const isOwnValue =
    !isCalled(outer) &&
    !ts.isDeleteExpression(outer.parent) &&
    !ts.isNonNullExpression(outer.parent) &&
    !ts.isNonNullExpression(end);
  return isOwnValue ? { dot: first.questionDotToken, first, end, parts } : undefined;
}

function chainCallback(
  { dot, first, end, parts }: OptionalChain,
  value: ts.Expression,
  inner: Inner,
  file: FileContext,
): Callback {
  const name = parameterName(namesOfValue(value, file), parts, [], file);
  const head = {
    start: end.getStart(),
    end: dot.end,
    code: ts.isPropertyAccessExpression(first) ? `${name}.` : name,
  };
  return returning(
    slice(rangeOf(end), [head, ...inner.filter(({ start }) => start >= dot.end)]),
    name,
  );
}

/** `user` for the value of `findUser(id)`, or for a value of type `User`. */
export function namesOfValue(value: ts.Expression, file: FileContext): string[] {
  if (ts.isIdentifier(value)) return [value.text];
  const type = file.checker.getNonNullableType(typeOf(value, file));
  const call = callIn(unwrapAt(value, file)?.operand ?? value);
  const noun =
    /^(?:try)?(?:[a-z]+)([A-Z][a-z]+(?:[A-Z][a-z]+)??)(?:(?:By|For|From|Of|In|At)(?![a-z]).*)?$/.exec(
      (call && calleeName(call)) ?? '',
    )?.[1];
  const typeName = (type.aliasSymbol ?? type.getSymbol())?.name ?? '';
  const isTelling =
    /^[A-Z][a-z]\w{1,14}$/.test(typeName) &&
    !/^(Array|Readonly\w*|Record|Partial|NonNullable)$/.test(typeName);
  return [...(isTelling ? [typeName] : []), ...(noun ? [noun] : [])].map(
    (name) => name[0].toLowerCase() + name.slice(1),
  );
}

/** Whether the chain may give null or undefined though its first value is there. */
function mayGiveNullish({ first, end }: OptionalChain, file: FileContext): boolean {
  const { checker } = file;
  for (let link = end; link !== first; link = (link as ts.OptionalChain).expression)
    if ('questionDotToken' in link && link.questionDotToken) return true;
  const symbol = ts.isPropertyAccessExpression(end) ? checker.getSymbolAtLocation(end) : undefined;
  const signature = ts.isCallExpression(end)
    ? checker.getResolvedSignature(end)?.declaration
    : undefined;
  const type = symbol?.valueDeclaration
    ? checker.getTypeOfSymbol(symbol)
    : signature &&
      !ts.isJSDocSignature(signature) &&
      checker.getSignatureFromDeclaration(signature)?.getReturnType();
  return (
    !type ||
    isAny(type) ||
    isNullable(type, file) ||
    !!(type.flags & (ts.TypeFlags.Instantiable | ts.TypeFlags.Unknown))
  );
}
