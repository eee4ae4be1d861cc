import { ts } from 'ts-morph';
import { remember } from '../code/memo';
import { isMemberName } from './bindings';
import type { FileContext } from './context';
import {
  argumentsFor,
  baseOf,
  dispatchOf,
  functionsIn,
  membersNamed,
  partsRun,
  type Runnable,
  symbolBehind,
} from './dispatch';
import { isRuntime, mentionsNamed } from './mentions';
import { isCalled } from './references';
import { contains, isAccess, isFunction, walk, withWrappers } from './tree';

interface Call {
  readonly from: ts.Node;
  readonly to: Runnable;
}

const callsByChecker = new WeakMap<ts.TypeChecker, Map<Runnable, Call[]>>();

/** A call in the code that may lead back to it, through any number of the project's functions. */
export function recursiveCall(code: readonly ts.Node[], file: FileContext): ts.Node | undefined {
  const [site] = code;
  if (!ts.findAncestor(site.parent, (at) => isFunction(at) || ts.isClassLike(at))) return undefined;
  const known = remember(callsByChecker, file.checker, () => new Map<Runnable, Call[]>());
  const runsSite = (each: Runnable): boolean =>
    each.getSourceFile() === file.source && partsRun(each).some((part) => contains(part, site));

  // Breadth first, since most cycles are short and each function on the way has to be typed.
  const reachedFrom = new Map<Runnable, ts.Node>();
  const reach = (to: Runnable, from: ts.Node): ts.Node => remember(reachedFrom, to, () => from);
  for (const { from, to } of callsIn(code, file)) reach(to, from);
  for (const [next, from] of reachedFrom) {
    if (runsSite(next)) return from;
    const base = baseOf(next);
    const parts = [...partsRun(next), ...(base ? [base] : [])];
    for (const { to } of remember(known, next, () => callsIn(parts, file))) reach(to, from);
  }
  return undefined;
}

/** A function that is handed to another counts as called. */
function callsIn(code: readonly ts.Node[], file: FileContext): Call[] {
  const calls: Call[] = [];
  walk(code, (node) => {
    if (ts.isTypeNode(node)) return false;
    const isName = isAccess(node) || (ts.isIdentifier(node) && !isMemberName(node));
    if (!isName || !mayRun(node, file)) return true;
    const targets = [...dispatchOf(node, file).code, ...callbacksGiven(node, file)];
    for (const to of targets)
      if (isUserCode(to) && !onlyResembles(to, node, file)) calls.push({ from: node, to });
    return true;
  });
  return calls;
}

/** The runtime only calls what it is handed. */
function isUserCode(node: ts.Node): boolean {
  return !isRuntime(node.getSourceFile());
}

/** A service's `find` that calls its store's `find` is no store, unless it says that it is one. */
function onlyResembles({ parent: owner }: Runnable, callee: ts.Node, file: FileContext): boolean {
  if (!isAccess(callee) || !ts.isClassLike(owner) || owner.heritageClauses) return false;
  const declared = symbolBehind(callee, file)?.valueDeclaration;
  return (
    !!declared && ts.isTypeElement(declared) && !!ts.findAncestor(callee, (at) => at === owner)
  );
}

/** By syntax, since finding a property's symbol takes types. */
function mayRun(node: ts.Identifier | ts.AccessExpression, file: FileContext): boolean {
  const whole = withWrappers(node);
  const { parent } = whole;
  const isCallee = isCalled(node) || (ts.isNewExpression(parent) && parent.expression === whole);
  const isHandedOn = ts.isCallOrNewExpression(parent) || ts.isHeritageClause(parent.parent);
  if (ts.isIdentifier(node)) return isCallee || isHandedOn;
  if (ts.isElementAccessExpression(node)) return isCallee;
  const { text } = node.name;
  const members = membersNamed(text, file).filter(({ owner }) => isUserCode(owner));
  if (members.some(({ code }) => code.some(ts.isAccessor))) return true;
  if (members.length > 0) return isCallee || isHandedOn;
  // A namespace's function, a shorthand property, or `f.call(…)`.
  if (!isCallee || /^(call|apply|bind)$/.test(text)) return isCallee;
  return ts.isIdentifier(node.expression) && isDeclared(text, file);
}

/** Whether the project may have anything of this name, as it has no `slice` or `toFixed`. */
function isDeclared(name: string, file: FileContext): boolean {
  const isCallee = ({ parent }: ts.Node): boolean => isAccess(parent) && isCalled(parent);
  return (
    name === 'default' ||
    mentionsNamed(name, file.program).some((each) => !isCallee(each) && isUserCode(each))
  );
}

function callbacksGiven(callee: ts.Expression, file: FileContext): Runnable[] {
  const isPlainCall = ts.isIdentifier(callee) && isCalled(callee);
  const origin = isPlainCall ? symbolBehind(callee, file)?.valueDeclaration : undefined;
  if (!origin || !ts.isParameter(origin)) return [];
  return argumentsFor(origin, file).flatMap((given) => functionsIn(given, file));
}
