import { ts } from 'ts-morph';
import { isExported, isPrivate } from '../../analysis/callers/exposure';
import { isMember } from '../../analysis/callers/members';
import type { Obstacle } from '../../analysis/callers/obstacle';
import { hasBody, subjectOf } from '../../analysis/callers/subject';
import { isProjectFile } from '../../analysis/mentions';
import { isFunction, isNot, ownerOf, withWrappers } from '../../analysis/tree';
import type { Flow } from './flow';
import { CALLED_FROM_OUTSIDE, type Link, type Signature } from './graph';

const BENCHMARK = /\bfrom ['"](benchmark|tinybench|mitata|benny)['"]/;

/** Why a new signature is not worth it. `gains`: the caller hands the value on, or handles it. */
export function whyNoGain(
  signature: Signature,
  gains: (link: Link) => boolean,
  flow: Flow,
): Obstacle | undefined {
  if (signature.published || flow.choice.names) return undefined;
  const links = outsideLinks(signature, flow);
  if (links.length === 0) return { reason: 'no-gain', detail: 'Nothing outside tests calls it.' };
  if (BENCHMARK.test(signature.lead.file.source.text))
    return {
      reason: 'no-gain',
      detail: 'It is in a benchmark, which would then measure something else.',
    };
  const idle = links.filter(
    (link) =>
      !gains(link) && (takesCallback(link) || isCondition(link) || !isEntryPoint(link.owner, flow)),
  );
  if (idle.length * 2 <= links.length) return undefined;
  const place = flow.context.placeOf(idle[0].node);
  const detail =
    links.length === 1
      ? `Its one call, at ${place}, would only unwrap the new value.`
      : `${idle.length} of its ${links.length} calls would only unwrap the new value, as at ${place}.`;
  return unpaid(detail);
}

/** Whether only its own file can call it. */
export function isHelper({ lead: { declaration } }: Signature, { context }: Flow): boolean {
  return isMember(declaration) ? isPrivate(declaration) : !isExported(declaration, context.checker);
}

export function isInLibrary({ lead }: Signature, { context }: Flow): boolean {
  return context.entryPointsOf(lead.file.source)?.length !== 0;
}

export function unpaid(detail: string): Obstacle {
  return { reason: 'no-gain', detail, dependsOnCallers: true };
}

/**
 * Takes out the signatures that do not pay. Their calls then unwrap, so what they call is asked
 * again, and nothing else is.
 */
export function dropUnpaid(
  lifted: Map<Signature, unknown>,
  whyNot: (signature: Signature) => Obstacle | undefined,
  dropped: Map<Signature, Obstacle>,
  { graph }: Flow,
): boolean {
  const before = lifted.size;
  const due = new Set(lifted.keys());
  for (const signature of due) {
    due.delete(signature);
    const why = lifted.has(signature) ? whyNot(signature) : undefined;
    if (!why) continue;
    lifted.delete(signature);
    dropped.set(signature, why);
    for (const { fn } of signature.bodies)
      for (const { callee } of graph.linksIn(fn)) due.add(callee);
  }
  return lifted.size < before;
}

/** As a transaction does. The unwrap would come after the callback, whose own errors are still thrown. */
function takesCallback({ node }: Link): boolean {
  return node.arguments.some(isFunction);
}

/** `if (isFlag(word).getOrThrow())` reads well nowhere. */
export function isCondition({ value }: Link): boolean {
  let node: ts.Node = withWrappers(value);
  while (isNot(node.parent)) node = withWrappers(node.parent);
  return ts.isIfStatement(node.parent) || ts.isWhileStatement(node.parent);
}

export function outsideLinks(signature: Signature, { graph }: Flow): Link[] {
  return signature.links.filter(
    ({ isTest, owner }) => !isTest && graph.knownAt(owner) !== signature,
  );
}

/** Whether this is a handler, a command or a public function, or a callback in one. */
export function isEntryPoint(owner: ts.Node, flow: Flow): boolean {
  if (ts.isSourceFile(owner)) return true;
  if (!isFunction(owner) || ts.isConstructorDeclaration(owner) || ts.isAccessor(owner))
    return false;
  const subject = subjectOf(owner, flow.context.fileOf(owner));
  if (!subject || !hasBody(subject))
    return isRegistered(owner, flow) || isEntryPoint(ownerOf(owner), flow);
  const signature = flow.graph.signatureOf(subject);
  const { exposure, obstacle } = signature.family;
  const isCalledFromOutside = !!obstacle && CALLED_FROM_OUTSIDE.includes(obstacle.reason);
  return !!exposure || isCalledFromOutside || outsideLinks(signature, flow).length === 0;
}

/** A function that is returned, or handed to a dependency that is not waited for: a handler. */
function isRegistered(fn: ts.Node, { context }: Flow): boolean {
  const { parent } = withWrappers(fn);
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return true;
  if (!ts.isCallExpression(parent)) return false;
  const home = context.checker.getResolvedSignature(parent)?.declaration?.getSourceFile();
  if (home && (isProjectFile(home) || context.program.isSourceFileDefaultLibrary(home)))
    return false;
  let whole: ts.Node = parent;
  while (ts.isPropertyAccessExpression(whole.parent) || ts.isCallExpression(whole.parent))
    whole = whole.parent;
  return ts.isExpressionStatement(whole.parent);
}
