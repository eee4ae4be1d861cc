import { ts } from 'ts-morph';
import { isStable, usesOf, type Variable } from '../../analysis/bindings';
import { commentsIn } from '../../analysis/comments';
import { isEquality, isInequality } from '../../analysis/conditions';
import type { FileContext } from '../../analysis/context';
import { isSafeToReadEarly } from '../../analysis/early-reads';
import { parameterName } from '../../analysis/names';
import { isReference, mentionsOf, sameReference } from '../../analysis/references';
import { bare, count, isBinary, isFunction, rangeOf, sameCode, within } from '../../analysis/tree';
import { givesBoolean, isNullable, typeOf } from '../../analysis/types';
import { type Code, slice, type Substitution } from '../../code/code';
import { pipeline, type Source, type Step } from '../../code/operations';
import { type Body, returning } from '../../code/syntax';
import { expressionBody } from '../bodies';
import { quoted, requireMovable } from '../callbacks';
import { unwrapAt } from '../existing';
import { skip } from '../site';
import { codeOf, type Held, heldBy, type Link } from './held';
import { type Parameter, parameterFor, requireFresh } from './parameter';

const MAX_INLINED_NODES = 24;
const MAX_BRIEF_NODES = 12;

/** A run of conditions as an Option, which is Some exactly when they all hold. */
export interface Chain {
  readonly source: Source;
  readonly steps: readonly Step[];
  /** What it holds at the end: one value, or a tuple. */
  readonly values: readonly Held[];
  readonly tests: readonly ts.Node[];
  /** The declaration above the site, if its value moved into `source`. */
  readonly inlined: Variable | undefined;
}

export interface ChainOptions {
  /** The guarded code stays where it is, and sees the value through a variable of the same name. */
  readonly staysInPlace?: boolean;
}

export function buildChain(
  links: readonly Link[],
  guarded: readonly ts.Node[],
  file: FileContext,
  { staysInPlace = false }: ChainOptions = {},
): Chain {
  const from = (index: number): ts.Node[] => [...links.slice(index).flatMap(codeOf), ...guarded];
  const tests = links.map(({ node }) => node);
  const first = heldBy(links, guarded, file) ?? skip('mixed-condition');
  const inlined = staysInPlace
    ? links[0].born
    : inlinable(links[0].born, [tests[0], ...from(1)], file);
  let source = first.source([], inlined?.declaration.initializer);
  const steps = [...first.steps];
  let values = [first];
  let index = first.length;
  requireUsed(first, from(index), file);
  requireFresh(first, from(index), file);

  while (index < links.length) {
    const link = links[index];
    const own = codeOf(link);
    const next = heldBy(links.slice(index), guarded, file);
    const later = from(index + (next?.length ?? 1));
    const nextReads = next?.readsIn(later) ?? [];
    const isDerived = values.some((held) => held.readsIn(own).length > 0);
    const isSuperseded = values.every((held) =>
      held.readsIn(later).every((read) => within(nextReads, read)),
    );

    const used = nextReads.length > 0 ? next : undefined;
    const mayJoin = index === sum(values) && !(isDerived && (isSuperseded || staysInPlace));
    const early = used && mayJoin ? readEarly(used, values, isDerived, file) : undefined;

    if (used && isSuperseded && (isDerived || link.born)) {
      if (link.born && !isOnlyReadIn(link.born, [link.node, ...from(index + 1)], file))
        skip('hoisting');
      const code = link.born
        ? own.slice(0, 1)
        : links.slice(index, index + used.length).flatMap(codeOf);
      const parameter = parameterFor(values, code, file);
      requireMovable({ code, tests: tests.slice(0, index), replaced: parameter.reads }, file);
      steps.push(stepTo(used, parameter, link.born), ...used.steps);
      values = [used];
    } else if (link.born) {
      skip('narrowing');
    } else if (used && early) {
      // Both options name the first value, so its variable has to stay.
      if (isDerived && inlined)
        return buildChain([{ ...links[0], born: undefined }, ...links.slice(1)], guarded, file);
      const option = (held: Held, start: Source): Code => pipeline(start, ...held.steps);
      const before = source.from === 'all' ? source.options : [option(first, source)];
      values = [...values, used];
      const options = [...before, option(used, used.source(early))];
      source = { from: 'all', options, names: namesOf(values, file) };
      steps.length = 0;
    } else {
      steps.push(filter(link, values, tests.slice(0, index), file));
      if (!file.isSketch) requireSameType(values, link, later, file);
      index++;
      continue;
    }
    index += used.length;
    requireFresh(used, later, file);
  }
  const isBlind = (step: Step): boolean => step.op === 'filter' && !step.callback.parameter;
  if (steps.filter(isBlind).length > 1) skip('mixed-condition');
  return { source, steps, values, tests, inlined };
}

/** The links, but a variable above them stays unless its value reads well as an argument. */
export function keepingLongDeclaration([first, ...others]: readonly Link[]): Link[] {
  const value = first.born?.declaration.initializer;
  const isBrief =
    value &&
    count([value], () => true) <= MAX_BRIEF_NODES &&
    count([value], (node) => ts.isAwaitExpression(node) || ts.isConditionalExpression(node)) === 0;
  return [isBrief ? first : { ...first, born: undefined }, ...others];
}

function namesOf(values: readonly Held[], file: FileContext): string[] {
  const names: string[] = [];
  for (const [index, held] of values.entries()) {
    const later = values.slice(index + 1).map(({ tested }) => tested);
    names.push(parameterName(held.names, later, [], file, names));
  }
  return names;
}

function sum(values: readonly Held[]): number {
  return values.reduce((total, { length }) => total + length, 0);
}

function requireUsed(held: Held, code: readonly ts.Node[], file: FileContext): void {
  if (held.readsIn(code).length > 0) return;
  const isUpdate = ({ parent }: ts.Node): boolean =>
    !ts.isDeleteExpression(parent) && !isBinary(parent, ts.SyntaxKind.EqualsToken);
  if (isReference(held.tested) && mentionsOf(held.tested, code, file).some(isUpdate))
    skip('stale', `${quoted(held.tested)} is updated in place, and an Option holds only a copy.`);
  const isRepeated =
    !isReference(held.tested) && count(code, (node) => sameCode(node, held.tested)) > 0;
  if (isRepeated)
    skip('read-twice', `${quoted(held.tested)} is evaluated for the test and again for its value.`);
  skip('value-unused');
}

/** A variable that only the chain uses, and whose value is short enough to read in its place. */
function inlinable(
  born: Variable | undefined,
  code: readonly ts.Node[],
  file: FileContext,
): Variable | undefined {
  const value = born?.declaration.initializer;
  if (!born || !value || !hasTypeOfValue(born, file)) return undefined;
  const isShort =
    count([value], () => true) <= MAX_INLINED_NODES && count([value], isFunction) <= 1;
  const isPlain =
    commentsIn(file.source, rangeOf(born.statement)).length === 0 && !usesLibrary(value, file);
  return isShort && isPlain && isOnlyReadIn(born, code, file) ? born : undefined;
}

/** Whether a callback's parameter, in scope for `code` alone, can take a variable's place. */
function isOnlyReadIn({ name }: Variable, code: readonly ts.Node[], file: FileContext): boolean {
  return isStable(name, file) && usesOf(name, file).every((use) => within(code, use));
}

/** Whether a variable's annotation, if it has one, says nothing that its value does not. */
export function hasTypeOfValue({ declaration, name }: Variable, file: FileContext): boolean {
  const { type, initializer } = declaration;
  if (!initializer) return false;
  if (ts.getJSDocType(declaration)) return false;
  if (!type || file.isSketch) return true;
  // A generic call may owe its type to the annotation.
  const isGeneric = (): boolean =>
    count(
      [initializer],
      (node) =>
        ts.isCallExpression(node) &&
        !!file.checker.getResolvedSignature(node)?.declaration?.typeParameters,
    ) > 0;
  return typeOf(name, file) === typeOf(initializer, file) && !isGeneric();
}

export function usesLibrary(node: ts.Node, file: FileContext): boolean {
  const unwrap = ts.isExpression(node) ? unwrapAt(node, file) : undefined;
  const own = unwrap && !unwrap.piped ? unwrap.operand : node;
  return count([own], (each) => ts.isIdentifier(each) && file.isLibraryName(each.text)) > 0;
}

/** `Option.all` reads every value, even where `&&` would have stopped. The changes that let it. */
function readEarly(
  next: Held,
  values: readonly Held[],
  isDerived: boolean,
  file: FileContext,
): Substitution[] | undefined {
  const [first, ...others] = values;
  if (!isDerived)
    return next.kind === 'nullable' && isSafeToReadEarly(next.tested, file) ? [] : undefined;
  // `user && user.address`, where both are used and a filter would not narrow the address.
  const node = next.tested;
  if (others.length > 0 || !ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.name))
    return undefined;
  const isOwner =
    first.test?.absent === 'nullish' && sameReference(node.expression, first.tested, file);
  return isOwner && (file.isSketch || isNullable(typeOf(node, file), file))
    ? [{ start: node.expression.end, end: node.name.getStart(), code: '?.' }]
    : undefined;
}

function stepTo(
  next: Held,
  { pattern, substitutions }: Parameter,
  born: Variable | undefined,
): Step {
  const value = born?.declaration.initializer ?? next.subject;
  const source = next.source(substitutions, value);
  return source.from === 'nullable' && source.absent === 'nullish'
    ? {
        op: 'mapNullable',
        callback: { parameter: pattern, body: expressionBody(value, substitutions) },
      }
    : { op: 'flatMap', callback: returning(pipeline(source), pattern) };
}

function filter(
  link: Link,
  values: readonly Held[],
  tests: readonly ts.Node[],
  file: FileContext,
): Step {
  const code = [link.node];
  const { AmpersandAmpersandToken, BarBarToken } = ts.SyntaxKind;
  if (link.negated && isBinary(link.node, AmpersandAmpersandToken, BarBarToken))
    skip('mixed-condition');
  const { pattern, reads, substitutions } = parameterFor(values, code, file);
  requireMovable({ code, tests, replaced: reads }, file);
  const body: Body = link.negated
    ? { kind: 'expression', code: opposite(link.node, substitutions) }
    : expressionBody(link.node, substitutions);
  const boolean = link.negated || givesBoolean(link.node, file);
  return { op: 'filter', callback: { parameter: pattern, body }, boolean };
}

function opposite(node: ts.Expression, substitutions: readonly Substitution[]): Code {
  if (isEquality(node)) {
    const operator = (isInequality(node) ? '=' : '!') + node.operatorToken.getText().slice(1);
    return slice(rangeOf(node), [
      ...substitutions,
      { ...rangeOf(node.operatorToken), code: operator },
    ]);
  }
  const code = slice(rangeOf(node), substitutions);
  return ts.isLeftHandSideExpression(node) ? ['!', code] : ['!(', code, ')'];
}

/** A filter passes on what its test narrows only where the compiler infers a type guard. */
function requireSameType(
  values: readonly Held[],
  link: Link,
  later: readonly ts.Node[],
  file: FileContext,
): void {
  for (const held of values) {
    const [before] = held.readsIn([link.node]);
    const [after] = held.readsIn(later);
    if (
      !before ||
      !after ||
      file.checker.isTypeAssignableTo(typeOf(before, file), typeOf(after, file))
    )
      continue;
    if (!file.infersTypeGuards || values.length > 1 || link.negated || !isTypeGuard(link.node)) {
      skip('narrowing', `${quoted(after)} would lose its narrowed type in a callback.`);
    }
  }
}

function isTypeGuard(node: ts.Expression): boolean {
  if (!ts.isBinaryExpression(node)) return ts.isCallExpression(node);
  return (
    ts.isTypeOfExpression(bare(node.left)) ||
    node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword
  );
}
