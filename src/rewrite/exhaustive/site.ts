import { ts } from 'ts-morph';
import { isIgnored } from '../../analysis/comments';
import type { FileContext } from '../../analysis/context';
import { quoted } from '../callbacks';
import { skip } from '../site';
import { type Dispatch, switchDispatch } from './dispatch';
import { isChecked } from './existing-check';
import { ifDispatch } from './if-chain';
import { describe } from './member-names';
import { type Coverage, coverageOf } from './members';

const MAX_LISTED = 12;

/** A dispatch over a union that nothing makes exhaustive yet. */
export interface MatchSite extends Dispatch, Coverage {}

export function matchSiteOf(node: ts.Node, file: FileContext): MatchSite | undefined {
  const dispatch = ts.isSwitchStatement(node)
    ? switchDispatch(node)
    : ts.isIfStatement(node) && ifDispatch(node, file);
  const coverage = dispatch && coverageOf(dispatch, file);
  return dispatch && coverage && !isChecked(dispatch, file)
    ? { ...dispatch, ...coverage }
    : undefined;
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
