import { ts } from 'ts-morph';
import { isAssignment, isLoop, isWritten, usesOf } from './bindings';
import type { FileContext } from './context';
import { dispatchOf } from './dispatch';
import { effectsOf, type Scope } from './effects';
import { holdsProxy, isGetterRead } from './getters';
import { alwaysExits, awaits, disposesAtEnd, isAwait, jumpsOut } from './jumps';
import {
  contains,
  hasModifier,
  isAccess,
  isFunction,
  ownerOf,
  siblingsOf,
  someOwn,
  statementsAfter,
  walkOwn,
  within,
  withoutTypes,
  withWrappers,
} from './tree';
import { hasMember, NULLISH, typeOf } from './types';

const { SyntaxKind, TypeFlags } = ts;
const MAX_DEPTH = 4;

export interface LaterWork {
  readonly node: ts.Node;
  /** The rest of a sentence that starts with the node. */
  readonly why: string;
}

/**
 * An async wrapper around a `try` block ends it with an `await` of its own, so the catch and all
 * that follows run some turns later, and outside any async context that the block entered. This
 * finds work for which other code could tell.
 */
export function workMovedLater(site: ts.TryStatement, file: FileContext): LaterWork | undefined {
  const { tryBlock, catchClause, finallyBlock } = site;
  const pauses = pausesIn(tryBlock);
  if (pauses.length === 0) return undefined;
  const [cleanUp] = finallyBlock?.statements ?? [];
  if (cleanUp) return { node: cleanUp, why: 'would no longer run in the turn that ends the try' };

  const handler = catchClause?.block.statements ?? [];
  const goesOn = (code: readonly ts.Statement[]): boolean => !alwaysExits(code) || jumpsOut(code);
  const after = (...paths: (readonly ts.Statement[])[]): ts.Node[] =>
    paths.some(goesOn) ? [...codeAfter(site), ...handlersAround(site)] : handlersAround(site);
  const frame = { home: ownerOf(site), since: site.end };
  const scope: Scope = { ...frame, excuses: (call) => reportsError(call, site, file) };

  if (isUnderUsing(site))
    return { node: site, why: 'ends before a `using` does, which would be some turns later' };

  const delayed = effectsOf([...handler, ...after(tryBlock.statements, handler)], scope, file);
  const write = delayed.write ?? delayed.command;
  if (write)
    return { node: write, why: 'may change what other code reads, and would run some turns later' };

  const counts = (node: ts.Node): boolean => runsAfter(node, pauses, tryBlock);
  const tail = effectsOf([tryBlock], { ...frame, counts, excuses: isAwaited }, file);
  if (tail.write)
    return {
      node: tail.write,
      why: 'changes what other code reads, some turns before the rest would go on',
    };
  if (tail.command && (delayed.call ?? delayed.read))
    return {
      node: tail.command,
      why: 'may set state or an async context that the code after it needs at once',
    };

  const first = pauses.find((pause) => isAlwaysReached(pause, tryBlock));
  const isBefore = (node: ts.Node): boolean => !first || !runsAfter(node, [first], tryBlock);
  const leavesEarly = (node: ts.Node): boolean =>
    (ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node)) && isBefore(node);
  const paths = [
    ...(someOwn([tryBlock], (node) => isBefore(node) && mayThrow(node, file, 0)) ? [handler] : []),
    ...(!first || someOwn([tryBlock], leavesEarly) ? [[]] : []),
  ];
  if (paths.length === 0) return undefined;
  const { call, read } = effectsOf([...paths.flat(), ...after(...paths)], scope, file);
  const prompt = call ?? read;
  return (
    prompt && {
      node: prompt,
      why: 'runs at once when the try ends before its await, and would wait',
    }
  );
}

/** Whether a function that gives a promise may throw before it has one. */
export function mayThrowAtOnce(body: ts.Node, file: FileContext, depth = 1): boolean {
  return someOwn([body], (node) => mayThrow(node, file, depth));
}

/** Whether other code could tell if what an awaited call throws came some turns later, as a rejection. */
export function handlesThrowAtOnce(call: ts.Node, file: FileContext): boolean {
  const frame = { home: ownerOf(call), since: call.end };
  const { write, call: other, read } = effectsOf(handlersAround(call), frame, file);
  return !!(write ?? other ?? read) || isUnderUsing(call);
}

function isUnderUsing(node: ts.Node): boolean {
  const home = ownerOf(node);
  return !!ts.findAncestor(node, (at) =>
    at === home ? 'quit' : ts.isStatement(at) && disposesAtEnd(siblingsOf(at) ?? []),
  );
}

/** In the order that they are reached. */
function pausesIn(block: ts.Block): ts.Node[] {
  const pauses: ts.Node[] = [];
  walkOwn([block], (node) => {
    if (isAwait(node)) pauses.push(ts.isForOfStatement(node) ? node.expression : node);
  });
  return pauses.sort((a, b) => a.end - b.end || b.pos - a.pos);
}

function runsAfter(node: ts.Node, pauses: readonly ts.Node[], block: ts.Block): boolean {
  const isAssigning = (at: ts.Node): boolean => ts.isBinaryExpression(at) && isAssignment(at);
  const whole = (isWritten(node) && ts.findAncestor(node, isAssigning)) || node;
  const [first] = pauses;
  if (whole.pos >= first.end || (whole !== first && contains(whole, first))) return true;
  const repeats = (at: ts.Node): boolean | 'quit' =>
    at === block ? 'quit' : isLoop(at) && awaits([at.statement]);
  return !isAlwaysReached(first, block) && !!ts.findAncestor(node, repeats);
}

function isAlwaysReached(node: ts.Node, block: ts.Block): boolean {
  const { parent } = node;
  if (node === block) return true;
  if (ts.isIfStatement(parent) || ts.isSwitchStatement(parent) || ts.isForOfStatement(parent))
    return parent.expression === node && isAlwaysReached(parent, block);
  if (ts.isConditionalExpression(parent))
    return parent.condition === node && isAlwaysReached(parent, block);
  const isOptional =
    isLoop(parent) ||
    ts.isTryStatement(parent) ||
    ts.isOptionalChain(parent) ||
    (ts.isBindingElement(parent) && parent.initializer === node) ||
    (ts.isBinaryExpression(parent) && parent.right === node && mayShortCircuit(parent));
  return !isOptional && isAlwaysReached(parent, block);
}

function mayShortCircuit({ operatorToken }: ts.BinaryExpression): boolean {
  return /^(&&|\|\||\?\?)=?$/.test(operatorToken.getText());
}

/** A promise's maker is taken to reject and not to throw, unless its code can be read. */
function mayThrow(node: ts.Node, file: FileContext, depth: number): boolean {
  if (ts.isThrowStatement(node) || ts.isTaggedTemplateExpression(node)) return !isAwaited(node);
  if (isAccess(node) && !ts.isOptionalChain(node)) {
    const { expression } = node;
    const isAsserted =
      withoutTypes(expression) !== expression || ts.isElementAccessExpression(expression);
    if (isAsserted || hasMember(typeOf(expression, file), NULLISH | TypeFlags.Any, file))
      return true;
  }
  if (isAccess(node)) return isGetterRead(node, file) || holdsProxy(node.expression, file);
  if (!ts.isCallOrNewExpression(node)) return false;
  if (!isAwaited(node) && !(depth > 0 && isReturned(node))) return true;
  if (!typeOf(node, file).getNonNullableType().getProperty('then')) return true;
  return dispatchOf(node.expression, file).code.some((code) => {
    if (hasModifier(code, SyntaxKind.AsyncKeyword)) return false;
    if (!isFunction(code) || !code.body || depth >= MAX_DEPTH) return true;
    return mayThrowAtOnce(code.body, file, depth + 1);
  });
}

/** The call, or a chain of methods that starts with it, is what an `await` waits for. */
function isAwaited(call: ts.Node): boolean {
  const { parent } = withWrappers(call);
  const isChained =
    isAccess(parent) && /^(then|catch|finally)$/.test(parent.getLastToken()?.getText() ?? '');
  return isChained ? isAwaited(parent.parent) : ts.isAwaitExpression(parent);
}

function isReturned(call: ts.Node): boolean {
  const { parent } = withWrappers(call);
  return ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
}

/** `warn(error)`: like a rejection, the news of a failure may come a few turns later. */
function reportsError(
  call: ts.CallExpression | ts.NewExpression,
  { catchClause }: ts.TryStatement,
  file: FileContext,
): boolean {
  const error = catchClause?.variableDeclaration?.name;
  if (!error || !ts.isIdentifier(error) || !ts.isIdentifier(call.expression)) return false;
  return usesOf(error, file).some((use) => within(call.arguments ?? [], use));
}

/** All that may run in the same call once a statement is over. */
function codeAfter(node: ts.Node): ts.Node[] {
  const { parent } = node;
  if (ts.isSourceFile(node) || isFunction(parent)) return [];
  if (isLoop(parent)) return [parent, ...codeAfter(parent)];
  if (ts.isCaseBlock(parent))
    return [...parent.clauses.filter(({ pos }) => pos >= node.end), ...codeAfter(parent)];
  const rest = ts.isStatement(node) ? statementsAfter(node) : [];
  return alwaysExits(rest) && !jumpsOut(rest) ? [...rest] : [...rest, ...codeAfter(parent)];
}

/** The catches and finally blocks that a statement may end in, and what follows those catches. */
function handlersAround(node: ts.Node): ts.Node[] {
  const { parent } = node;
  if (ts.isSourceFile(node) || isFunction(parent)) return [];
  if (!ts.isTryStatement(parent) || parent.finallyBlock === node) return handlersAround(parent);
  const { catchClause, finallyBlock, tryBlock } = parent;
  const caught = catchClause && node === tryBlock ? [catchClause.block, ...codeAfter(parent)] : [];
  return [...caught, ...(finallyBlock ? [finallyBlock] : []), ...handlersAround(parent)];
}
