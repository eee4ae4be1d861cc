import { ts } from 'ts-morph';
import type { Unwrap } from '../../analysis/spelled';
import { rangeOf } from '../../analysis/tree';
import {
  choice,
  type Code,
  indent,
  loose,
  margin,
  newLine,
  slice,
  styled,
  type Substitution,
} from '../../code/code';
import { onOption, onResult } from '../../code/operations';
import { operand } from '../bodies';
import { skip } from '../site';
import type { Empty, Lifts } from './flow';
import type { Link } from './graph';
import { callPatch, type Patch, patch } from './patches';
import { refitted } from './rejoin';

export type Inner = readonly Substitution[];

/** Code for a value, given the patches inside the text that it stands for. */
export type Written = (inner: Inner) => Code;

export function awaited(promise: Code): Code {
  return loose(['await ', promise], 'operator');
}

/** What the callee returns, or what its promise resolves to. */
export function returnedBy({ value, holds }: Link): Written {
  return (inner) => (holds === 'tail' ? awaited(operand(value, inner)) : operand(value, inner));
}

export function unwrapOf(empty: Empty): Unwrap {
  return empty === 'null' ? 'toNull' : 'toUndefined';
}

/** Takes a value out of what a function now returns. */
export type Peel = (value: Code) => Code;

export const peelResult: Peel = (value) => onResult(value, { op: 'getOrThrow' });

export function peelOption(empty: Empty): Peel {
  return (value) => onOption(value, { op: unwrapOf(empty) });
}

/** The edit that takes the layers off a call's value, outermost first. */
export function peeled(link: Link, peels: readonly Peel[], name: string): Patch {
  const { value, holds } = link;
  const all: Peel = (code) => peels.reduce((inside, peel) => peel(inside), code);
  if (holds === 'promise') {
    // A rejection still comes as soon as the failure does, which `Promise.all` relies on.
    const parameter = styled(({ arrowParens }) => (arrowParens ? `(${name})` : name));
    return followedBy(link.node, '.then(', parameter, ' => ', all(name), ')');
  }
  const own = holds === 'chain' ? patch : callPatch;
  const write = returnedBy(link);
  // The call may fit on a line of its own, inside the parentheses that its `await` now needs.
  const awaitedCall: Written = (inner) => loose(refitted(value, write, inner), 'operator');
  const isOwnLine =
    (ts.isExpressionStatement(value.parent) || ts.isVariableDeclaration(value.parent)) &&
    !value.getText().includes('\n');
  const plainCall: Written = (inner) => (isOwnLine ? refitted(value, write, inner) : write(inner));
  const isAwaited = holds === 'tail' || ts.isAwaitExpression(value);
  return own(value, (inner) => all((isAwaited ? awaitedCall : plainCall)(inner)));
}

/** Adds a call to a chain, on a line of its own where the chain has one call to a line. */
function followedBy(call: ts.CallExpression, ...next: Code[]): Patch {
  const source = call.getSourceFile();
  const { expression: callee, end } = call;
  const own = ts.isPropertyAccessExpression(callee)
    ? source.text.slice(callee.expression.end, callee.end)
    : '';
  const indentation = [source.text.slice(end, end + 200), own]
    .map((text) => /^[ \t]*\r?\n([ \t]*)\./.exec(text)?.[1])
    .find((each) => each !== undefined);
  const range = { start: end - 1, end };
  const code =
    indentation === undefined
      ? choice(next, indent(newLine, next))
      : margin(indentation, newLine, next);
  // As an arrow's body, it may start on a line of its own.
  if (
    indentation === undefined &&
    ts.isArrowFunction(call.parent) &&
    !call.getText().includes('\n')
  )
    return callPatch(call, (inner) => [slice(rangeOf(call), inner), code]);
  return { source, range, build: () => [slice(range), code] };
}

/** Skips a call in an optional chain, unless the target's unwrapping can go on with that chain. */
export function requireChainGoesOn(link: Link, { option, result }: Lifts, place: string): void {
  if (link.holds !== 'chain') return;
  const ops: Unwrap[] = [
    ...(result ? ['getOrThrow' as const] : []),
    ...(option && !isDiscarded(link) ? [unwrapOf(option.empty)] : []),
  ];
  if (!ops.every((op) => link.file.spellings.continuesChain(op)))
    skip('optional-call', `It is called in an optional chain at ${place}.`);
}

export function isDiscarded({ value: { parent } }: Link): boolean {
  return ts.isExpressionStatement(parent) || ts.isVoidExpression(parent);
}
