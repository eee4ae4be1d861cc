import type { ts } from 'ts-morph';
import type { FileContext } from '../../analysis/context';
import { markClaims } from '../../analysis/names';
import type { GainReason } from '../../catalog/reasons/gain';
import { partsIn } from '../../code/parts';
import { type LocalTransform, type Rewrite, unlessSkipped } from '../site';
import { objectionTo, objectionToCheck } from './objections';
import { outlineOf } from './outline';
import { runAround } from './runs';

export interface Verdict {
  /** Undefined if there is no site. */
  readonly rewrite: Rewrite | undefined;
  /** Why it is left out unless the user asks for every one. */
  readonly reason?: GainReason;
}

/** Examines a site. Most gain nothing, which a sketch shows before any type is asked for. */
export function weigh(
  site: ts.Node,
  examine: LocalTransform['examine'],
  file: FileContext,
): Verdict {
  const verdictIn = (context: FileContext): Verdict => {
    const rewrite = examine(site, context);
    return { rewrite, reason: rewrite && reasonToLeave(site, rewrite, examine, context) };
  };
  const sketched = verdictIn({ ...file, isSketch: true, claimedNames: new Map() });
  if (!sketched.rewrite || sketched.reason) return sketched;
  const releaseNames = markClaims(file);
  const verdict = verdictIn(file);
  if (verdict.reason) releaseNames();
  return verdict;
}

function reasonToLeave(
  site: ts.Node,
  rewrite: Rewrite,
  examine: LocalTransform['examine'],
  file: FileContext,
): GainReason | undefined {
  const outline = outlineOf(site, rewrite.edits);
  if (!outline) {
    const parts = partsIn(rewrite.edits.map(({ code }) => code));
    return objectionToCheck(parts.map((part) => (typeof part === 'string' ? part : ';')).join(''));
  }
  const objection = objectionTo(outline, file);
  // It takes types to tell which of the tests around it are like it.
  if (objection || file.isSketch || outline.source.from === 'option') return objection;
  return isRunRewritten(runAround(site, file), site, rewrite, examine, file)
    ? undefined
    : 'one-of-a-run';
}

/** Whether each site gains, or is part of an earlier one that does. */
function isRunRewritten(
  run: readonly ts.Node[],
  site: ts.Node,
  own: Rewrite,
  examine: LocalTransform['examine'],
  file: FileContext,
): boolean {
  let reached = 0;
  return run.every((each) => {
    if (each.end <= reached) return true;
    const rewrite =
      each === site
        ? own
        : unlessSkipped(() => examine(each, { ...file, claimedNames: new Map() }));
    const outline = rewrite && outlineOf(each, rewrite.edits);
    reached = outline?.replaced.end ?? 0;
    return !!outline && !objectionTo(outline, file);
  });
}
