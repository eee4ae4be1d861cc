import { ts } from 'ts-morph';
import { isStable, isWritten } from '../../analysis/bindings';
import { commentsIn, isLineDirective } from '../../analysis/comments';
import { type FileContext, isJavaScript } from '../../analysis/context';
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
import { count, isAccess, isFunction, rangeOf } from '../../analysis/tree';
import { concreteMembers, isPrimitive, NULLISH, typeOf } from '../../analysis/types';
import { type Code, operation, slice, type Substitution } from '../../code/code';
import type { MatchArm } from '../../code/match';
import {
  block,
  type Body,
  type Callback,
  returning,
  returnOf,
  statement,
  stringLiteral,
} from '../../code/syntax';
import type { Range } from '../../edit/hunks';
import { expressionBody, operand, renamed, spanOf, valueBody } from '../bodies';
import { requireImportReaches, requireMovable } from '../callbacks';
import { replaceStatements } from '../edits';
import type { Rewrite } from '../site';
import { catchAllOf, labelsOf } from './dispatch';
import { type Outcome, outcomeOf, type Yield } from './match-outcome';
import { describe, isName, nameOf } from './member-names';
import { type MatchSite, requireWorthListing, unhandledWarning } from './site';

const MAX_ARM_LINES = 15;
const MAX_REPEATED_LENGTH = 60;

/** What is handed to the match: the subject, or the object that it is the `key` of. */
interface Matched {
  readonly node: ts.Expression;
  readonly key?: string;
}

/** The whole dispatch as one match expression. Undefined, or a skip, leaves it to the native form. */
export function matchForm(site: MatchSite, file: FileContext): Rewrite | undefined {
  if (isJavaScript(file) || !file.hasTypeScript(5, 0) || !comparesAlike(site, file))
    return undefined;
  const outcome = outcomeOf(site, file);
  if (!outcome) return undefined;
  const { yields, fallback } = outcome;
  const matched = matchedOf(site, [...yields, fallback ?? []].flatMap(nodesOf), file);
  const listed = site.rest.flatMap((member) => {
    const { value } = nameOf(member, site, file);
    return value ? [value] : [];
  });
  const isShared = site.rest.length > 0 || !!catchAllOf(site)?.labels.length;
  if (!matched || listed.length < site.rest.length) return undefined;
  if (isShared && fallback && !isWorthRepeating(fallback)) return undefined;
  if ([...yields, fallback ?? []].some((each) => linesOf(each) > MAX_ARM_LINES)) return undefined;
  const comments = commentsByArm(site, outcome, file);
  if (!comments) return undefined;
  requireWorthListing(site);
  requireImportReaches(site.node, file);

  const arms = site.arms.flatMap((arm, index): MatchArm | MatchArm[] => {
    const values = [
      ...arm.labels.map(({ node }) => operand(node)),
      ...(arm.isCatchAll ? listed : []),
    ];
    if (values.length === 0) return [];
    return {
      values,
      callback: callbackOf(yields[index], matched, site, file),
      comments: comments[index],
    };
  });
  const catchAll = catchAllOf(site);
  if (!catchAll && listed.length > 0) {
    const callback = fallback
      ? callbackOf(fallback, matched, site, file)
      : returning(outcome.kept?.text ?? 'undefined');
    arms.push({ values: listed, callback, comments: [] });
  }
  const match = operation({
    kind: 'match',
    subject: operand(matched.node),
    key: matched.key && (isName(matched.key) ? matched.key : stringLiteral(matched.key)),
    resultType: outcome.resultType,
    arms,
    outside: {
      callback: outsideCallback(site, outcome, matched, file),
      comments: catchAll && !isShared ? comments[site.arms.indexOf(catchAll)] : [],
    },
  });
  const rest = site.rest.length > 0 ? `, which lists ${describe(site.rest, file)}` : '';
  return {
    message: `Becomes an exhaustive match${rest}.`,
    warning: rest && !fallback ? unhandledWarning(site, file) : undefined,
    edits: [replaceStatements(outcome.first, outcome.last, [outcome.use(match)])],
  };
}

/** A match reads its subject once and every label at once, and compares with `Object.is`. */
function comparesAlike(site: MatchSite, file: FileContext): boolean {
  const { node, subject, members } = site;
  const mayBeZero = (type: ts.Type): boolean =>
    type.isNumberLiteral() ? !type.value : (type.flags & ts.TypeFlags.Enum) !== 0;
  const isConstant = (label: ts.Expression): boolean =>
    !count([label], ts.isCallLikeExpression) && !mayRunGetter(label, file);
  return (
    !members.some(mayBeZero) &&
    labelsOf(site).every((label) => !label.loose && isConstant(label.node)) &&
    (ts.isSwitchStatement(node) || (isReference(subject) && !mayRunGetter(subject, file)))
  );
}

/** The object is matched only where an arm needs it narrowed, as its pattern is not quite `===`. */
function matchedOf(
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
function callbackOf(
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
function outsideCallback(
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

/** The comments around each arm that its callback does not carry. Undefined if one must not move. */
function commentsByArm(
  site: MatchSite,
  { yields }: Outcome,
  { source }: FileContext,
): Code[][] | undefined {
  const ends = site.arms.map(
    ({ node }) => ts.getTrailingCommentRanges(source.text, node.end)?.at(-1)?.end ?? node.end,
  );
  const comments = yields.map((yielded, index) => {
    const carried = rangeOfYield(yielded);
    const end = Math.min(ends[index], site.last.end);
    return commentsIn(source, { start: ends[index - 1] ?? site.subject.end, end }).filter(
      ({ start }) => start < carried.start || start >= carried.end,
    );
  });
  const hasDirective = comments
    .flat()
    .some(({ start, end }) => isLineDirective(source.text.slice(start, end)));
  return hasDirective ? undefined : comments.map((own) => own.map((range) => slice(range)));
}

/** A catch-all that also handles members is written twice: for them, and for all other values. */
function isWorthRepeating(yielded: Yield): boolean {
  const nodes = nodesOf(yielded);
  const { start, end } = rangeOfYield(yielded);
  const branches = count(
    nodes,
    (node) => isFunction(node) || ts.isConditionalExpression(node) || ts.isBlock(node),
  );
  return (
    nodes.length === 1 &&
    end - start <= MAX_REPEATED_LENGTH &&
    linesOf(yielded) === 1 &&
    branches === 0
  );
}

function bodyOf(yielded: Yield, substitutions: readonly Substitution[] = []): Body {
  return isExpression(yielded)
    ? expressionBody(yielded, substitutions)
    : valueBody(yielded, substitutions);
}

function linesOf(yielded: Yield): number {
  return nodesOf(yielded).reduce((total, node) => total + node.getText().split('\n').length, 0);
}

function rangeOfYield(yielded: Yield): Range {
  return isExpression(yielded) ? rangeOf(yielded) : spanOf(yielded);
}

function nodesOf(yielded: Yield): readonly ts.Node[] {
  return isExpression(yielded) ? [yielded] : yielded;
}

function isExpression(yielded: Yield): yielded is ts.Expression {
  return !Array.isArray(yielded);
}
