import { ts } from 'ts-morph';
import { declarationOf } from '../../analysis/bindings';
import { commentsIn, isLineDirective } from '../../analysis/comments';
import { type FileContext, isJavaScript } from '../../analysis/context';
import { mayRunGetter } from '../../analysis/getters';
import { isReference, rootOf } from '../../analysis/references';
import { count, isFunction } from '../../analysis/tree';
import { type Code, operation, slice } from '../../code/code';
import type { MatchArm } from '../../code/match';
import { returning, stringLiteral } from '../../code/syntax';
import { operand } from '../bodies';
import { requireImportReaches } from '../callbacks';
import { replaceStatements } from '../edits';
import type { Rewrite } from '../site';
import { catchAllOf, labelsOf } from './dispatch';
import { callbackOf, matchedOf, outsideCallback } from './match-callbacks';
import { type Outcome, outcomeOf } from './match-outcome';
import { describe, isName, nameOf } from './member-names';
import { isEnumMember } from './members';
import { type MatchSite, requireWorthListing, unhandledWarning } from './site';
import { linesOf, nodesOf, rangeOfYield, type Yield } from './yields';

const MAX_ARM_LINES = 15;
const MAX_REPEATED_LENGTH = 60;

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
  // -0 would miss a 0, and ts-pattern's types cannot exhaust a numeric enum.
  const isUnfit = (type: ts.Type): boolean =>
    isEnumMember(type) ? !type.isStringLiteral() : type.isNumberLiteral() && type.value === 0;
  const isConstant = (label: ts.Expression): boolean =>
    !count([label], ts.isCallLikeExpression) &&
    !mayRunGetter(label, file) &&
    !isDeclaredLater(label, file);
  return (
    !members.some(isUnfit) &&
    labelsOf(site).every((label) => !label.loose && isConstant(label.node)) &&
    (ts.isSwitchStatement(node) || (isReference(subject) && !mayRunGetter(subject, file)))
  );
}

/** A switch that has found its arm never reads it, and so does not mind if it has no value yet. */
function isDeclaredLater(label: ts.Expression, file: FileContext): boolean {
  const root = rootOf(label);
  const declaration = ts.isIdentifier(root) ? declarationOf(root, file) : undefined;
  return declaration?.getSourceFile() === file.source && declaration.pos > label.pos;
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
