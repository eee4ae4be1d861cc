import { ts } from 'ts-morph';
import { usesOf, type Variable } from '../../../analysis/bindings';
import { hasModifier, ownerOf, withoutTypes } from '../../../analysis/tree';
import { assigned, type Code, slice } from '../../../code/code';
import { onResult, pipeline } from '../../../code/operations';
import { ifThen, lines, returnOf, statement } from '../../../code/syntax';
import { statementRange } from '../../edits';
import { hasTypeOfValue } from '../../option/chain';
import type { Inner } from '../calls';
import { namesOfResult } from '../names';
import { variableHolding } from '../option/holder';
import { callPatch, patch } from '../patches';
import { canReadInPlace, isReadOften, readPatch } from '../reads';
import { mayBeWaitedFor } from '../thenable';
import type { Writing } from '../writing';
import type { Fallible } from './fallible';
import { refitted } from '../rejoin';

/** A Result under a name, ready to be tested. */
export interface Bound {
  readonly name: string;
  /** `inner` must hold the patches of the statement that the Result came from. */
  declaration(inner: Inner): Code;
}

export interface Binding {
  readonly bound: readonly Bound[];
  /** Nothing is left of the statement. */
  readonly isSpent: boolean;
}

export function returnIfFailed(name: string): Code {
  return ifThen(
    onResult(name, { op: 'isErr' }),
    returnOf(pipeline({ from: 'failure', value: name })),
  );
}

export function handOnGuard(name: string, result: Code, keyword: string): Code {
  return lines([statement(keyword, ' ', name, ' = ', result), returnIfFailed(name)]);
}

/** Names the Results that a statement starts with, and has the code below read their values. */
export function bind(
  fallibles: readonly Fallible[],
  holder: ts.Node,
  writing: Writing,
  beside = holder,
): Binding {
  const last = fallibles[fallibles.length - 1];
  const variable = keptVariable(last, writing);
  const bound = fallibles.map((each) =>
    each === last && variable ? inVariable(each, variable, writing) : hoist(each, beside, writing),
  );
  const isWhole = ts.isExpressionStatement(holder) && withoutTypes(holder.expression) === last.node;
  writing.preceded.add(holder);
  return { bound, isSpent: !!variable || isWhole };
}

/** The const that a value goes into, if it can as well hold the Result. */
export function ownVariable(
  { node, links }: Fallible,
  { file, flow }: Writing,
): Variable | undefined {
  const variable = variableHolding(node);
  const isPlain = variable?.keyword === 'const' && hasTypeOfValue(variable, file);
  return isPlain && !links.some(({ callee }) => flow.options.has(callee)) ? variable : undefined;
}

function keptVariable(fallible: Fallible, writing: Writing): Variable | undefined {
  const variable = ownVariable(fallible, writing);
  const uses = variable ? usesOf(variable.name, writing.file) : [];
  return variable && !isReadOften(uses) && canReadInPlace(variable.name, uses, writing.file)
    ? variable
    : undefined;
}

function inVariable(fallible: Fallible, variable: Variable, writing: Writing): Bound {
  const { name, declaration } = variable;
  const { source } = writing.file;
  const value = onResult(name.text, { op: 'value' });
  const uses = usesOf(name, writing.file);
  const returned = uses.filter((use) => returnsAsItIs(use, fallible, writing));
  for (const use of returned) writing.done.add(use);
  const reads = uses.map((use) => readPatch(use, returned.includes(use) ? name.text : value));
  const range = { start: name.end, end: declaration.type?.end ?? name.end };
  const untyped = declaration.type ? [{ source, range, build: () => '' }] : [];
  take(fallible, writing);
  writing.add('use', [...untyped, patch(fallible.node, fallible.result), ...reads]);
  return {
    name: name.text,
    declaration: (inner) => slice(statementRange(variable.statement), inner),
  };
}

/** `return order;` needs no `Result.ok(order.value)`. */
function returnsAsItIs(
  use: ts.Identifier,
  { links }: Fallible,
  { owner, lifts, signature, file }: Writing,
): boolean {
  const isSettled =
    !signature?.isPromise ||
    links.some(({ callee }) => callee.isPromise) ||
    !mayBeWaitedFor(use, file);
  const isSameKind = !!lifts.result && !lifts.result.widens && !lifts.option;
  const isAsync = hasModifier(owner, ts.SyntaxKind.AsyncKeyword);
  return (
    isSameKind &&
    isSettled &&
    isAsync === signature?.isPromise &&
    ts.isReturnStatement(use.parent) &&
    ownerOf(use) === owner
  );
}

function hoist(fallible: Fallible, beside: ts.Node, writing: Writing): Bound {
  const { node, links } = fallible;
  const name = writing.names.claim(namesOfResult(node, writing.file), beside);
  let nested: Inner = [];
  const value = (inner: Inner): Code => {
    nested = inner;
    return onResult(name, { op: 'value' });
  };
  const link = links.find((each) => each.value === node && writing.flow.options.has(each.callee));
  if (link) writing.values.set(link, value);
  else {
    take(fallible, writing);
    writing.add('use', [{ ...callPatch(node, value), isOptional: true }]);
  }
  if (links.some((each) => each.value === node && each.callee.isPromise)) writing.awaited.add(node);
  const moved = (): Code => refitted(node, fallible.result, nested);
  return { name, declaration: () => statement('const ', name, ' =', assigned(moved())) };
}

/** Marks its calls as dealt with. */
export function take({ links, branches }: Fallible, writing: Writing): void {
  for (const link of links) writing.finished.add(link);
  writing.add('wrap', branches);
}
