import { ts } from 'ts-morph';
import { type FileContext, isJavaScript } from '../../analysis/context';
import { alwaysExits } from '../../analysis/jumps';
import { siblingsOf, statementsAfter } from '../../analysis/tree';
import { group, ifBroken, indent, join, line } from '../../code/code';
import { quoted } from '../callbacks';
import { type Edit, type Rewrite, skip } from '../site';
import { type Arm, catchAllOf } from './dispatch';
import { allArmsLeave, effectOfPathPast, fallingInto, leaves, relianceOn } from './flow';
import { appendClauses, appendElse, type Check, insertBelow, insertFirst } from './insertions';
import { comparesEnumByValue, describe, nameOf } from './member-names';
import { namedBy } from './members';
import { type MatchSite, requireWorthListing, unhandledWarning } from './site';
import { witnessOf } from './witness';

const ALL_HANDLED = 'Makes the compiler check that every member is handled.';

/** Adds `x satisfies never`, or `x satisfies 'a' | 'b'` where those members get there. */
export function nativeForm(site: MatchSite, file: FileContext): Rewrite | undefined {
  const { node, rest } = site;
  const catchAll = catchAllOf(site);
  const isClosed = ts.isSwitchStatement(node) && !catchAll && rest.length === 0;
  const effect = isClosed && allArmsLeave(site, file) ? effectOfPathPast(node, file) : 'none';
  const reliance = isClosed ? relianceOn(site, file) : undefined;
  // A new member is a compile error already, and a default would be one today.
  if (effect === 'error' || reliance?.isRequired) return undefined;

  requireWorthListing(site);
  requireCompilerSupport(site, file);
  if (reliance) {
    const detail = `With a default, ${quoted(reliance.target)} might be undefined after the switch.`;
    skip('relies-on-no-default', detail);
  }
  if (catchAll) return inCatchAll(site, catchAll, file);
  if (ts.isIfStatement(node)) return afterChain(site, file);
  return effect === 'change' ? belowSwitch(site, file) : withDefault(site, node, file);
}

function requireCompilerSupport(site: MatchSite, file: FileContext): void {
  if (isJavaScript(file)) skip('needs-typescript');
  if (!file.hasTypeScript(4, 9)) skip('old-typescript');
  const isByValue =
    ts.isSwitchStatement(site.node) && comparesEnumByValue(site, site.members, file);
  if (isByValue && !file.hasTypeScript(6, 0)) skip('enum-by-value');
}

function inCatchAll(site: MatchSite, arm: Arm, file: FileContext): Rewrite {
  const labels = [...fallingInto(arm, site, file), arm].flatMap((each) => each.labels);
  const named = namedBy(labels, site.members, file);
  const reaching = site.members.filter((each) => named.includes(each) || site.rest.includes(each));
  return {
    message:
      site.rest.length === 0
        ? ALL_HANDLED
        : `Lists what the catch-all handles: ${describe(site.rest, file)}.`,
    edits: checking(site, reaching, file, (check) => [insertFirst(arm.node, check)]),
  };
}

function afterChain(site: MatchSite, file: FileContext): Rewrite {
  const { last, arms, rest } = site;
  const branch = arms[arms.length - 1].node as ts.Statement;
  const hasCodeBelow = statementsAfter(last).length > 0;
  const isRun = allArmsLeave(site, file) && (hasCodeBelow || branch.parent === last);
  const edits = checking(site, rest, file, (check) => [
    isRun ? insertBelow(last, check) : appendElse(branch, check),
  ]);
  return isRun && hasCodeBelow && rest.length > 0
    ? { message: `Lists what the code below handles: ${describe(rest, file)}.`, edits }
    : { ...noticesOf(site, file), edits };
}

/** The compiler takes this place to be out of reach, so no inferred type changes. */
function belowSwitch(site: MatchSite, file: FileContext): Rewrite {
  if (forbidsUnreachableCode(file) || !siblingsOf(site.last)) skip('relies-on-no-default');
  const edits = checking(site, [], file, (check) => [insertBelow(site.last, check)]);
  return { message: ALL_HANDLED, edits };
}

function withDefault(site: MatchSite, node: ts.SwitchStatement, file: FileContext): Rewrite {
  const { rest, arms } = site;
  const values = rest.flatMap((member) => {
    const { value } = nameOf(member, site, file);
    return value ? [value] : [];
  });
  const hasCases = rest.length > 0 && values.length === rest.length;
  const cases = hasCases
    ? [{ heads: values.map((value) => ['case ', value, ':']), body: 'break' }]
    : [];
  // Linters do not know what the compiler does, such as that a call never returns.
  const { statements } = arms[arms.length - 1];
  const needsBreak = !(forbidsUnreachableCode(file)
    ? leaves(statements, file)
    : alwaysExits(statements));
  const edits = checking(site, hasCases ? [] : rest, file, ({ code }) =>
    appendClauses(node, [...cases, { heads: ['default:'], body: code }], needsBreak),
  );
  return { ...noticesOf(site, file), edits };
}

function forbidsUnreachableCode({ program }: FileContext): boolean {
  return program.getCompilerOptions().allowUnreachableCode === false;
}

function noticesOf(site: MatchSite, file: FileContext): Omit<Rewrite, 'edits'> {
  if (site.rest.length === 0) return { message: ALL_HANDLED };
  return {
    message: `Lists what is not handled: ${describe(site.rest, file)}.`,
    warning: unhandledWarning(site, file),
  };
}

/** The edits that assert, wherever `place` puts it, that only these members are left. */
function checking(
  site: MatchSite,
  left: readonly ts.Type[],
  file: FileContext,
  place: (check: Check) => Edit[],
): Edit[] {
  const { code, members, needsParentheses, edits } = witnessOf(site, left, file);
  const names = members.map(
    (member) =>
      nameOf(member, site, file).type ??
      skip('member-out-of-scope', `${describe([member], file)} has no name in this file.`),
  );
  const head = [needsParentheses ? ['(', code, ')'] : code, ' satisfies'];
  const flat = [head, ' ', names.length === 0 ? 'never' : join(' | ', names)];
  const wrapped = [head, group(indent(line, ifBroken('| '), join([line, '| '], names)))];
  const check = {
    code: names.length < 2 ? flat : wrapped,
    flat,
    opensWithParenthesis: needsParentheses,
  };
  return [...edits, ...place(check)];
}
