import { ts } from 'ts-morph';
import { isIgnored } from '../../analysis/comments';
import type { FileContext } from '../../analysis/context';
import { someOwn, statementsAfter } from '../../analysis/tree';
import { quoted } from '../callbacks';
import { skip } from '../site';
import { catchAllOf, type Dispatch, isBranching, switchDispatch } from './dispatch';
import { isChecked } from './existing-check';
import { ifDispatch } from './if-chain';
import { describe } from './member-names';
import { type Coverage, coverageOf } from './members';

const MAX_LISTED = 12;
const MAX_STATEMENTS_BELOW = 2;

/** A dispatch over a union that nothing makes exhaustive yet. */
export interface MatchSite extends Dispatch, Coverage {}

export function matchSiteOf(node: ts.Node, file: FileContext): MatchSite | undefined {
  const dispatch = ts.isSwitchStatement(node)
    ? switchDispatch(node)
    : ts.isIfStatement(node) && ifDispatch(node, file);
  const coverage = dispatch && coverageOf(dispatch, file);
  if (!dispatch || !coverage) return undefined;
  const site = { ...dispatch, ...coverage };
  return isChecked(site, file) || guardsMainPath(site) ? undefined : site;
}

/** Early returns above a function's real work: what follows is no arm of theirs. */
function guardsMainPath(site: MatchSite): boolean {
  if (site.last === site.node || catchAllOf(site) || site.rest.length === 0) return false;
  const below = statementsAfter(site.last);
  return below.length > MAX_STATEMENTS_BELOW || someOwn(below, isBranching);
}

/** Skips code that picks a few members out of many: a list of the others would only be noise. */
export function requireWorthListing({ node, subject, members, rest }: MatchSite): void {
  if (isIgnored(node)) skip('ignored');
  const named = members.length - rest.length;
  const limit = ts.isSwitchStatement(node) ? 3 * named + 1 : 2 * named;
  if (rest.length > Math.min(limit, MAX_LISTED)) {
    skip(
      'many-members',
      `This names ${named} of the ${members.length} values of ${quoted(subject)}.`,
    );
  }
}

export function unhandledWarning({ node, subject, rest }: MatchSite, file: FileContext): string {
  const what = ts.isSwitchStatement(node) ? 'switch' : 'if chain';
  return `The ${what} on ${quoted(subject)} does not handle ${describe(rest, file)}.`;
}
