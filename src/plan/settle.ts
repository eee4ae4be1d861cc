import { groupBy } from '../code/memo';
import { blame, runtimeFaults } from './blame';
import type { DeferredChecks } from './deferred-checks';
import type { Ledger, Proposal } from './ledger';
import { Stage, type Step } from './stage';
import { type Fault, faultsOf, keepsItsShape, newFileErrors, summaryOf } from './verify';

/**
 * The stage with as many of the proposals as verify, compiled under `setting`. If all of them pass
 * the checks that cannot wait, the rest are left to `deferred`.
 */
export function settle(
  before: Stage,
  proposals: readonly Proposal[],
  ledger: Ledger,
  deferred: DeferredChecks | undefined,
  setting = before.setting,
): Stage {
  const base = new Stage(setting, before.drafts);
  const kept = new Set(proposals);
  let unverified = new Set(proposals.flatMap(({ edits }) => edits.map(({ path }) => path)));

  while (kept.size > 0) {
    const step = base.with(
      [...kept].flatMap(({ edits }) => edits),
      () => before,
    );
    const faults = runtimeFaults(step);
    const mayDefer = deferred?.hasRoom && faults.length === 0 && kept.size === proposals.length;
    if (mayDefer && passesForNow(before, step, proposals, deferred)) {
      deferred.addStep([...unverified, ...proposals.flatMap(({ watches = [] }) => watches)]);
    } else {
      faults.push(...[...unverified].flatMap((path) => faultsAt(path, before, step)));
      if (faults.length === 0) faults.push(...watchedFaults(before, step, [...kept]));
    }
    if (faults.length === 0) {
      before.release();
      return step.stage;
    }

    const { refused, putOff } = blame(faults, proposals, ledger);
    const dropped = [...refused, ...putOff];
    for (const proposal of dropped) kept.delete(proposal);
    unverified = new Set(dropped.flatMap(({ edits }) => edits.map(({ path }) => path)));
  }
  return before;
}

function passesForNow(
  before: Stage,
  step: Step,
  proposals: readonly Proposal[],
  deferred: DeferredChecks,
): boolean {
  const watchingGuests = proposals.map((proposal) => ({
    ...proposal,
    watches: proposal.watches?.filter((path) => !deferred.covers(path)),
  }));
  const editsPass = [...step.landed].every(([path, own]) =>
    deferred.covers(path)
      ? keepsItsShape(before.version(path), step.stage.version(path), own)
      : faultsAt(path, before, step).length === 0,
  );
  return editsPass && watchedFaults(before, step, watchingGuests).length === 0;
}

function faultsAt(path: string, before: Stage, { stage, landed }: Step): Fault[] {
  const own = landed.get(path);
  return own ? faultsOf(before.version(path), stage.version(path), own) : [];
}

/** Errors anywhere in the files that can see a changed signature, and in their declarations. */
function watchedFaults(before: Stage, { stage }: Step, proposals: readonly Proposal[]): Fault[] {
  const watchers = groupBy(
    proposals.flatMap(({ watches = [], edits }) => watches.map((path) => ({ path, edits }))),
    ({ path }) => path,
  );
  return [...watchers].flatMap(([path, own]) => {
    const [error] = newFileErrors(before.version(path), stage.version(path));
    if (!error) return [];
    const { file, line } = stage.locate(path, error.start ?? 0);
    const detail = `The rewrite was backed out because it added a type error at ${file}:${line}: ${summaryOf(error)}`;
    return { reason: 'type-error', detail, suspects: own.flatMap(({ edits }) => edits) };
  });
}
