// Fakes that a test's own code fills with a mock for each key, and so without naming any.
import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import type { CallerContext } from '../callers/context';
import { mentionsOfDeclaration } from '../callers/mention-index';
import { isComputed } from '../callers/reflection';
import { accessOf } from '../callers/symbols';
import { mentionsIn } from '../mentions';
import { isCalled } from '../references';
import { isAccess, isBinary, isFunction, withWrappers } from '../tree';
import { chainAfter, runnerCallOf } from './api';

const byChecker = new WeakMap<ts.TypeChecker, Map<ts.SourceFile, ts.Node[]>>();

/** The casts around such a mock in a file, and the calls of the helpers that make one. */
export function unnamedFakesOf(source: ts.SourceFile, context: CallerContext): readonly ts.Node[] {
  const known = remember(byChecker, context.checker, () => new Map<ts.SourceFile, ts.Node[]>());
  return remember(known, source, () =>
    mentionsIn(source, 'fn')
      .map(({ parent }) => parent.parent)
      .filter((call) => runnerCallOf(call) === 'fn' && hasComputedKey(call))
      .flatMap((call) => fakesAround(call, context)),
  );
}

/** `fake[key] = fn()`, `{ [key]: fn() }` or the entry `[key, fn()]`. */
function hasComputedKey(mock: ts.Node): boolean {
  const { parent } = withWrappers(chainAfter(mock).at(-1) ?? mock);
  if (ts.isArrayLiteralExpression(parent))
    return parent.elements.length === 2 && ts.isIdentifier(parent.elements[0]);
  if (ts.isPropertyAssignment(parent)) return ts.isComputedPropertyName(parent.name);
  return (
    isBinary(parent, ts.SyntaxKind.EqualsToken) && isAccess(parent.left) && isComputed(parent.left)
  );
}

function fakesAround(node: ts.Node, context: CallerContext): ts.Node[] {
  if (ts.isSourceFile(node)) return [];
  const own = ts.isAssertionExpression(node)
    ? [node]
    : isFunction(node)
      ? callsOf(node, context)
      : [];
  return [...own, ...fakesAround(node.parent, context)];
}

function callsOf(fn: ts.FunctionLikeDeclaration, context: CallerContext): ts.Node[] {
  const helper = ts.isVariableDeclaration(fn.parent) ? fn.parent : fn;
  if (!helper.name || !ts.isIdentifier(helper.name)) return [];
  return mentionsOfDeclaration(helper, helper.name.text, context)
    .map((mention) => accessOf(mention) ?? mention)
    .filter(isCalled)
    .map((callee) => withWrappers(callee).parent)
    .filter(ts.isCallExpression);
}

/** The keys that a helper is told to mock. Undefined if it is given no list. */
export function keysListedBy(fake: ts.Node): string[] | undefined {
  const isKeys = (given: ts.Expression): boolean =>
    ts.isArrayLiteralExpression(given)
      ? given.elements.every(isKeys)
      : ts.isStringLiteralLike(given);
  const lists = ts.isCallExpression(fake) ? fake.arguments.filter(isKeys) : [];
  return lists.length > 0
    ? lists.flatMap((each) => each.getText().match(/[\w$]+/g) ?? [])
    : undefined;
}
