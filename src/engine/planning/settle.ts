import { groupBy } from '../project/memo';
import type { Ledger, Proposal } from './ledger';
import type { Stage, Step } from './stage';
import {
  errorsIn,
  type Fault,
  faultsOf,
  newDeclarationErrors,
  newErrors,
  summaryOf,
} from './verify';

/**
 * The stage with as many of the proposals as verify. One that is sure to be at fault is refused.
 * Where several may be, half are put off to a later pass, until one stands alone.
 */
export function settle(before: Stage, proposals: readonly Proposal[], ledger: Ledger): Stage {
  const bySite = new Map(proposals.map((proposal) => [proposal.site, proposal]));
  const kept = new Set(proposals);
  let unverified = new Set(proposals.flatMap(({ edits }) => edits.map(({ path }) => path)));

  while (kept.size > 0) {
    const step = before.with([...kept].flatMap(({ edits }) => edits));
    const faults = [
      ...runtimeFaults(before, step),
      ...[...unverified].flatMap((path) => faultsAt(path, before, step)),
    ];
    if (faults.length === 0) faults.push(...watchedFaults(before, step, [...kept]));
    if (faults.length === 0) return step.stage;

    const dropped = new Set<Proposal>();
    const cases = faults.map((fault) => ({
      ...fault,
      suspects: [...new Set(fault.suspects.flatMap(({ site }) => bySite.get(site) ?? []))],
    }));
    for (const { reason, detail, suspects } of cases.sort(
      (a, b) => a.suspects.length - b.suspects.length,
    )) {
      if (suspects.some((suspect) => dropped.has(suspect))) continue;
      if (suspects.length === 1) ledger.refuse(suspects[0], reason, detail);
      for (const suspect of suspects.slice(suspects.length >> 1)) dropped.add(suspect);
    }
    for (const proposal of dropped) kept.delete(proposal);
    unverified = new Set([...dropped].flatMap(({ edits }) => edits.map(({ path }) => path)));
  }
  return before;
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
    const [old, now] = [before.version(path), stage.version(path)];
    const [error] = [...newErrors(old, now), ...newDeclarationErrors(old, now)];
    if (!error) return [];
    const { file, line } = stage.locate(path, error.start ?? 0);
    const detail = `The rewrite was backed out because it added a type error at ${file}:${line}: ${summaryOf(error)}`;
    return { reason: 'type-error', detail, suspects: own.flatMap(({ edits }) => edits) };
  });
}

/** A new runtime file that does not compile under the project's options fails all that import it. */
function runtimeFaults(before: Stage, { stage, landed }: Step): Fault[] {
  const edits = [...landed.values()].flatMap((own) => [...own.keys()]);
  const byRuntime = groupBy(
    edits,
    ({ imports }) => imports.find(({ creates }) => creates)?.creates,
  );
  return [...byRuntime].flatMap(([path, importers]) => {
    const source =
      path === undefined || before.program.getSourceFile(path)
        ? undefined
        : stage.program.getSourceFile(path);
    const [error] = source ? errorsIn({ program: stage.program, source }) : [];
    if (!error) return [];
    const detail = `The runtime file does not compile with this project's options: ${summaryOf(error)}`;
    return importers.map((edit): Fault => ({ reason: 'type-error', detail, suspects: [edit] }));
  });
}
