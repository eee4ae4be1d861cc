import { ts } from 'ts-morph';
import { rangeOf } from '../../analysis/tree';
import { type Code, styled, type Substitution } from '../../code/code';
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
  readonly dropsComments?: boolean;
  /** The patch around it may leave its code out. */
  readonly isOptional?: boolean;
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

/** An outermost patch as an edit, with every patch that went into it. */
export interface Nest<P extends Patch> {
  readonly edit: Edit;
  /** Outermost first. */
  readonly patches: readonly P[];
}

/** Of two patches with one range, the earlier holds the later. */
export function nestsOf<P extends Patch>(patches: readonly P[]): Nest<P>[] {
  return [...groupBy(patches, ({ source }) => source)].flatMap(([source, own]) => {
    const groups = grouped(own);
    return groups.map((all, at): Nest<P> => {
      const [outer, ...inner] = all;
      const { range, call, replacesStatements = false } = outer;
      const unused = new Set<Patch>(inner.filter(({ isOptional }) => !isOptional));
      const code = outer.build(substitutionsOf(inner, unused));
      const isComplete = (): boolean => unused.size === 0;
      // A call may take the brackets around it along, but not another patch with them.
      const wider = call && replaceWithCall(call, code);
      const neighbours = [groups[at - 1], groups[at + 1]].flatMap((each) => each?.[0] ?? []);
      const isFree = wider && !neighbours.some((each) => overlaps(each.range, wider.range));
      const imports = all.flatMap((each) => each.imports ?? []);
      const edit = isFree
        ? wider
        : { source, range, code, replacesStatements, staysOnLine: !!wider };
      return {
        edit: { ...edit, imports, isComplete, dropsComments: outer.dropsComments },
        patches: all,
      };
    });
  });
}

/** Each patch is taken out of `unused` when its code is printed. */
function substitutionsOf(patches: readonly Patch[], unused: Set<Patch>): Substitution[] {
  return grouped(patches).map(([outer, ...inner]) => {
    const own = outer.build(substitutionsOf(inner, unused));
    const code = styled(() => {
      unused.delete(outer);
      return own;
    });
    return { ...rangeTakenBy(outer), code };
  });
}

/** A call needs no parentheses before a dot or in a sum. */
function rangeTakenBy({ call, range }: Patch): Range {
  const outer = call?.parent;
  if (!outer || !ts.isParenthesizedExpression(outer) || outer.getText() !== `(${call.getText()})`)
    return range;
  const { parent } = outer;
  const isOperand =
    (ts.isPropertyAccessExpression(parent) && !parent.questionDotToken) ||
    (ts.isBinaryExpression(parent) && /^[-+*/%<>]$/.test(parent.operatorToken.getText()));
  return isOperand ? rangeOf(outer) : range;
}

/** Each outermost patch, followed by those inside it. */
function grouped<P extends Patch>(patches: readonly P[]): P[][] {
  const groups: P[][] = [];
  const isEmpty = ({ range }: Patch): number => Number(range.start === range.end);
  const sorted = patches.toSorted(
    (a, b) => a.range.start - b.range.start || isEmpty(b) - isEmpty(a) || b.range.end - a.range.end,
  );
  for (const each of sorted) {
    const last = groups.at(-1);
    if (last && each.range.start < last[0].range.end) last.push(each);
    else groups.push([each]);
  }
  return groups;
}
