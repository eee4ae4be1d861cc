// What a step does, in the words of the reports.
import { ts } from 'ts-morph';
import { subjectAround } from '../../analysis/callers/subject';
import type { Lift, LiftedCall } from '../../catalog/lift';
import type { Location } from '../../catalog/notice';
import { tryAround } from './body';
import { type Flow, liftsAt } from './flow';
import { type Link, nameOf, type Signature } from './graph';
import { describeTypes } from './new-type';
import { isEntryPoint } from './pays';
import { twinNameOf } from './twin';
import type { Use } from './writing';

export function describeLift(
  signature: Signature,
  flow: Flow,
  uses: ReadonlyMap<Link, Use>,
  locate: (node: ts.Node) => Location,
): Lift {
  const calls = signature.links.map((link): LiftedCall => {
    const { node, caller, isTest } = link;
    const use = uses.get(link) ?? 'unwraps';
    return {
      ...locate(node),
      ...(caller
        ? { caller: { ...locate(caller.name), name: nameOf(caller) } }
        : { within: describeOwner(link) }),
      use,
      ...(use === 'unwraps' && { why: whyUnwrapped(link, flow) }),
      isTest,
    };
  });
  return {
    name: nameOf(signature.lead),
    ...describeTypes(signature, flow),
    calls,
  };
}

function describeOwner({ owner, file }: Link): string {
  if (ts.isSourceFile(owner)) return 'top-level code';
  if (ts.isConstructorDeclaration(owner)) return 'a constructor';
  if (ts.isClassElement(owner)) return owner.name?.getText() ?? 'a static block';
  const named = ts.findAncestor(owner, (at) => !!subjectAround(at, file));
  const subject = named && subjectAround(named, file);
  return subject ? `a callback in ${nameOf(subject)}` : 'a callback';
}

/** Undefined where the caller's own skip says it. */
function whyUnwrapped(
  { node, owner, caller, callee, holds }: Link,
  flow: Flow,
): string | undefined {
  const fails = flow.results.has(callee);
  if (fails && tryAround(node)) return 'The catch around it also gets other exceptions.';
  if (holds === 'promise') return 'Its promise is handed on, and still has to settle as it did.';
  if (isEntryPoint(owner, flow)) return 'It is an entry point, and keeps its signature.';
  if (!caller) return 'The code that runs it expects what it does now.';
  if (!fails) return 'The code around it takes the plain value.';
  return liftsAt(owner, flow).result
    ? 'Testing it first would change the order in which things run.'
    : undefined;
}

export function messageOf(signature: Signature, noun: string): string {
  const name = nameOf(signature.lead);
  return signature.published === 'twin'
    ? `\`${name}\` stays, and its new twin \`${twinNameOf(signature.lead.name.text)}\` returns ${noun}.`
    : `\`${name}\` now returns ${noun}.`;
}
