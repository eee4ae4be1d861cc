import { ts } from 'ts-morph';
import { isStable, isWritten } from '../../analysis/bindings';
import { type FileContext } from '../../analysis/context';
import { mayRunGetter } from '../../analysis/getters';
import { namesFor, parameterName } from '../../analysis/names';
import { narrowedBy } from '../../analysis/narrowing';
import {
  isCalled,
  isReference,
  mentionsOf,
  partsOf,
  propertyNameOf,
} from '../../analysis/references';
import { mayGoStale } from '../../analysis/staleness';
import { isAccess } from '../../analysis/tree';
import { concreteMembers, isPrimitive, NULLISH, typeOf } from '../../analysis/types';
import { type Code, slice } from '../../code/code';
import { block, type Callback, returning, returnOf, statement } from '../../code/syntax';
import { operand, renamed, spanOf } from '../bodies';
import { requireMovable } from '../callbacks';
import { type Outcome } from './match-outcome';
import { type MatchSite } from './site';
import { bodyOf, isExpression, nodesOf, type Yield } from './yields';

/** What is handed to the match: the subject, or the object that it is the `key` of. */
export interface Matched {
  readonly node: ts.Expression;
  readonly key?: string;
}

/** The object is matched only where an arm needs it narrowed, as its pattern is not quite `===`. */
export function matchedOf(
  site: MatchSite,
  code: readonly ts.Node[],
  file: FileContext,
): Matched | undefined {
  const { subject } = site;
  if (!isAccess(subject) || !isReference(subject)) return { node: subject };
  const owner = subject.expression;
  if (!narrowedBy([owner], code, [], file)) return { node: subject };
  const key = propertyNameOf(subject);
  const isPlainObject = (type: ts.Type): boolean =>
    !isPrimitive(type, file) &&
    !file.checker.isArrayLikeType(type) &&
    type.getCallSignatures().length + type.getConstructSignatures().length === 0;
  const fits =
    !ts.isOptionalChain(subject) &&
    !mayRunGetter(subject, file) &&
    !site.members.some(({ flags }) => flags & NULLISH & ~ts.TypeFlags.Null) &&
    concreteMembers(typeOf(owner, file), file).every(isPlainObject);
  return fits && key && !key.startsWith('#') ? { node: owner, key } : undefined;
}

/** Only a handler's parameter is narrowed, so it stands in for the matched value where that matters. */
export function callbackOf(
  yielded: Yield,
  { node }: Matched,
  site: MatchSite,
  file: FileContext,
): Callback {
  const code = nodesOf(yielded);
  const reads = isReference(node) ? mentionsOf(node, code, file) : [];
  const isNarrowed = reads.includes(narrowedBy([node], code, [], file) ?? node);
  const isFixed = ts.isIdentifier(node)
    ? isStable(node, file)
    : partsOf(node).accesses.length > 0 &&
      !mayRunGetter(node, file) &&
      !mayGoStale(node, reads, code, file) &&
      !reads.some((read) => isCalled(read) || isWritten(read));
  const replaced = isNarrowed && isFixed ? reads : [];
  requireMovable(
    { code, tests: [site.subject], replaced: [...replaced, ...tagReads(replaced)] },
    file,
  );
  if (replaced.length === 0) return { body: bodyOf(yielded) };
  const parameter = ts.isIdentifier(node)
    ? node.text
    : parameterName(namesFor(node), code, replaced, file);
  const substitutions = ts.isIdentifier(node)
    ? []
    : replaced.map((read) => renamed(read, parameter));
  return { parameter, body: bodyOf(yielded, substitutions) };
}

/** Properties of the parameter are as narrow as it is. */
function tagReads(reads: readonly ts.Node[]): ts.Node[] {
  return reads.map(({ parent }) => parent).filter(isAccess);
}

/** Does what the old code did with a value outside the type. */
export function outsideCallback(
  site: MatchSite,
  outcome: Outcome,
  matched: Matched,
  file: FileContext,
): Callback {
  const { fallback, kept, allowsUndefined } = outcome;
  if (fallback) requireMovable({ code: nodesOf(fallback), tests: [], replaced: [] }, file);
  const cast = allowsUndefined ? '' : ' as never';
  if (!matched.key) {
    return fallback ? { body: bodyOf(fallback) } : returning(kept?.text ?? ['undefined', cast]);
  }
  // An object pattern passes over null, where reading the property threw.
  const read = ['void ', operand(site.subject)];
  if (!fallback && !kept) return returning([read, cast]);
  const value = kept?.text ?? '';
  const rest: Code = !fallback
    ? returnOf(value)
    : isExpression(fallback)
      ? returnOf(operand(fallback))
      : slice(spanOf(fallback));
  const guard = [statement(read), ' // Throws on null and undefined.'];
  return { body: { kind: 'block', code: block(guard, rest) } };
}
