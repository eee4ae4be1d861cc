import { ts } from 'ts-morph';
import type { Implementation } from '../../../analysis/callers/subject';
import { ownerOf, statementsAfter, withoutParentheses } from '../../../analysis/tree';
import { typeOf } from '../../../analysis/types';
import {
  branchesOf,
  choiceAround,
  isReturned,
  leavesFunction,
  returnedValues,
  tryAround,
} from '../body';
import { type Flow, liftsAt, liftsOf } from '../flow';
import type { Link } from '../graph';
import { absentOf } from '../option/callers';
import { variableHolding } from '../option/holder';
import { mayBeWaitedFor, mayGiveMore } from '../thenable';
import { callOf, choiceOf, type Fallible, spelledFallibles } from './fallible';
import { holderOf, leadingCalls } from './hoisting';
import { isPassedOn } from './widened';

/** The errors of other code that a function hands on, if it is lifted. */
export interface Onward {
  /** Their Results are returned as they are. */
  readonly returned: readonly Fallible[];
  /** By statement, those that are tested above it. */
  readonly leading: ReadonlyMap<ts.Node, readonly Fallible[]>;
  /** Calls whose Result it hands on already. */
  readonly passed: readonly Link[];
}

export function onwardIn(subject: Implementation, flow: Flow): Onward {
  const { fn, file } = subject;
  const links = flow.graph.linksIn(fn).filter(({ callee }) => flow.results.has(callee));
  const isWidened = ({ callee }: Link): boolean => !!flow.results.get(callee)?.widens;
  const passed = liftsAt(fn, flow).result?.widens
    ? links.filter((link) => isWidened(link) && isPassedOn(link, subject))
    : [];
  const all = [
    ...links.filter((link) => !isWidened(link) && link.holds !== 'chain').map(callOf),
    ...spelledFallibles(subject, flow),
  ];
  const returned = all.filter((each) => passesThrough(each, subject, flow));

  const leading = new Map<ts.Node, Fallible[]>();
  // It could only return an error from the middle of its code a turn late.
  if (!subject.isAsync && flow.graph.knownAt(fn)?.isPromise) return { returned, leading, passed };
  const byNode = new Map<ts.Node, Fallible>();
  for (const each of all) {
    const isValue = each.links.every(({ holds }) => holds !== 'promise');
    if (isValue && leavesFunction(each.node, subject)) byNode.set(each.node, each);
  }
  for (const each of [...byNode.values()]) {
    const choice = choiceHolding(each, byNode, flow);
    if (choice) byNode.set(choice.node, choice);
  }
  for (const holder of new Set([...byNode.keys()].map(holderOf))) {
    const own = leadingCalls(holder, (node) => byNode.has(node), file)
      .flatMap((node) => byNode.get(node) ?? [])
      .filter((each) => !returned.includes(each));
    if (own.length > 0) leading.set(holder, own);
  }
  return { returned, leading, passed };
}

export function falliblesOf({ returned, leading }: Onward): Fallible[] {
  return [...returned, ...[...leading.values()].flat()].sort((a, b) => a.node.pos - b.node.pos);
}

export function linksOf(onward: Onward): Link[] {
  return [...onward.passed, ...falliblesOf(onward).flatMap(({ links }) => links)];
}

/** Whether the function returns it, and will return the same kind of value as it gives. */
function passesThrough(fallible: Fallible, subject: Implementation, flow: Flow): boolean {
  const { node, links } = fallible;
  const own = liftsAt(subject.fn, flow);
  const link = links.find(({ value }) => value === node);
  const isPromise = !!link && link.holds !== 'value';
  if (own.result?.widens || !(isReturned(node) || endsVoidFunction(fallible, subject)))
    return false;
  if (isPromise ? !flow.graph.knownAt(subject.fn)?.isPromise : !leavesFunction(node, subject))
    return false;
  // What a function that is not async throws at once, the catch around its call still gets.
  if (isPromise && tryAround(node) && link.callee.bodies.some(({ isAsync }) => !isAsync))
    return false;
  const isSettled =
    isPromise || link?.callee.isPromise || !flow.graph.knownAt(subject.fn)?.isPromise;
  if (!isSettled && mayBeWaitedFor(node, subject.file)) return false;
  const { option } = liftsOf(link?.callee, flow);
  if (!option || !own.option) return !option && !own.option;
  const absent = absentOf(own.option);
  return absent === option.empty || (absent === 'nullish' && option.other !== 'kept');
}

/** A `return;` straight after a statement. */
export function bareReturnAfter(statement: ts.Statement): ts.Statement | undefined {
  const [next] = statementsAfter(statement);
  return next && /^\s*return;?$/.test(next.getFullText()) ? next : undefined;
}

/** The last that a function with no value does, if it gives none either. */
function endsVoidFunction({ node, links }: Fallible, { fn, file }: Implementation): boolean {
  const { parent } = node;
  if (!ts.isExpressionStatement(parent) || ownerOf(parent) !== fn) return false;
  const isLast = ts.isBlock(fn.body) && fn.body.statements.at(-1) === parent;
  if (!isLast && !bareReturnAfter(parent)) return false;
  const returned = file.checker.getSignatureFromDeclaration(fn)?.getReturnType();
  const givesValue = (body: Implementation): boolean =>
    returnedValues(body).some((value) => mayGiveMore(value, body.file));
  const isVoid = (type: ts.Type | undefined): boolean =>
    !!type && !!(type.flags & ts.TypeFlags.Void);
  return (
    isVoid(typeOf(node, file)) &&
    isVoid(returned && file.checker.getAwaitedType(returned)) &&
    !links.some(({ callee }) => callee.bodies.some(givesValue))
  );
}

/** `const user = byMail ? await findByMail(id) : await findById(id)` */
function choiceHolding(
  { node }: Fallible,
  byNode: ReadonlyMap<ts.Node, Fallible>,
  flow: Flow,
): Fallible | undefined {
  const whole = withoutParentheses(choiceAround(node));
  const { parent } = whole;
  if (whole === node || !(variableHolding(whole) ?? ts.isVariableDeclaration(parent)))
    return undefined;
  const sides = branchesOf(whole).map((side) => byNode.get(side) ?? side);
  const links = sides.flatMap((side) => ('links' in side ? side.links : []));
  const hasOption = branchesOf(whole).some((side) => {
    const link = flow.graph.linkAt(side);
    return link && flow.options.has(link.callee);
  });
  return hasOption || links.some(({ holds }) => holds !== 'value')
    ? undefined
    : choiceOf(whole, sides);
}
