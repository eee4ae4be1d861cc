import { ts } from 'ts-morph';
import { declarationOf } from '../analysis/bindings';
import type { FileContext } from '../analysis/context';
import { isProjectFile } from '../analysis/mentions';
import type { SpelledUnwrap } from '../analysis/spelled';
import { isAccess, isBinary, rangeOf, withoutParentheses, withoutTypes } from '../analysis/tree';
import { hasMember, NULLISH, OPEN, typeOf } from '../analysis/types';
import { slice, type Substitution } from '../code/code';
import type { Absent, Source } from '../code/operations';
import { operand as operandOf } from './bodies';
import { isCleanOption } from './clean-option';
import { skip } from './site';

// Code that already has an Option or a Result, and unwraps it.

export function unwrapAt(node: ts.Expression, file: FileContext): SpelledUnwrap | undefined {
  const spelled = file.spellings.read(withoutParentheses(node));
  const isUnwrap =
    spelled?.op === 'toNull' || spelled?.op === 'toUndefined' || spelled?.op === 'getOrThrow';
  return isUnwrap ? spelled : undefined;
}

/** The Option or Result itself. */
export function sourceOf(
  { op, node, operand, piped }: SpelledUnwrap,
  substitutions: readonly Substitution[],
): Source {
  const from = op === 'getOrThrow' ? 'result' : 'option';
  if (piped)
    return { from, value: slice(rangeOf(node), [...substitutions, { ...piped.own, code: '' }]) };
  return { from, value: operandOf(operand, substitutions) };
}

export function contentsOf(
  { operand, piped }: SpelledUnwrap,
  file: FileContext,
): { readonly value: ts.Type; readonly error?: ts.Type } | undefined {
  const type = piped
    ? typeOf(piped.previous, file).getCallSignatures()[0]?.getReturnType()
    : typeOf(operand, file);
  return type && file.spellings.contentsOf(type);
}

/** Whether null or undefined may be inside a Some, where unwrapping makes it look like None. */
export function mayHoldNullish(unwrap: SpelledUnwrap, file: FileContext): boolean {
  const type = contentsOf(unwrap, file)?.value;
  return !type || hasMember(type, NULLISH | OPEN, file);
}

/** Whether None is all that a test for `absent` would find in the unwrapped value. */
export function isNoneWhen(absent: Absent, unwrap: SpelledUnwrap, file: FileContext): boolean {
  if (mayHoldNullish(unwrap, file)) return false;
  const isSeen = absent === 'nullish' ? !unwrap.piped : absent === emptyOf(unwrap);
  return isSeen && isCleanOption(unwrap.operand, absent, file);
}

/** The call that an expression is, or awaits. */
export function callIn(value: ts.Expression): ts.CallExpression | undefined {
  const node = withoutParentheses(value);
  if (ts.isAwaitExpression(node)) return callIn(node.expression);
  return ts.isCallExpression(node) ? node : undefined;
}

/** Whether what is unwrapped comes straight from one of the project's own functions. */
export function unwrapsOwnCall({ operand, piped }: SpelledUnwrap, file: FileContext): boolean {
  const call = callIn(operand);
  const home = call && file.checker.getResolvedSignature(call)?.declaration?.getSourceFile();
  return !piped && !!home && isProjectFile(home) && !file.spellings.isLibrary(home);
}

export function emptyOf({ op }: SpelledUnwrap): 'null' | 'undefined' {
  return op === 'toNull' ? 'null' : 'undefined';
}

/** The Option that a tested value was unwrapped from. Skips where it is out of reach. */
export function optionBehind(
  value: ts.Expression,
  absent: Absent,
  substitutions: readonly Substitution[],
  file: FileContext,
): Source | undefined {
  if (!comesFromOption(value, file)) return undefined;
  const unwrap = unwrapAt(value, file);
  return unwrap && isNoneWhen(absent, unwrap, file)
    ? sourceOf(unwrap, substitutions)
    : skip('already-option');
}

function comesFromOption(value: ts.Expression, file: FileContext, isNamed = false): boolean {
  const node = withoutTypes(value);
  const unwrap = unwrapAt(node, file);
  if (unwrap) return unwrap.op !== 'getOrThrow';
  if (ts.isOptionalChain(node) && (isAccess(node) || ts.isCallExpression(node)))
    return comesFromOption(node.expression, file, isNamed);
  if (isBinary(node, ts.SyntaxKind.QuestionQuestionToken))
    return [node.left, node.right].some((side) => comesFromOption(side, file, isNamed));
  const variable = ts.isIdentifier(node) && !isNamed ? declarationOf(node, file) : undefined;
  return (
    !!variable &&
    ts.isVariableDeclaration(variable) &&
    !!variable.initializer &&
    variable.getSourceFile() === file.source &&
    comesFromOption(variable.initializer, file, true)
  );
}
