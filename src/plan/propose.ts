import { ts } from 'ts-morph';
import { isIgnored } from '../analysis/comments';
import type { FileContext } from '../analysis/context';
import { markClaims } from '../analysis/names';
import { firstIndex, isFunction, rangeOf } from '../analysis/tree';
import type { Range } from '../edit/hunks';
import { reasonToLeave } from '../rewrite/gain';
import { type LocalTransform, type Rewrite, Skip, skip } from '../rewrite/site';
import type { RewrittenSite } from './plan';
import { type Candidate, findCandidates, readersOf, regionsAt } from './find-candidates';
import type { Ledger, Proposal, SiteId } from './ledger';
import { isAbsorbedBy, type PrintedEdit, printRewrite } from './printed';
import type { Stage } from './stage';

/**
 * The rewrites for one pass over a file: outermost first, none overlapping another. With `origins`,
 * only the functions or statements at those offsets of the original file are looked at.
 */
export function propose(
  stage: Stage,
  path: string,
  origins: readonly number[] | undefined,
  transforms: readonly LocalTransform[],
  ledger: Ledger,
): Proposal[] {
  const { source, draft } = stage.version(path);
  const regionsOf = (origin: number): ts.Node[] => regionsAt(source, draft.whereIs(origin));
  const edited = origins?.flatMap(regionsOf);
  const regions = new Set(edited ? [...edited, ...edited.flatMap(readersOf)] : source.statements);
  const isDue = (node: ts.Node): boolean => !!ts.findAncestor(node, (at) => regions.has(at));
  ledger.reopen(path, (origin) => regionsOf(origin).some(isDue));
  const statements = new Set([...regions].map(topLevel));

  const file = stage.contextOf(source);
  const proposals: Proposal[] = [];
  // Edits that are taken never overlap, so they stay sorted by both ends.
  const taken: Range[] = [];
  const after = ({ start }: Range): number => firstIndex(taken, ({ end }) => end > start);
  const isTaken = (range: Range): boolean => (taken[after(range)]?.start ?? Infinity) < range.end;
  // What would be rewritten with a site that is left, is left with it and not counted again.
  const left: PrintedEdit[] = [];
  for (const statement of [...statements].sort((a, b) => a.pos - b.pos)) {
    for (const candidate of findCandidates(statement, transforms)) {
      if (!isDue(candidate.node) || isTaken(rangeOf(candidate.node))) continue;
      if (left.some((edit) => isAbsorbedBy(edit, markOf(candidate.node)))) continue;
      const proposal = examine(candidate, file, stage, ledger, left);
      if (!proposal) continue;
      ledger.unsettle(path, proposal.id.origin);
      if (proposal.edits.some(isTaken)) continue;
      proposals.push(proposal);
      for (const edit of proposal.edits) taken.splice(after(edit), 0, edit);
    }
  }
  return proposals;
}

function examine(
  { node, transforms }: Candidate,
  file: FileContext,
  stage: Stage,
  ledger: Ledger,
  left: PrintedEdit[],
): Proposal | undefined {
  const path = file.source.fileName;
  const origin = stage.version(path).draft.nearestOrigin(markOf(node));
  const location = stage.locate(path, node.getStart());
  const surroundings = (
    ts.findAncestor(node, (at) => isFunction(at) && !ts.isArrowFunction(at)) ?? topLevel(node)
  ).getText();
  let skipped: [SiteId, Skip] | undefined;
  for (const { name: transform, variant, examine } of transforms) {
    const id = { ...location, path, origin, transform, variant };
    const releaseNames = markClaims(file);
    try {
      const refusal = ledger.refusalOf(id, surroundings);
      if (refusal) skip(refusal.reason, refusal.detail);
      const proposalIn = (context: FileContext): [Proposal, Rewrite] | undefined => {
        const rewrite = examine(node, context);
        if (!rewrite) return undefined;
        const site: RewrittenSite = {
          ...location,
          transform,
          status: 'rewritten',
          message: rewrite.message,
        };
        const edits = printRewrite(rewrite, site, stage.printerFor, ledger.needsExplicitTypes(id));
        return [{ id, site, surroundings, edits }, rewrite];
      };
      const { eager } = stage.setting.options;
      // Most sites gain nothing, which a sketch shows at a fraction of the cost.
      let made = proposalIn(eager ? file : { ...file, isSketch: true });
      if (!made) continue;
      let reason = eager
        ? undefined
        : reasonToLeave(node, made[1], examine, { ...file, isSketch: true });
      if (!eager && !reason) {
        releaseNames();
        made = proposalIn(file);
        if (!made) continue;
        reason = reasonToLeave(node, made[1], examine, file);
      }
      if (!reason) return made[0];
      releaseNames();
      left.push(...made[0].edits);
      // With --eager this transform would have the site, whatever the others say.
      skipped = [id, new Skip(reason)];
      break;
    } catch (thrown) {
      if (!(thrown instanceof Skip)) throw thrown;
      skipped ??= [id, isIgnored(node) ? new Skip('ignored') : thrown];
    }
  }
  if (skipped) ledger.skip(skipped[0], skipped[1].reason, skipped[1].detail);
  return undefined;
}

/** Where a site is. A ternary starts where the one in its condition does. */
function markOf(node: ts.Node): number {
  return (ts.isConditionalExpression(node) ? node.questionToken : node).getStart();
}

function topLevel(node: ts.Node): ts.Statement {
  return ts.isSourceFile(node.parent) ? (node as ts.Statement) : topLevel(node.parent);
}
