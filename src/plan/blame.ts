import type { ts } from 'ts-morph';
import { groupBy } from '../code/memo';
import type { Ledger, Proposal } from './ledger';
import type { Step } from './stage';
import { errorsIn, type Fault, summaryOf } from './verify';

/**
 * The proposals to leave out after these faults. One that is sure to be at fault is refused. Where
 * several may be, half are put off to a later pass, until one stands alone.
 */
export function blame(
  faults: readonly Fault[],
  proposals: readonly Proposal[],
  ledger: Ledger,
): { refused: Proposal[]; putOff: Proposal[] } {
  const bySite = new Map(proposals.map((proposal) => [proposal.site, proposal]));
  const cases = faults
    .map((fault) => ({
      ...fault,
      suspects: [...new Set(fault.suspects.flatMap(({ site }) => bySite.get(site) ?? []))],
    }))
    .sort((a, b) => a.suspects.length - b.suspects.length);
  const dropped = new Set<Proposal>();
  const refused: Proposal[] = [];
  const putOff: Proposal[] = [];
  for (const { reason, detail, suspects } of cases) {
    if (suspects.some((suspect) => dropped.has(suspect))) continue;
    if (suspects.length === 1) ledger.refuse(suspects[0], reason, detail);
    const half = suspects.slice(suspects.length >> 1);
    (suspects.length === 1 ? refused : putOff).push(...half);
    for (const suspect of half) dropped.add(suspect);
  }
  return { refused, putOff };
}

const soundRuntimes = new WeakSet<ts.SourceFile>();

/** A new runtime file that does not compile under the project's options fails all that import it. */
export function runtimeFaults({ stage, landed }: Step): Fault[] {
  const edits = [...landed.values()].flatMap((own) => [...own.keys()]);
  const byRuntime = groupBy(
    edits,
    ({ imports }) => imports.find(({ creates }) => creates)?.creates,
  );
  return [...byRuntime].flatMap(([path, importers]) => {
    const source = path === undefined ? undefined : stage.program.getSourceFile(path);
    const [error] =
      source && !soundRuntimes.has(source) ? errorsIn({ program: stage.program, source }) : [];
    if (source && !error) soundRuntimes.add(source);
    if (!error) return [];
    const detail = `The runtime file does not compile with this project's options: ${summaryOf(error)}`;
    return importers.map((edit): Fault => ({ reason: 'type-error', detail, suspects: [edit] }));
  });
}
