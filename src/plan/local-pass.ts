import { setImmediate as nextTurn } from 'node:timers/promises';
import type { LocalTransform } from '../rewrite/site';
import type { Ledger, Proposal } from './ledger';
import { propose } from './propose';
import { settle } from './settle';
import type { Stage } from './stage';

/** Runs some work on a file, unless a bug has already been met there. */
export type Guard = (path: string, work: () => void) => void;

/** Runs the single-file transforms pass by pass, until one finds nothing more. */
export async function localPasses(
  start: Stage,
  paths: readonly string[],
  transforms: readonly LocalTransform[],
  ledger: Ledger,
  guard: Guard,
): Promise<Stage> {
  let stage = start;
  let pending: ReadonlyMap<string, readonly number[] | undefined> = new Map(
    transforms.length > 0 ? paths.map((path) => [path, undefined]) : [],
  );
  while (pending.size > 0) {
    const proposals: Proposal[] = [];
    let done = 0;
    for (const [path, origins] of pending) {
      stage.setting.options.onProgress?.({ phase: 'analysing', done: done++, total: pending.size });
      guard(path, () => proposals.push(...propose(stage, path, origins, transforms, ledger)));
      if (proposals.length === 0) continue;
      stage.setting.verifier.prepare(stage.build);
      // Its requests only go out between turns.
      await nextTurn();
    }
    stage = await settle(
      stage,
      (isLeftOut) => proposals.filter(({ id }) => !isLeftOut(id)),
      ledger,
    );
    pending = ledger.takeUnsettled();
  }
  return stage;
}
