import { ts } from 'ts-morph';
import { alwaysExits, returnsIn } from '../../analysis/jumps';
import { rangeOf, withoutParentheses } from '../../analysis/tree';
import { typeOf } from '../../analysis/types';
import { type Code, group, indent, line, newLine, slice } from '../../code/code';
import { returnOf } from '../../code/syntax';
import { statementRange } from '../edits';
import { skip } from '../site';
import { insertion, type Patch, patch } from './patches';
import type { Subject } from './subject';

/** The expressions whose values the function returns. */
export function returnedValues({ fn: { body } }: Subject): ts.Expression[] {
  return ts.isBlock(body)
    ? returnsIn([body]).flatMap(({ expression }) => expression ?? [])
    : [body];
}

/** Replaces a returned value. An arrow's body may go on to a line of its own. */
export function returnPatch(value: ts.Expression, { fn }: Subject, build: Patch['build']): Patch {
  const own = patch(value, build);
  if (!ts.isArrowFunction(fn) || fn.body !== value || value.getText().includes('\n')) return own;
  const range = { start: fn.equalsGreaterThanToken.end, end: value.end };
  return { ...own, range, build: (inner) => group(indent(line, build(inner))) };
}

/** Makes each `return;`, and the end of the body if it can be reached, give `nothing`. */
export function returnInsteadOfNothing(
  subject: Subject,
  nothing: Code,
  admitsUndefined: boolean,
): Patch[] {
  const { fn, file } = subject;
  const { body } = fn;
  if (!ts.isBlock(body)) return [];
  const { source } = file;
  const patches = returnsIn([body])
    .filter(({ expression }) => !expression)
    .map((each): Patch => {
      const build = (): Code => returnOf(nothing);
      return { source, range: statementRange(each), build, replacesStatements: true };
    });
  if (!reachesEnd(subject, body)) return patches;
  // The types say that this end is never reached, but if it is, callers get undefined.
  if (!admitsUndefined) skip('implicit-return');

  const last = body.statements.at(-1);
  const end = source.text.slice(0, body.end - 1).trimEnd().length;
  if (!body.getText().includes('\n')) {
    const gap = /[;}]$/.test(last?.getText() ?? ';') ? ' ' : '; ';
    return [...patches, insertion(source, end, [gap, returnOf(nothing)])];
  }
  // An edit is indented like the line that it starts on.
  const start = last ? statementRange(last).start : end;
  const range = { start, end };
  const build: Patch['build'] = (inner) => [slice(range, inner), newLine, returnOf(nothing)];
  return [{ source, range, build }, ...patches];
}

function reachesEnd({ fn, file }: Subject, body: ts.Block): boolean {
  if (!(fn.flags & ts.NodeFlags.HasImplicitReturn) || alwaysExits(body.statements)) return false;
  const last = body.statements.at(-1);
  const isNever =
    last &&
    ts.isExpressionStatement(last) &&
    typeOf(last.expression, file).flags & ts.TypeFlags.Never;
  return !isNever;
}

/** Whether an async function waits for this value when it returns it. */
export function isReturnedPromise(value: ts.Expression, { isAsync, file }: Subject): boolean {
  if (!isAsync || ts.isAwaitExpression(withoutParentheses(value))) return false;
  const type = typeOf(value, file);
  return !!(type.flags & ts.TypeFlags.Any) || file.checker.getAwaitedType(type) !== type;
}

/** Whether awaiting here would hold up a `finally`, or let a `catch` see a rejection. */
export function isGuarded(node: ts.Node): boolean {
  const declaresUsing = (statement: ts.Statement): boolean =>
    ts.isVariableStatement(statement) && !!(statement.declarationList.flags & ts.NodeFlags.Using);
  return !!ts.findAncestor(node, (at) => {
    if (ts.isFunctionLike(at)) return 'quit';
    const { parent } = at;
    if (ts.isBlock(at) && at.statements.some(declaresUsing)) return true;
    if (parent && ts.isForOfStatement(parent) && parent.awaitModifier) return true;
    return (
      !!parent &&
      ts.isTryStatement(parent) &&
      (parent.tryBlock === at || (parent.catchClause === at && !!parent.finallyBlock))
    );
  });
}

/** A returned value as an argument: awaited, if the function would have waited for it. */
export function settled(value: ts.Expression, code: Code, subject: Subject): Code {
  if (!isReturnedPromise(value, subject)) return code;
  if (isGuarded(value))
    skip(
      'unawaited-promise',
      'It returns a promise from a try without awaiting it, and awaiting it would change what the try sees.',
    );
  return ts.isLeftHandSideExpression(withoutParentheses(value))
    ? ['await ', code]
    : ['await (', code, ')'];
}

/** The JSDoc line that a new signature makes untrue, if there is one. */
export function staleDoc({ holder, file }: Subject, pattern: RegExp): string | undefined {
  const comments = file.source.text.slice(holder.pos, rangeOf(holder).start);
  return /\/\*\*[^]*\*\//.exec(comments)?.[0].match(pattern)?.[0].match(/@\w+/)?.[0];
}
