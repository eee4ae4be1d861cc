import { ts } from 'ts-morph';
import type { Obstacle } from '../../../analysis/callers/obstacle';
import { type Implementation, valueTypeOf } from '../../../analysis/callers/subject';
import { contains, someOwn } from '../../../analysis/tree';
import { membersOf } from '../../../analysis/types';
import { remember } from '../../../code/memo';
import { reachesEnd, returnedValues, tryAround } from '../body';
import type { Flow } from '../flow';
import type { Link, Signature } from '../graph';
import {
  dropUnpaid,
  isCondition,
  isHelper,
  isInLibrary,
  outsideLinks,
  unpaid,
  whyNoGain,
} from '../pays';
import { isTwinWrapper } from '../twin';
import { leaveUnnamed } from '../unnamed';
import { isCaught } from './caught';
import { isChosen, liftedThrows, throwsIn } from './failures';
import { spelledFallibles, spelledIn } from './fallible';
import { isVoid, whyMeantToThrow } from './meant-to-throw';
import { falliblesOf, linksOf, type Onward, onwardIn } from './onward';
import { isUnwrapped } from './widened';

/** Which functions that throw, or let an error pass, come to return a Result. */
export function decideResults(flow: Flow): void {
  const { graph, results } = flow;
  const dropped = new Map<Signature, Obstacle>();
  const sources = flow.subjects.filter(
    (each) => liftedThrows(each, flow).length + spelledFallibles(each, flow).length > 0,
  );
  const found = new Set(
    sources.filter((each) => !isTwinWrapper(each)).map((each) => graph.signatureOf(each)),
  );
  for (const signature of found) {
    const obstacle = flow.obstacleTo(signature) ?? ownObstacle(signature, flow);
    if (obstacle) {
      dropped.set(signature, obstacle);
      continue;
    }
    results.set(signature, { errors: [], widens: errorReturnedBy(signature) });
    for (const { caller, isTest } of signature.links)
      if (caller && !isTest && !isTwinWrapper(caller)) found.add(graph.signatureOf(caller));
  }

  let onward = new Map<Implementation, Onward>();
  const onwardOf = (body: Implementation): Onward =>
    remember(onward, body, () => onwardIn(body, flow));
  const gains = (link: Link): boolean => {
    const { caller } = link;
    const above = caller && graph.knownAt(caller.fn);
    const isHandedOn = above && results.has(above) && linksOf(onwardOf(caller)).includes(link);
    return (
      ((!!isHandedOn || isCaught(link, flow)) && !isCondition(link)) ||
      !!(results.get(link.callee)?.widens && isUnwrapped(link))
    );
  };
  const whyNot = (signature: Signature): Obstacle | undefined =>
    whyNoGain(signature, gains, flow) ??
    whyOnlyOutermost(signature, gains, flow) ??
    whyUnseen(signature, gains, flow);
  for (let isChanging = true; isChanging;) {
    onward = new Map();
    isChanging = settleErrors(onwardOf, flow) || dropUnpaid(results, whyNot, dropped, flow);
  }

  for (const subject of flow.subjects) {
    const signature = graph.knownAt(subject.fn);
    if (signature && results.has(signature)) continue;
    const why = whyStillThrows(subject, signature && dropped.get(signature), flow);
    if (why) flow.leave(subject.name, 'return-result', why);
  }
  leaveUnnamed(flow, 'return-result', (node) => ts.isThrowStatement(node) && !tryAround(node));
}

/** A function that unwraps its own call would return an error at the top, and throw it from below. */
function whyOnlyOutermost(
  { links, bodies, published }: Signature,
  gains: (link: Link) => boolean,
  { choice, context }: Flow,
): Obstacle | undefined {
  if (published || choice.names) return undefined;
  const link = links.find(
    (each) => bodies.some(({ fn }) => contains(fn, each.node)) && !gains(each),
  );
  const detail =
    link &&
    `It calls itself at ${context.placeOf(link.node)}, and would throw its error again there.`;
  return detail ? unpaid(detail) : undefined;
}

/**
 * A helper whose Result would get no further than the functions beside it: in a library, where
 * they are public, or where a check would need a `.then` to throw again.
 */
function whyUnseen(
  signature: Signature,
  gains: (link: Link) => boolean,
  flow: Flow,
): Obstacle | undefined {
  const links = outsideLinks(signature, flow);
  if (signature.published || flow.choice.names || links.some(gains) || !isHelper(signature, flow))
    return undefined;
  if (links.length > 1 && isInLibrary(signature, flow))
    return unpaid(
      `Only its own file calls it, and all ${links.length} calls would unwrap the Result.`,
    );
  return isVoid(signature.lead) && links.every(({ holds }) => holds === 'promise')
    ? unpaid('Only its own file calls it, and would need a `.then` to throw the error again.')
    : undefined;
}

/** Works out each union of errors, and takes out the signatures that are left with none. */
function settleErrors(onwardOf: (body: Implementation) => Onward, flow: Flow): boolean {
  const { graph, results, context } = flow;
  for (const [signature, lift] of results) results.set(signature, { ...lift, errors: [] });
  const errorsOf = ({ callee }: Link): readonly ts.Type[] => results.get(callee)?.errors ?? [];
  const errorsIn = (body: Implementation): ts.Type[] => {
    const onward = onwardOf(body);
    return [
      ...liftedThrows(body, flow).map(({ node, types }) => ({ node, types })),
      ...onward.passed.map((link) => ({ node: link.node, types: errorsOf(link) })),
      ...falliblesOf(onward).map(({ node, errors, links }) => ({
        node,
        types: [...errors, ...links.flatMap(errorsOf)],
      })),
    ]
      .sort((a, b) => a.node.pos - b.node.pos)
      .flatMap(({ types }) => types);
  };
  const due = new Set(results.keys());
  for (const signature of due) {
    due.delete(signature);
    const lift = results.get(signature);
    if (!lift) continue;
    const bodies = signature.bodies.filter(({ file }) => !context.isTestFile(file.source));
    const errors = [...new Set(bodies.flatMap(errorsIn))];
    if (errors.length === lift.errors.length) continue;
    results.set(signature, { ...lift, errors });
    for (const { owner } of signature.links) {
      const caller = graph.knownAt(owner);
      if (caller) due.add(caller);
    }
  }
  const empty = [...results].filter(([, { errors }]) => errors.length === 0);
  for (const [signature] of empty) results.delete(signature);
  return empty.length > 0;
}

function errorReturnedBy({ lead }: Signature): ts.Type | undefined {
  const type = valueTypeOf(lead);
  return type && lead.file.spellings.contentsOf(type)?.error;
}

/** What stands in the way of a Result, and not of an Option. */
function ownObstacle(
  { lead, bodies, links, published }: Signature,
  { choice }: Flow,
): Obstacle | undefined {
  const type = valueTypeOf(lead);
  const meant = choice.names || published ? undefined : whyMeantToThrow(lead, links);
  if (meant) return { reason: 'no-gain', detail: meant };
  // An error in a disposer wraps an exception, and would replace a returned error.
  const disposes = (node: ts.Node): boolean =>
    ts.isVariableDeclarationList(node) && !!(node.flags & ts.NodeFlags.Using);
  if (bodies.some(({ fn }) => someOwn([fn.body], disposes))) return { reason: 'disposes' };
  const neverReturns = (body: Implementation): boolean =>
    returnedValues(body).length === 0 &&
    !reachesEnd(body) &&
    !/\breturn\b/.test(body.fn.body.getText());
  if (!type || type.flags & ts.TypeFlags.Never || bodies.every(neverReturns))
    return { reason: 'always-throws' };
  if (membersOf(type).some((each) => each.getProperty('then')))
    return {
      reason: 'unawaited-promise',
      detail: 'What it returns is not always a plain promise, but may be waited for.',
    };
  return undefined;
}

/** Undefined for a function with no `throw` to report. */
function whyStillThrows(
  subject: Implementation,
  obstacle: Obstacle | undefined,
  flow: Flow,
): Obstacle | undefined {
  const throws = [
    ...throwsIn(subject),
    ...spelledIn(subject).flatMap(({ thrown, errors }) =>
      thrown ? { kind: 'expected', types: errors } : [],
    ),
  ];
  if (throws.length === 0) {
    const signature = flow.choice.names && flow.graph.signatureOf(subject);
    const isAsked = signature && flow.choice.names(signature) && !flow.options.has(signature);
    const detail = 'It throws nothing itself, and calls nothing that returns a Result.';
    return isAsked ? (obstacle ?? { reason: 'no-gain', detail }) : undefined;
  }
  const expected = throws.filter(({ kind }) => kind === 'expected');
  if (expected.length === 0) {
    const type = valueTypeOf(subject);
    if (type && subject.file.spellings.contentsOf(type)?.error) return undefined;
    if (throws.some(({ kind }) => kind === 'held')) return { reason: 'disposes' };
    return { reason: throws.some(({ kind }) => kind === 'bug') ? 'only-bugs' : 'only-rethrows' };
  }
  if (!expected.some(({ types }) => types.every((type) => isChosen(type, flow))))
    return { reason: 'not-chosen' };
  return (
    obstacle ?? {
      reason: 'unawaited-promise',
      detail: 'It is not async, so it throws before it returns a promise, and a caller can tell.',
    }
  );
}
