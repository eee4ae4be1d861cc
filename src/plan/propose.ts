import { ts } from 'ts-morph';
import { isIgnored } from '../analysis/comments';
import type { FileContext } from '../analysis/context';
import { firstIndex, isFunction, rangeOf } from '../analysis/tree';
import { copiesIn } from '../code/parts';
import type { Range } from '../edit/hunks';
import { type Verdict, weigh } from '../rewrite/gain';
import { type Edit, Skip, skip } from '../rewrite/site';
import type { RewrittenSite } from './plan';
import { type Candidate, findCandidates, readersOf, regionsAt } from './find-candidates';
import type { Ledger, Proposal, Skipped } from './ledger';
import { printRewrite } from './printed';
import type { Stage } from './stage';

/** Whether a site is to be left for the next pass. */
export type Waits = (path: string, site: Range) => boolean;

/** What a pass found in one file. Offsets are those of the original file. */
export interface Findings {
  /** Outermost first, none overlapping another. */
  readonly proposals: Proposal[];
  readonly skips: Skipped[];
  /** The sites that the next pass must look at. */
  readonly again: number[];
  /** Whether the pass looked at the code there. */
  covers(origin: number): boolean;
}

/** Looks at a file, or with `origins` only at the functions or statements at those offsets. */
export function propose(
  stage: Stage,
  path: string,
  origins: readonly number[] | undefined,
  ledger: Ledger,
  waits?: Waits,
): Findings {
  const { source, draft } = stage.version(path);
  const regionsOf = (origin: number): ts.Node[] => regionsAt(source, draft.whereIs(origin));
  const edited = origins?.flatMap(regionsOf);
  const regions = new Set(edited ? [...edited, ...edited.flatMap(readersOf)] : source.statements);
  const isDue = (node: ts.Node): boolean => !!ts.findAncestor(node, (at) => regions.has(at));
  const found: Findings = {
    proposals: [],
    skips: [],
    again: [],
    covers: (origin) => regionsOf(origin).some(isDue),
  };

  let file: FileContext | undefined;
  // Edits that are taken never overlap, so they stay sorted by both ends.
  const taken: Range[] = [];
  const after = ({ start }: Range): number => firstIndex(taken, ({ end }) => end > start);
  const isTaken = (range: Range): boolean => (taken[after(range)]?.start ?? Infinity) < range.end;
  // What would be rewritten with a site that is left, is left with it and not counted again.
  const left: Edit[] = [];
  for (const candidate of findCandidates([...regions], stage.setting.transforms.local)) {
    const { node } = candidate;
    if (isTaken(rangeOf(node)) || left.some((edit) => isAbsorbedBy(edit, markOf(node)))) continue;
    if (waits?.(path, rangeOf(node))) {
      found.again.push(draft.nearestOrigin(markOf(node)));
      continue;
    }
    const outcome = examine(candidate, (file ??= stage.contextOf(source)), stage, ledger, left);
    if (outcome && 'why' in outcome) found.skips.push(outcome);
    if (!outcome || 'why' in outcome) continue;
    found.again.push(outcome.id.origin);
    if (outcome.edits.some(isTaken)) continue;
    found.proposals.push(outcome);
    for (const edit of outcome.edits) taken.splice(after(edit), 0, edit);
  }
  return found;
}

function examine(
  { node, transforms }: Candidate,
  file: FileContext,
  stage: Stage,
  ledger: Ledger,
  left: Edit[],
): Proposal | Skipped | undefined {
  const path = file.source.fileName;
  const origin = stage.version(path).draft.nearestOrigin(markOf(node));
  const location = stage.locate(path, node.getStart());
  const around = (
    ts.findAncestor(node, (at) => isFunction(at) && !ts.isArrowFunction(at)) ?? topLevel(node)
  ).getText();
  const text = node.getText();
  let skipped: Skipped | undefined;
  for (const { name: transform, variant, examine } of transforms) {
    const id = { ...location, path, origin, transform, variant };
    try {
      const refusal = ledger.refusalOf(id, around) ?? ledger.lastingSkipOf(id, text);
      if (refusal) skip(refusal.reason, refusal.detail);
      const { eager } = stage.setting.options;
      const { rewrite, reason }: Verdict = eager
        ? { rewrite: examine(node, file) }
        : weigh(node, examine, file);
      if (!rewrite) continue;
      if (!reason) {
        const site: RewrittenSite = {
          ...location,
          transform,
          status: 'rewritten',
          message: rewrite.message,
        };
        const edits = printRewrite(rewrite, site, stage.printerFor, ledger.needsExplicitTypes(id));
        return { id, site, around, edits };
      }
      left.push(...rewrite.edits);
      // With --eager this transform would have the site, whatever the others say.
      skipped = { id, why: new Skip(isIgnored(node) ? 'ignored' : reason), text };
      break;
    } catch (thrown) {
      if (!(thrown instanceof Skip)) throw thrown;
      skipped ??= { id, why: isIgnored(node) ? new Skip('ignored') : thrown, text };
    }
  }
  return skipped;
}

/** Whether an edit replaces the code at an offset, as against moving it or leaving it be. */
function isAbsorbedBy({ range, code }: Edit, offset: number): boolean {
  const holds = ({ start, end }: Range): boolean => start <= offset && offset < end;
  return holds(range) && !copiesIn(code).some(holds);
}

/** Where a site is. A ternary starts where the one in its condition does. */
function markOf(node: ts.Node): number {
  return (ts.isConditionalExpression(node) ? node.questionToken : node).getStart();
}

function topLevel(node: ts.Node): ts.Statement {
  return ts.isSourceFile(node.parent) ? (node as ts.Statement) : topLevel(node.parent);
}
