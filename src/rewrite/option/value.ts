import { ts } from 'ts-morph';
import { commentsIn } from '../../analysis/comments';
import { isNull, isUndefined } from '../../analysis/conditions';
import type { FileContext } from '../../analysis/context';
import { isMadeOnTheSpot } from '../../analysis/origins';
import { bare, rangeOf, someOwn } from '../../analysis/tree';
import { givesBoolean, mayBeNullish, needsContext, typeOf } from '../../analysis/types';
import type { Code, Substitution } from '../../code/code';
import { pipeline, type Step } from '../../code/operations';
import { block, type Body, type Callback, returning, statement } from '../../code/syntax';
import type { Range } from '../../edit/hunks';
import {
  branchOf,
  commentedBody,
  commentsAround,
  expressionBody,
  hasCommentsBeside,
  operand,
  returnedBy,
  valueBody,
} from '../bodies';
import { requireMovable } from '../callbacks';
import { givenBy } from '../gives';
import { skip, unlessSkipped } from '../site';
import { buildChain, type Chain } from './chain';
import { existsStep } from './exists-form';
import { orient } from './orientation';
import { parameterFor } from './parameter';

/** One side of a conditional that gives a value. */
export interface Arm {
  readonly code: readonly ts.Node[];
  /** The value, if the arm is nothing more. */
  readonly value: ts.Expression | undefined;
  /** It gives undefined by saying nothing. */
  readonly isEmpty?: boolean;
  /** What the arm itself calls the value. */
  readonly alias?: ts.Identifier;
  /** The conditional that the arm consists of, if it is one. */
  readonly nested?: () => Alternative | undefined;
  body(substitutions: readonly Substitution[]): Body;
}

export interface Alternative {
  readonly chain: Chain;
  readonly present: Arm;
  readonly absent: Arm;
  /** The comments above it, if it is nested in another. */
  readonly comments?: readonly Range[];
}

export interface Value {
  readonly code: Code;
  /** The step that ends the pipeline, for the site's message. */
  readonly ending: string;
}

export function expressionArm(value: ts.Expression, file: FileContext): Arm {
  return {
    code: [value],
    value,
    body: (substitutions) =>
      isEffect(value)
        ? { kind: 'block', code: block(statement(operand(value, substitutions))) }
        : expressionBody(value, substitutions),
    nested: () => ternaryAlternative(bare(value), file),
  };
}

/** A call in `ready ? start() : wait();`, whose value nothing takes. */
function isEffect(value: ts.Expression): boolean {
  const { parent } = value;
  return (
    ts.isCallExpression(value) &&
    ts.isConditionalExpression(parent) &&
    ts.isExpressionStatement(parent.parent)
  );
}

/** An arm that keeps its comments, and so stays a callback whatever its value. */
export function commentedArm(comments: readonly Range[], arm: Arm): Arm {
  if (comments.length === 0) return arm;
  return {
    code: arm.code,
    value: undefined,
    body: (substitutions) => commentedBody(comments, arm.body(substitutions)),
  };
}

export function statementsArm(statements: readonly ts.Statement[], file: FileContext): Arm {
  const value = returnedBy(statements);
  const [only] = statements;
  const isEmpty = !only || (statements.length === 1 && ts.isReturnStatement(only) && !value);
  if (isEmpty) {
    const arm = { code: [], value: undefined, isEmpty, body: () => returning('undefined').body };
    return commentedArm(only ? commentsAround(branchOf(only)) : [], arm);
  }
  if (value && !hasCommentsBeside(statements, value)) return expressionArm(value, file);
  return {
    code: statements,
    value: undefined,
    body: (substitutions) => valueBody(statements, substitutions),
  };
}

function ternaryAlternative(node: ts.Expression, file: FileContext): Alternative | undefined {
  if (!ts.isConditionalExpression(node)) return undefined;
  // Left whole, it keeps its comments beside its arms.
  if (commentsIn(file.source, rangeOf(node)).length > 0) return undefined;
  const sides = (negated: boolean): ts.Expression[] =>
    negated ? [node.whenFalse, node.whenTrue] : [node.whenTrue, node.whenFalse];
  const orientation = orient(node.condition, (negated) => sides(negated).slice(0, 1), file);
  if (!orientation) return undefined;
  const [present, absent] = sides(orientation.negated).map((side) => expressionArm(side, file));
  return { chain: buildChain(orientation.links, present.code, file), present, absent };
}

/** The callback that runs an arm with the chain's value. */
export function presentCallback(chain: Chain, arm: Arm, file: FileContext): Callback {
  const { pattern, reads, substitutions } = parameterFor(
    chain.values,
    arm.code,
    file,
    arm.alias?.text,
  );
  if (pattern === undefined) skip('value-unused');
  requireMovable({ code: arm.code, tests: chain.tests, replaced: reads }, file);
  return { parameter: pattern, body: arm.body(substitutions) };
}

export function absentCallback(chain: Chain, arm: Arm, file: FileContext): Callback {
  requireMovable({ code: arm.code, tests: chain.tests, replaced: [] }, file);
  return { body: arm.body([]) };
}

/** The expression that gives `present` if the chain holds and `absent` if not. */
export function valueOf({ chain, present, absent }: Alternative, file: FileContext): Value {
  const finish = (ending: string, ...steps: Step[]): Value => ({
    code: pipeline(chain.source, ...chain.steps, ...steps),
    ending,
  });
  const onward =
    onwardSteps({ chain, present, absent }, file) ?? failureSteps({ chain, present, absent }, file);
  if (onward) return finish(onward[0]?.op ?? 'no further step', ...onward);
  const fallbacks = fallbacksOf({ chain, present, absent }, file);
  if (fallbacks.length > 0 || isIdentity(chain, present))
    return cascade({ chain, present, absent }, fallbacks, file);

  // Linters take a `map` that gives JSX for a list, and ask for keys.
  const nothing = givesJsx(present) ? undefined : emptyValue(chain, absent, file);
  if (nothing)
    return finish('map', mapStep({ chain, present, absent }, [absent.code], file), nothing);
  const some = presentCallback(chain, present, file);
  const { value } = present;
  const isFalse = absent.value && bare(absent.value).kind === ts.SyntaxKind.FalseKeyword;
  if (isFalse && value && givesBoolean(value, file))
    return finish('exists', existsStep(chain.values, value, some, file));
  return finish('match', {
    op: 'matchOption',
    some,
    none: absentCallback(chain, absent, file),
    gives: givenBy([present.code, absent.code], file, { widens: true }),
  });
}

function givesJsx({ code }: Arm): boolean {
  const isJsx = (node: ts.Node): boolean =>
    ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node);
  return someOwn(code, isJsx);
}

function mapStep(
  { chain, present }: Alternative,
  beside: readonly Arm['code'][],
  file: FileContext,
): Step {
  return {
    op: 'map',
    callback: presentCallback(chain, present, file),
    nullable: !present.value || !isMadeOnTheSpot(present.value),
    gives: givenBy([present.code, ...beside], file, { widens: true }),
  };
}

/** The first value that is there, with one `orElse` for each after the first. */
function cascade(first: Alternative, others: readonly Alternative[], file: FileContext): Value {
  const stepsOf = (each: Alternative): Step[] => [
    ...each.chain.steps,
    ...(isIdentity(each.chain, each.present) ? [] : [mapStep(each, [], file)]),
  ];
  const orElse = (each: Alternative): Step => {
    const { body } = returning(pipeline(each.chain.source, ...stepsOf(each)));
    return { op: 'orElse', callback: { body: commentedBody(each.comments ?? [], body) } };
  };
  const all = [first, ...others];
  const { chain, absent } = all[others.length];
  const tests = all.flatMap((each) => each.chain.tests);
  const last = emptyValue(chain, absent, file) ?? {
    op: 'getOrElse',
    callback: absentCallback({ ...chain, tests }, absent, file),
    gives: givenBy([...all.map(({ present }) => present.code), absent.code], file),
  };
  const isFlat = others.length > 0 && (absent.value !== undefined || absent.isEmpty);
  return {
    code: pipeline(first.chain.source, ...stepsOf(first), ...others.map(orElse), last),
    ending: isFlat ? 'orElse' : last.op,
  };
}

/** Where the arms give Options themselves, the steps that hand the chain's Option on. */
function onwardSteps(
  { chain, present, absent }: Alternative,
  file: FileContext,
): Step[] | undefined {
  const [made, otherwise] = [present, absent].map(
    ({ value }) => value && file.spellings.read(bare(value)),
  );
  const isWrapped = made?.op === 'some' || (made?.op === 'nullable' && made.absent === 'nullish');
  const content = isWrapped
    ? { ...expressionArm(made.operand, file), alias: present.alias }
    : undefined;
  const isSame = made?.op === 'some' && content && isIdentity(chain, content);
  if (otherwise?.op !== 'none') {
    return isSame && absent.value && file.spellings.contentsOf(typeOf(absent.value, file))
      ? [{ op: 'orElse', callback: absentCallback(chain, absent, file) }]
      : undefined;
  }
  if (isSame) return [];
  const callback = presentCallback(chain, content ?? present, file);
  if (!isWrapped) return [{ op: 'flatMap', callback }];
  return made.op === 'some'
    ? [{ op: 'map', callback, nullable: file.isSketch || mayBeNullish(made.operand, file) }]
    : [{ op: 'mapNullable', callback }];
}

/** Where a missing value is an error, the library's own conversion. */
function failureSteps(
  { chain, present, absent }: Alternative,
  file: FileContext,
): Step[] | undefined {
  const [made, otherwise] = [present, absent].map(
    ({ value }) => value && file.spellings.read(bare(value)),
  );
  if (otherwise?.op !== 'err' || !present.value || !file.spellings.chains()) return undefined;
  const error = absentCallback(chain, expressionArm(otherwise.operand, file), file);
  const okOr: Step = { op: 'okOr', callback: error };
  if (made?.op !== 'ok' || !made.operand) {
    const isResult = file.spellings.contentsOf(typeOf(present.value, file))?.error;
    return isResult && [okOr, { op: 'flatMap', callback: presentCallback(chain, present, file) }];
  }
  const content = { ...expressionArm(made.operand, file), alias: present.alias };
  if (isIdentity(chain, content)) return [okOr];
  return [okOr, { op: 'map', callback: presentCallback(chain, content, file), nullable: true }];
}

export function isIdentity(chain: Chain, arm: Arm): boolean {
  const value = arm.value && bare(arm.value);
  if (!value || chain.values.length !== 1) return false;
  if (arm.alias && ts.isIdentifier(value)) return value.text === arm.alias.text;
  return chain.values[0].readsIn([value]).includes(value);
}

/** `toNull` or `toUndefined`, if that is all that an arm gives. */
function emptyValue(chain: Chain, { value, isEmpty }: Arm, file: FileContext): Step | undefined {
  if (isEmpty || (value && isUndefined(value, file))) return { op: 'toUndefined' };
  if (!value) return undefined;
  if (isNull(value)) return { op: 'toNull' };
  // `x === undefined ? x : f(x)` hands on the very value that the test ruled out.
  const [{ test, readsIn }] = chain.values;
  const isSoleTest = chain.tests.length === 1 && test && !test.truthy;
  if (!isSoleTest || !readsIn([value]).includes(bare(value))) return undefined;
  if (test.absent === 'nullish') return undefined;
  return { op: test.absent === 'null' ? 'toNull' : 'toUndefined' };
}

/** The conditionals that follow in the absent arm, as far as each can be one more `orElse`. */
function fallbacksOf(first: Alternative, file: FileContext): Alternative[] {
  const all = [first];
  const tests = [...first.chain.tests];
  while (givesPlainValue(all[all.length - 1], file)) {
    const next = unlessSkipped(() => fallbackIn(all[all.length - 1].absent, tests, file));
    if (!next) break;
    all.push(next);
    tests.push(...next.chain.tests);
  }
  const mapped = all.findIndex(({ chain, present }) => !isIdentity(chain, present));
  if (mapped < 0 || all.length === 1) return all.slice(1);
  // Each `map` is typed alone, where a match is typed with its other arm.
  const arms = all.map(({ present }) => present.code);
  return all.slice(
    1,
    givenBy(arms, file).kinship() === 'uniform' ? undefined : Math.max(mapped, 1),
  );
}

function fallbackIn(
  arm: Arm,
  tests: readonly ts.Node[],
  file: FileContext,
): Alternative | undefined {
  const next = arm.nested?.();
  if (!next || !givesPlainValue(next, file)) return undefined;
  const { chain, present } = next;
  const born = chain.inlined?.declaration.initializer;
  requireMovable({ code: born ? [born, ...chain.tests] : chain.tests, tests, replaced: [] }, file);
  if (!isIdentity(chain, present))
    presentCallback({ ...chain, tests: [...tests, ...chain.tests] }, present, file);
  return next;
}

/** The tested value, or an expression that takes no type from where it goes. */
function givesPlainValue({ chain, present }: Alternative, file: FileContext): boolean {
  const value = present.value && bare(present.value);
  if (!value || ts.isConditionalExpression(value) || ts.isLiteralExpression(value)) return false;
  const isShaped = ts.isObjectLiteralExpression(value) || ts.isArrayLiteralExpression(value);
  return (
    isIdentity(chain, present) || !(isShaped || givesJsx(present) || needsContext(value, file))
  );
}
