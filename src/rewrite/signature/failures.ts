import { ts } from 'ts-morph';
import { codeBehind } from '../../analysis/callees';
import type { FileContext } from '../../analysis/context';
import { type Handled, NOTHING } from '../../analysis/escapes';
import { contains, walkOwn, withoutTypes } from '../../analysis/tree';
import { typeOf } from '../../analysis/types';
import { callIn, contentsOf, unwrapAt } from '../existing';
import { isTailCall } from './calls';
import { tryAround } from './catches';
import { leadingCalls } from './hoisting';
import { type Subject, subjectOf } from './subject';

const UNTYPED = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never;

/** Whether a `return` here would leave the function just as a `throw` does. */
function leavesFunction(node: ts.Node, { fn }: Subject): boolean {
  const isFinally = (at: ts.Node): boolean | 'quit' =>
    at === fn ? 'quit' : ts.isTryStatement(at.parent) && at.parent.finallyBlock === at;
  return !tryAround(node) && !ts.findAncestor(node, isFinally);
}

/** The throws that become errors. One of an unknown value only hands on what came from deeper down. */
export function ownThrows(subject: Subject): ts.ThrowStatement[] {
  const { fn, file } = subject;
  const found: ts.ThrowStatement[] = [];
  walkOwn([fn.body], (node) => {
    const isOwn = ts.isThrowStatement(node) && leavesFunction(node, subject);
    if (isOwn && isTyped(node.expression, file)) found.push(node);
  });
  return found;
}

/** To type `new Failure(…)`, the compiler would check its arguments, which can take seconds. */
function isTyped(thrown: ts.Expression, file: FileContext): boolean {
  const makers = ts.isNewExpression(thrown)
    ? typeOf(thrown.expression, file).getConstructSignatures()
    : [];
  const isInstance =
    makers.length > 0 && makers.every((each) => each.getReturnType().flags & ts.TypeFlags.Object);
  return isInstance || !(typeOf(thrown, file).flags & UNTYPED);
}

/**
 * By the statement that holds them, the fallible calls whose errors the function can return. With
 * `around`, only the statements that hold that node are read, which needs far fewer types.
 */
export function handedOn(
  subject: Subject,
  isFallible: (node: ts.Expression) => boolean,
  around?: ts.Node,
): Map<ts.Node, ts.Expression[]> {
  const { fn, file } = subject;
  const found = new Map<ts.Node, ts.Expression[]>();
  walkOwn([fn.body], (node) => {
    if (around && !contains(node, around)) return false;
    if (!ts.isStatement(node) && node !== fn.body) return true;
    const calls = leadingCalls(node, isFallible, file);
    if (calls.length > 0 && leavesFunction(node, subject)) found.set(node, calls);
    return true;
  });
  return found;
}

/** The error of a Result that is unwrapped here, if its type is known. */
export function errorUnwrappedAt(node: ts.Expression, file: FileContext): ts.Type | undefined {
  const unwrap = unwrapAt(node, file);
  const error = unwrap?.op === 'getOrThrow' ? contentsOf(unwrap, file)?.error : undefined;
  return error && !(error.flags & UNTYPED) ? error : undefined;
}

/** The function whose value this expression is, which for an async one means that it is waited for. */
export function calleeOf(node: ts.Expression, file: FileContext): Subject | undefined {
  const call = callIn(node);
  const code =
    call && !ts.isOptionalChain(call) ? codeBehind(withoutTypes(call.expression), file) : undefined;
  const home = code?.getSourceFile();
  const callee =
    code && home && subjectOf(code, home === file.source ? file : file.contextOf(home));
  if (!callee) return undefined;
  return (callee.isAsync ? node !== call || isTailCall(call) : node === call) ? callee : undefined;
}

/** What will be handled once the functions for which `willReturnErrors` holds have been lifted. */
export function handledAmong(
  calls: readonly ts.Expression[],
  file: FileContext,
  willReturnErrors: (subject: Subject) => boolean,
): Handled {
  return (node) => {
    const own = calls.find((each) => each === node || callIn(each) === node);
    if (!own || unwrapAt(own, file)) return own && NOTHING;
    const callee = calleeOf(own, file);
    if (!callee) return undefined;
    const throws = ownThrows(callee);
    const inner = [...handedOn(callee, fallibleIn(callee.file, willReturnErrors)).values()].flat();
    const deeper = handledAmong(inner, callee.file, willReturnErrors);
    return (each) => (throws.some((one) => one === each) ? NOTHING : deeper(each));
  };
}

export function fallibleIn(
  file: FileContext,
  willReturnErrors: (subject: Subject) => boolean,
): (node: ts.Expression) => boolean {
  return (node) => {
    if (!ts.isCallExpression(node) && !ts.isAwaitExpression(node)) return false;
    if (errorUnwrappedAt(node, file)) return true;
    const callee = calleeOf(node, file);
    return !!callee && willReturnErrors(callee);
  };
}
