import { ts } from 'ts-morph';
import { alwaysExits, returnsIn } from '../../analysis/jumps';
import { runnerCallOf } from '../../analysis/mocks/api';
import { hasModifier, rangeOf, walkOwn } from '../../analysis/tree';
import { type Code, group, indent, line, slice, softLine, trailingComma } from '../../code/code';
import { returnOf } from '../../code/syntax';
import { operand } from '../bodies';
import { statementRange } from '../edits';
import { insertion, type Patch, patch } from '../signature/patches';
import { type Build, isPromise, liftedReturn, resolving } from './given';
import type { Lifter } from './lifter';
import { statementAfter } from './statements';

/** A function of a test that runs in the place of the lifted one. */
export function implementationPatches(
  fn: ts.FunctionLikeDeclaration,
  mayFail: boolean,
  lifter: Lifter,
): Patch[] {
  const { body, type } = fn;
  const awaits = hasModifier(fn, ts.SyntaxKind.AsyncKeyword);
  if (!body) return [];
  if (awaits && !lifter.lift.isAsync)
    lifter.refuse(fn, 'mocks it with a promise, though it returns none');
  const patches = ts.isBlock(body)
    ? blockPatches(body, awaits, lifter)
    : returnedPatches(body, awaits, lifter);
  if (patches.length === 0) return [];
  lifter.requireImportAt(body);

  // The place where the function goes, or its body, says what it returns now.
  const source = fn.getSourceFile();
  if (type) {
    const start = source.text.lastIndexOf(':', type.pos);
    patches.push({ source, range: { start, end: type.end }, build: () => '' });
  }
  return [...patches, ...(mayFail ? untyping(fn, lifter) : [])];
}

function blockPatches(body: ts.Block, awaits: boolean, lifter: Lifter): Patch[] {
  const source = body.getSourceFile();
  const settled = (code: Code): Code => {
    if (!lifter.lift.isAsync || awaits) return code;
    lifter.requireAwaited();
    return resolving(code);
  };
  const replace = (statement: ts.Statement, build: Build): Patch => ({
    source,
    range: statementRange(statement),
    build: (inner) => returnOf(settled(build(inner))),
    replacesStatements: true,
  });
  const patches = returnsIn([body]).flatMap((each) =>
    each.expression
      ? returnedPatches(each.expression, awaits, lifter)
      : [replace(each, () => lifter.nothing())],
  );
  walkOwn([body], (node) => {
    const failure = ts.isThrowStatement(node) && lifter.failure(node.expression);
    if (!failure) return;
    if (isInTry(node)) lifter.refuse(node, 'throws for it inside a `try` of the mock');
    patches.push(replace(node, (inner) => failure(operand(node.expression, inner))));
  });
  if (alwaysExits(body.statements)) return patches;

  const last = body.statements.at(-1);
  const ending = settled(lifter.nothing());
  if (!last && ts.isArrowFunction(body.parent) && !body.getText().includes('/'))
    return [patch(body, () => ending)];
  if (last && body.getText().includes('\n'))
    return [...patches, statementAfter(last, returnOf(ending))];
  const end = source.text.slice(0, body.end - 1).trimEnd().length;
  if (body.getText().includes('//')) lifter.refuse(body, 'mocks it with a function that is empty');
  const gap = /[;}]$/.test(last?.getText() ?? ';') ? ' ' : '; ';
  return [...patches, insertion(source, end, [gap, returnOf(ending)])];
}

function returnedPatches(given: ts.Expression, awaits: boolean, lifter: Lifter): Patch[] {
  // An `await` in a `try` would let it see a rejection that it did not.
  const mayAwait = awaits && (!isInTry(given) || isPromise(given, lifter) === false);
  const build = liftedReturn(given, lifter, mayAwait);
  if (!build) return [];
  const { parent } = given;
  if (!ts.isArrowFunction(parent) || /[\n/]/.test(given.getFullText()))
    return [patch(given, build)];
  const range = { start: parent.equalsGreaterThanToken.end, end: given.end };
  const closesCall = ts.isCallExpression(parent.parent) && parent.parent.end === parent.end + 1;
  const closing = closesCall ? [trailingComma, softLine] : '';
  const hanging: Build = (inner) => group(indent(line, build(inner)), closing);
  return [{ ...patch(given, hanging), range }];
}

function isInTry(node: ts.Node): boolean {
  return !!ts.findAncestor(node, (at) => (ts.isFunctionLike(at) ? 'quit' : ts.isTryStatement(at)));
}

/** `fn(f)` takes its type from `f`, which would leave no room for the errors of other stubs. */
function untyping(fn: ts.FunctionLikeDeclaration, { lift, context }: Lifter): Patch[] {
  const maker = fn.parent;
  const source = fn.getSourceFile();
  if (!lift.result || !ts.isCallExpression(maker) || runnerCallOf(maker) !== 'fn') return [];
  const isInferred = !maker.typeArguments && !/\.[cm]?jsx?$/.test(source.fileName);
  // In Vitest a reset goes back to `f`, and to nothing if `f` came later.
  const resets = context.runnerOf(source).resets || /[rR]eset|[rR]estore/.test(source.text);
  if (!isInferred || (context.runnerOf(source).name === 'vitest' && resets)) return [];
  const { expression } = maker;
  return [patch(expression, () => [slice(rangeOf(expression)), '().mockImplementation'])];
}
