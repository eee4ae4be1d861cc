import { type Argument, codeOf } from '../../code/calls';
import { chain, type Code, tight } from '../../code/code';
import type { Step } from '../../code/operations';
import type { Callback } from '../../code/syntax';
import type { Export, Scope } from '../target';
import { constantOf, method } from './compose';
import { annotated } from './typing';

/** `head.a().b()` */
export function methodChain(head: Argument, calls: readonly Code[]): Code {
  return calls.length === 0 ? codeOf(head) : chain(tight(codeOf(head)), calls);
}

/** A named export, under its own name or, if that is taken, with `prefix` before it. */
export function named(from: string, imported: string, prefix: string, typeOnly = false): Export {
  const capitalised = imported.charAt(0).toUpperCase() + imported.slice(1);
  const isValueName = capitalised !== imported;
  const start = isValueName ? prefix.charAt(0).toLowerCase() + prefix.slice(1) : prefix;
  return { from, imported, names: [imported, start + capitalised], typeOnly };
}

/** The default of the libraries that follow Rust: eager for a literal, and lazy for all else. */
export function unwrapOr(
  callback: Callback,
  step: Extract<Step, { op: 'getOrElse' | 'matchOption' | 'matchResult' }>,
  scope: Scope,
): Code {
  const typed = annotated(callback, step, scope);
  const constant = typed.returnType ? undefined : constantOf(callback);
  return constant ? method('unwrapOr', constant) : method('unwrapOrElse', typed);
}
