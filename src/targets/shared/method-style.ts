import { type Argument, call, codeOf } from '../../code/calls';
import { chain, type Code, receiver } from '../../code/code';
import type { Step } from '../../code/operations';
import type { Callback } from '../../code/syntax';
import type { Export, Scope } from '../target';
import { constantOf, method } from './compose';
import { annotated } from './typing';

/** A method call, or a function that is given all that comes before it. */
export type Link = Code | ((subject: Argument) => Argument);

/** `head.a().b()` */
export function methodChain(head: Argument, links: readonly Link[]): Code {
  let subject = head;
  let calls: Code[] = [];
  const soFar = (): Argument =>
    calls.length === 0 ? subject : chain(receiver(codeOf(subject)), calls);
  for (const link of links) {
    if (typeof link === 'function') [subject, calls] = [link(soFar()), []];
    else calls.push(link);
  }
  return codeOf(soFar());
}

/** A call of one of the target's helpers, if the runtime file has it. */
export function helperLink(name: string, scope: Scope, ...args: Argument[]): Link | undefined {
  const helper = scope.helper(name);
  return helper === undefined ? undefined : (subject) => call(helper, subject, ...args);
}

/** For a library whose conversion takes the error itself, and not a function that makes it. */
export function eagerConversion(
  { callback, inert }: Extract<Step, { op: 'okOr' }>,
  convert: string,
  mapErr: string,
): Code[] {
  const { body } = callback;
  return body.kind === 'expression' && (inert || body.constant)
    ? [method(convert, body.code)]
    : [method(convert, 'undefined'), method(mapErr, callback)];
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
