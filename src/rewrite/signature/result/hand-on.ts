import { ts } from 'ts-morph';
import type { Implementation } from '../../../analysis/callers/subject';
import { rangeOf, siblingsOf } from '../../../analysis/tree';
import { type Code, slice } from '../../../code/code';
import { block, lines, returnOf } from '../../../code/syntax';
import type { Range } from '../../../edit/hunks';
import { replaceStatements, statementRange } from '../../edits';
import { isReturned } from '../body';
import type { Inner } from '../calls';
import { type Patch, patch } from '../patches';
import type { Writing } from '../writing';
import { chainInReturn, chainToReturn } from './chains';
import type { Fallible } from './fallible';
import { bind, returnIfFailed, take } from './guards';
import { bareReturnAfter, linksOf, onwardIn } from './onward';
import { rejoined } from '../rejoin';

/** Has a lifted function return the errors of what it calls. */
export function handOn(subject: Implementation, writing: Writing): void {
  const onward = onwardIn(subject, writing.flow);
  for (const link of linksOf(onward)) writing.uses.set(link, 'hands-on');
  for (const link of onward.passed) {
    writing.finished.add(link);
    writing.add('use', [unchanged(link.node)]);
  }
  for (const fallible of onward.returned) returnAsItIs(fallible, writing);
  for (const holder of onward.leading.keys()) writing.preceded.add(holder);
  for (const [holder, own] of [...onward.leading].sort(([a], [b]) => a.pos - b.pos)) {
    const isChained =
      own.length === 1 &&
      (chainToReturn(own[0], writing) || chainInReturn(holder, own[0], writing));
    if (!isChained) writing.add('statement', [testedAbove(holder, own, writing)]);
  }
}

/** It keeps other rewrites of this code in the same change. */
export function unchanged(node: ts.Node): Patch {
  return { ...patch(node, (inner) => slice(rangeOf(node), inner)), isOptional: true };
}

function returnAsItIs(fallible: Fallible, writing: Writing): void {
  const { node, links } = fallible;
  const isCall = links.some(({ value }) => value === node);
  take(fallible, writing);
  writing.done.add(node);
  writing.add('use', [isCall ? unchanged(node) : patch(node, fallible.result)]);
  if (isReturned(node) || !ts.isExpressionStatement(node.parent)) return;
  // The last that a function with no value does.
  const build = (inner: Inner): Code => returnOf(slice(rangeOf(node), inner));
  const next = bareReturnAfter(node.parent);
  const range = {
    ...withLeadingSemicolon(node.parent),
    end: statementRange(next ?? node.parent).end,
  };
  if (next) writing.done.add(next);
  writing.add('statement', [
    { source: writing.file.source, range, build, replacesStatements: true },
  ]);
  writing.done.add(node.parent);
}

function testedAbove(holder: ts.Node, fallibles: readonly Fallible[], writing: Writing): Patch {
  const { bound, isSpent } = bind(fallibles, holder, writing);
  const guards = (inner: Inner): Code[] =>
    bound.flatMap(({ name, declaration }) => [declaration(inner), returnIfFailed(name)]);
  if (!ts.isStatement(holder))
    return patch(holder, (inner) =>
      block(...guards(inner), returnOf(slice(rangeOf(holder), inner))),
    );
  const own = statementRange(holder);
  const gone = fallibles.map(({ node }) => rangeOf(node));
  const rest = (inner: Inner): Code => {
    const write = (changes: Inner): Code => slice(own, changes);
    const isOne =
      ts.isVariableStatement(holder) ||
      ts.isExpressionStatement(holder) ||
      ts.isReturnStatement(holder);
    return isOne ? rejoined(writing.file.source, own, write, inner, gone) : write(inner);
  };
  const all = (inner: Inner): Code[] => [...guards(inner), ...(isSpent ? [] : [rest(inner)])];
  // A declaration in a bare case would be visible in the other cases.
  const needsBlock = ts.isCaseOrDefaultClause(holder.parent) && !ts.isVariableStatement(holder);
  const build = (inner: Inner): Code => {
    if (!siblingsOf(holder)) return replaceStatements(holder, holder, all(inner)).code;
    return needsBlock ? block(...all(inner)) : lines(all(inner));
  };
  const range = siblingsOf(holder)
    ? withLeadingSemicolon(holder)
    : replaceStatements(holder, holder, []).range;
  return { source: writing.file.source, range, build, replacesStatements: true };
}

/** The `;` of `;(await load()).getOrThrow()` is not needed before a keyword. */
function withLeadingSemicolon(statement: ts.Statement): Range {
  const { start, end } = statementRange(statement);
  const before = statement.getSourceFile().text.slice(Math.max(0, start - 200), start);
  return { start: /\n[ \t]*;$/.test(before) ? start - 1 : start, end };
}
