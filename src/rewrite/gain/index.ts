import type { ts } from 'ts-morph';
import type { FileContext } from '../../analysis/context';
import type { GainReason } from '../../catalog/reasons/gain';
import { partsIn } from '../../code/parts';
import { type LocalTransform, type Rewrite, unlessSkipped } from '../site';
import { objectionTo, objectionToCheck } from './objections';
import { outlineOf } from './outline';
import { runAround } from './runs';

/** Why a safe rewrite is left out unless the user asks for every one. Undefined if it gains. */
export function reasonToLeave(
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
  if (objection || outline.source.from === 'option') return objection;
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
