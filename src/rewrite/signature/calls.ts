import { ts } from 'ts-morph';
import type { FileContext } from '../../analysis/context';
import { calleeName } from '../../analysis/references';
import type { SpelledMaker, SpelledUnwrap, Unwrap } from '../../analysis/spelled';
import { hasModifier, ownerOf, rangeOf, withWrappers } from '../../analysis/tree';
import { type Code, loose, slice, type Substitution } from '../../code/code';
import { pipeline } from '../../code/operations';
import { callbackArgument, returning } from '../../code/syntax';
import { sourceOf } from '../existing';
import { skip } from '../site';
import { isGuarded } from './body';
import { callPatch, type Patch, patch } from './patches';
import type { ProgramContext } from './program';
import type { Call } from './references';

/** A call as it will be once it is unwrapped. */
export function asUnwrapped(value: ts.Expression, op: Unwrap): SpelledUnwrap {
  return { op, node: value, operand: value };
}

export function awaited(promise: Code): Code {
  return loose(['await ', promise], 'operator');
}

/** The maker, such as `Option.fromNullable(…)`, that is given exactly this code. */
export function makerAround(code: ts.Node, file: FileContext): SpelledMaker | undefined {
  for (let at = code.parent; !ts.isStatement(at) && at.parent; at = at.parent) {
    const spelled = file.spellings.read(at);
    const isMaker =
      spelled?.op === 'nullable' || spelled?.op === 'try' || spelled?.op === 'try-async';
    if (isMaker && spelled.operand === code) return spelled;
  }
  return undefined;
}

/** Whether an async function returns this promise where it could as well await it. */
export function isTailCall(call: ts.Node): boolean {
  const { parent } = call;
  const owner = ownerOf(call);
  const isReturned =
    ts.isReturnStatement(parent) || (ts.isArrowFunction(parent) && parent === owner);
  return isReturned && hasModifier(owner, ts.SyntaxKind.AsyncKeyword) && !isGuarded(call);
}

/** The edit that gives a caller what it had before. */
export function unwrapped({ node, value }: Call, op: Unwrap, context: ProgramContext): Patch[] {
  if (value) {
    const unwrap = asUnwrapped(value, op);
    return [callPatch(value, (inner) => pipeline(sourceOf(unwrap, inner), { op }))];
  }
  const from = op === 'getOrThrow' ? 'result' : 'option';
  const own = (inner: readonly Substitution[]): Code => slice(rangeOf(node), inner);
  if (isTailCall(node)) {
    return [patch(node, (inner) => pipeline({ from, value: awaited(own(inner)) }, { op }))];
  }
  // Elsewhere, one more turn before the promise settles could change what runs first.
  const { parent } = withWrappers(node);
  const isHandedOn =
    ts.isReturnStatement(parent) ||
    ts.isArrowFunction(parent) ||
    (ts.isCallExpression(parent) &&
      /^(expect|rejects|doesNotReject)$/.test(calleeName(parent) ?? ''));
  if (!isHandedOn)
    skip('unawaited-call', `It is called at ${context.placeOf(node)} without being awaited there.`);
  const then = returning(pipeline({ from, value: from }, { op }), from);
  return [patch(node, (inner) => [own(inner), '.then', callbackArgument(then)])];
}
