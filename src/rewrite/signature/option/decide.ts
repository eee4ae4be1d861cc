import { ts } from 'ts-morph';
import type { Obstacle } from '../../../analysis/callers/obstacle';
import { hasBody, type Implementation, valueTypeOf } from '../../../analysis/callers/subject';
import { isStrictOption } from '../../../analysis/context';
import { isBinary, withoutParentheses, withParentheses } from '../../../analysis/tree';
import { isErrorType, membersOf, NULLISH } from '../../../analysis/types';
import { returnedValues } from '../body';
import { isDiscarded, returnedBy } from '../calls';
import type { Empty, Flow, OptionLift } from '../flow';
import type { Link, Signature } from '../graph';
import { dropUnpaid, isHelper, isInLibrary, unpaid, whyNoGain } from '../pays';
import { isTwinWrapper } from '../twin';
import { leaveUnnamed } from '../unnamed';
import { optionUseOf } from './callers';
import { EMPTIES, type EmptiesFinder } from './empties';
import { looseUsesOf } from './looseness';

const { TypeFlags } = ts;

/** Which functions that return null or undefined come to return an Option. */
export function decideOptions(flow: Flow): void {
  const { graph, options } = flow;
  const sites = flow.subjects.filter((subject) => isSite(subject, flow));
  const dropped = new Map<Signature, Obstacle>();
  const signatures = new Set(sites.map((subject) => graph.signatureOf(subject)));
  for (const signature of signatures) {
    const obstacle = flow.obstacleTo(signature);
    const [empty] = emptiesOf(signature);
    const detail = `It shares its signature with ${flow.context.placeOf(signature.lead.name)}, which always has a value.`;
    if (obstacle || !empty)
      dropped.set(signature, obstacle ?? { reason: 'fixed-signature', detail });
    else options.set(signature, { empty, other: 'never' });
  }

  const gains = (link: Link): boolean =>
    isDiscarded(link) || !!optionUseOf(link, returnedBy(link), flow);
  const whyNot = (signature: Signature): Obstacle | undefined =>
    whyNotExact(signature, flow) ??
    whyNoGain(signature, gains, flow) ??
    whyUnused(signature, gains, flow);
  do settleOthers(flow, flow.empties);
  while (dropUnpaid(options, whyNot, dropped, flow));

  for (const subject of sites) {
    const why = dropped.get(graph.signatureOf(subject));
    if (why) flow.leave(subject.name, 'return-option', why);
  }
  leaveUnnamed(
    flow,
    'return-option',
    (node) =>
      ts.isReturnStatement(node) && /^(null|undefined)$/.test(node.expression?.getText() ?? ''),
  );
}

/** An error is worth naming in a type even if it is unwrapped at once. An absence is named already. */
function whyUnused(
  signature: Signature,
  gains: (link: Link) => boolean,
  flow: Flow,
): Obstacle | undefined {
  const { lead, links, published } = signature;
  if (published || flow.choice.names) return undefined;
  if (/Or(Null|Undefined)$/.test(lead.name.text))
    return { reason: 'no-gain', detail: 'Its name says what it returns.' };
  const type = valueTypeOf(lead);
  if (type && (isErrorType(type) || isBoxedError(type)))
    return { reason: 'no-gain', detail: 'It gives an error, so Some would stand for failure.' };
  const calls = links.filter((link) => !link.isTest && !isDiscarded(link));
  if (calls.some(gains)) return undefined;
  if (calls.length === 1 && isStored(calls[0]))
    return unpaid('Its one call would only unwrap the Option, to store the value.');
  // The Option of a library's helper would get no further than the public functions beside it.
  const isSeen = !isHelper(signature, flow) || !isInLibrary(signature, flow);
  return isSeen && calls.some(isHandedOut)
    ? undefined
    : unpaid('Every call would only unwrap the Option.');
}

/** `{ cause }`, which tells a thrown undefined from none. */
function isBoxedError(type: ts.Type): boolean {
  const properties = type.getNonNullableType().getProperties();
  return properties.length === 1 && /^(cause|err|error|reason)$/.test(properties[0].name);
}

function isStored({ value }: Link): boolean {
  const { parent } = withParentheses(value);
  return ts.isPropertyAssignment(parent) || isBinary(parent, ts.SyntaxKind.EqualsToken);
}

/** The value is returned or stored under a type that stays, so one short call unwraps it. */
function isHandedOut({ value, holds }: Link): boolean {
  const { parent } = withParentheses(value);
  if (holds === 'tail') return !ts.isArrowFunction(parent);
  return holds === 'value' && !ts.isVariableDeclaration(parent) && !ts.isCallExpression(parent);
}

function isSite(subject: Implementation, flow: Flow): boolean {
  if (!isStrictOption(subject.file, 'strictNullChecks')) {
    if (/\| (null|undefined)>?$/.test(subject.fn.type?.getText() ?? ''))
      flow.leave(subject.name, 'return-option', { reason: 'untyped-function' });
    return false;
  }
  return mayReturnNothing(subject) && emptiesInType(subject).length > 0 && !isTwinWrapper(subject);
}

/** What syntax alone can rule out, before a return type has to be inferred. */
function mayReturnNothing(subject: Implementation): boolean {
  const isAlwaysThere = (value: ts.Expression): boolean => {
    const node = withoutParentheses(value);
    return (
      ts.isObjectLiteralExpression(node) ||
      ts.isArrayLiteralExpression(node) ||
      ts.isNewExpression(node) ||
      ts.isFunctionLike(node) ||
      ts.isTemplateExpression(node)
    );
  };
  const { type, body, flags } = subject.fn;
  if (type) return !/^(Promise<)?(void|string|number|boolean|any|this)>?$/.test(type.getText());
  const values = returnedValues(subject);
  const mayEnd =
    ts.isBlock(body) &&
    (flags & ts.NodeFlags.HasImplicitReturn || /\breturn\s*[;\n}]/.test(body.getText()));
  return values.length > 0 && (!!mayEnd || !values.every(isAlwaysThere));
}

/** An override may always have a value where its base has none. */
function emptiesOf({ lead, bodies }: Signature): Empty[] {
  const own = emptiesInType(lead);
  return own.length > 0 || !hasBody(lead) ? own : [...new Set(bodies.flatMap(emptiesInType))];
}

/** None unless the type also has a value. */
function emptiesInType(subject: Signature['lead']): Empty[] {
  const type = valueTypeOf(subject);
  const members = type ? membersOf(type) : [];
  const empties = members.filter(({ flags }) => flags & NULLISH);
  if (empties.length === members.length || members.some(({ flags }) => flags & TypeFlags.Void))
    return [];
  return [...new Set(empties.map(({ flags }) => (flags & TypeFlags.Null ? 'null' : 'undefined')))];
}

/** The other of null and undefined can stay inside a Some only where the type has no name for it. */
function whyNotExact(signature: Signature, flow: Flow): Obstacle | undefined {
  if (flow.options.get(signature)?.other !== 'kept' || emptiesOf(signature).length < 2)
    return undefined;
  const link = signature.links.find((each) => !looseUsesOf(each, flow));
  const detail =
    link &&
    `It returns both null and undefined, and ${flow.context.placeOf(link.node)} may tell them apart.`;
  return { reason: 'null-and-undefined', detail, dependsOnCallers: true };
}

/** Merges null and undefined in None wherever no caller, and no caller's caller, can tell. */
function settleOthers(flow: Flow, empties: EmptiesFinder): void {
  const { options } = flow;
  const set = (signature: Signature, other: OptionLift['other']): void => {
    const lift = options.get(signature);
    if (lift) options.set(signature, { ...lift, other });
  };
  const exact = new Set<Signature>();
  const feeders = new Map<Signature, Signature[]>();
  for (const [signature, { empty }] of options) {
    const given = signature.bodies.reduce((all, body) => all | empties.ofFunction(body), 0);
    const isClean = !(given & ~EMPTIES[empty]);
    set(signature, isClean ? 'never' : 'merged');
    if (isClean) continue;
    if (signature.published) exact.add(signature);
    for (const link of signature.links) {
      const loose = looseUsesOf(link, flow);
      const caller = loose?.isHandedOn && flow.graph.knownAt(link.owner);
      if (!loose) exact.add(signature);
      if (caller) feeders.set(caller, [...(feeders.get(caller) ?? []), signature]);
    }
  }
  for (const signature of exact) {
    set(signature, 'kept');
    for (const feeder of feeders.get(signature) ?? []) exact.add(feeder);
  }
}
