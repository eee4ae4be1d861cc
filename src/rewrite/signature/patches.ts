import type { ts } from 'ts-morph';
import { rangeOf } from '../../analysis/tree';
import type { Code, Substitution } from '../../code/code';
import { overlaps, type Range } from '../../edit/hunks';
import type { ImportNeed } from '../../edit/import-need';
import { groupBy } from '../../code/memo';
import { replaceWithCall } from '../edits';
import type { Edit } from '../site';

/** An edit that may hold others, as a `return` holds a recursive call. */
export interface Patch {
  readonly source: ts.SourceFile;
  readonly range: Range;
  /** `inner`: the patches within its range, for the slices that it takes. */
  build(inner: readonly Substitution[]): Code;
  /** Set if the new code binds as tightly as a call, so that parentheses around this can go. */
  readonly call?: ts.Expression;
  readonly replacesStatements?: boolean;
  readonly imports?: readonly ImportNeed[];
}

export function patch(node: ts.Node, build: Patch['build']): Patch {
  return { source: node.getSourceFile(), range: rangeOf(node), build };
}

export function callPatch(node: ts.Expression, build: Patch['build']): Patch {
  return { ...patch(node, build), call: node };
}

export function insertion(source: ts.SourceFile, at: number, code: Code): Patch {
  return { source, range: { start: at, end: at }, build: () => code };
}

/** Of two patches with one range, the earlier holds the later. */
export function editsOf(patches: readonly Patch[]): Edit[] {
  return [...groupBy(patches, ({ source }) => source)].flatMap(([source, own]) => {
    const imports = own.flatMap((each) => each.imports ?? []);
    const outermost = nest(own);
    return outermost.map(({ outer, code }): Edit => {
      const { range, call, replacesStatements = false } = outer;
      // A call may take the brackets around it along, but not another patch with them.
      const wider = call && replaceWithCall(call, code);
      const isFree =
        wider &&
        outermost.every((each) => each.outer === outer || !overlaps(each.outer.range, wider.range));
      return { ...(isFree ? wider : { source, range, code, replacesStatements }), imports };
    });
  });
}

export function substitutionsOf(patches: readonly Patch[]): Substitution[] {
  return nest(patches).map(({ outer, code }) => ({ ...outer.range, code }));
}

function nest(patches: readonly Patch[]): { outer: Patch; code: Code }[] {
  const groups: { outer: Patch; inner: Patch[] }[] = [];
  const isEmpty = ({ range }: Patch): number => Number(range.start === range.end);
  const sorted = patches.toSorted(
    (a, b) => a.range.start - b.range.start || isEmpty(b) - isEmpty(a) || b.range.end - a.range.end,
  );
  for (const each of sorted) {
    const last = groups.at(-1);
    if (last && each.range.start < last.outer.range.end) last.inner.push(each);
    else groups.push({ outer: each, inner: [] });
  }
  return groups.map(({ outer, inner }) => ({ outer, code: outer.build(substitutionsOf(inner)) }));
}
