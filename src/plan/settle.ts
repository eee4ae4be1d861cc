import { Blame } from './blame';
import type { Ledger, Proposal, SiteId } from './ledger';
import { overlapFaults } from './overlaps';
import type { Stage } from './stage';
import { type Fault, Trial } from './trial';

/** All that some transforms would do to one stage, but for the sites that are left out. */
export type Propose = (isLeftOut: (id: SiteId) => boolean) => Promise<readonly Proposal[]>;

/**
 * Proposes, verifies and blames until what is proposed has no fault. Gives the stage with those
 * proposals made, and releases `stage`, or else gives `stage` itself if there are none.
 * `lookAhead` is work on the stage that it expects to give, to be done while the compiler checks.
 */
export async function settle(
  stage: Stage,
  propose: Propose,
  ledger: Ledger,
  lookAhead: (after: Stage) => Iterable<void>,
): Promise<Stage> {
  const blame = new Blame(ledger);
  /** Files that have had a fault. They alone are checked until the culprits are known. */
  const troubled = new Set<string>();
  /** The text with which each file was found sound, under the last trial's signatures. */
  const sound = new Map<string, string | undefined>();

  const faultsIn = async (
    trial: Trial,
    paths: readonly string[],
    meanwhile?: Iterable<void>,
  ): Promise<Fault[]> => {
    const textOf = (path: string): string | undefined =>
      trial.after.build.program.getSourceFile(path)?.text;
    const due = paths.filter((path) => sound.get(path) !== textOf(path));
    const { faults, checked } = await trial.faultsIn(due, meanwhile);
    for (const path of checked) sound.set(path, textOf(path));
    for (const { path } of faults) {
      troubled.add(path);
      sound.delete(path);
    }
    return faults;
  };

  let last: Trial | undefined;
  for (;;) {
    const proposals = (await propose(blame.isLeftOut)).filter((each) => !blame.hasFailed(each));
    if (proposals.length === 0) {
      if (blame.conclude()) continue;
      last?.after.release();
      return stage;
    }
    const overlaps = overlapFaults(proposals);
    if (overlaps.length > 0) {
      blame.suspect(overlaps, proposals);
      continue;
    }
    stage.setting.options.onProgress?.({ phase: 'verifying', done: 0, total: proposals.length });
    const trial = last?.isOf(proposals) ? last : new Trial(stage, proposals);
    if (last && !trial.hasSignaturesOf(last)) sound.clear();
    const { files } = trial;
    let faults = await faultsIn(
      trial,
      files.filter((path) => troubled.has(path)),
    );
    const isFinal = faults.length === 0 && !blame.conclude();
    if (isFinal) faults = await faultsIn(trial, files, lookAhead(trial.after));
    // Not before now, so that the native compiler keeps the files that both have.
    if (last !== trial) last?.after.release();
    last = trial;
    if (faults.length > 0) blame.suspect(faults, proposals);
    else if (isFinal) break;
  }
  stage.release();
  return last.after;
}
