import { keyOf, type Ledger, type Proposal, type SiteId } from './ledger';
import type { Fault } from './trial';

/** A fault that outlasts so many guesses is one that comes and goes, and all its suspects go. */
const PATIENCE = 48;

interface Guess {
  readonly fault: Fault;
  readonly group: readonly Proposal[];
}

/**
 * Finds the proposals that cause faults. For each fault it sets some suspects aside, the likeliest
 * first and then more and more. Those that were set aside when the fault went hold the culprit, and
 * are halved in turn until it stands alone. Many faults are followed at once.
 */
export class Blame {
  private readonly refused = new Set<string>();
  private readonly aside = new Set<string>();
  /** A site may be proposed again with explicit types, but not as it was. */
  private readonly failed = new Set<Proposal>();
  /** For each fault, the last suspects that were set aside for it. */
  private readonly guesses = new Map<string, Guess>();
  /** For each fault, the suspects among which its culprit is known to be. */
  private narrowed = new Map<string, Set<string>>();
  private readonly tries = new Map<string, number>();

  constructor(private readonly ledger: Ledger) {}

  isLeftOut = (id: SiteId): boolean => this.refused.has(keyOf(id)) || this.aside.has(keyOf(id));

  hasFailed(proposal: Proposal): boolean {
    return this.failed.has(proposal);
  }

  /** Sets suspects aside after a trial of these proposals that had faults. */
  suspect(faults: readonly Fault[], proposals: readonly Proposal[]): void {
    const followed = new Set<Proposal>();
    // Two errors at one place have one key, and so one guess.
    const distinct = [...new Map(faults.map((fault) => [fault.key, fault])).values()];
    for (const fault of distinct.sort((a, b) => a.suspects.length - b.suspects.length)) {
      const known = this.narrowed.get(fault.key);
      const left = known ? proposals.filter(({ id }) => known.has(keyOf(id))) : [];
      const suspects = left.length > 0 ? left : fault.suspects;
      const last = this.guesses.get(fault.key);
      this.guesses.delete(fault.key);
      // Another fault's guess may cure this one too.
      if (fault.suspects.some((suspect) => followed.has(suspect))) continue;
      for (const suspect of fault.suspects) followed.add(suspect);
      const half = Math.ceil(suspects.length / 2);
      const size = left.length > 0 ? half : Math.min(half, last ? 4 * last.group.length : 1);
      this.tries.set(fault.key, (this.tries.get(fault.key) ?? 0) + 1);
      const group = this.isWorthNarrowing(fault) ? suspects.slice(0, size) : suspects;
      for (const { id } of group) this.aside.add(keyOf(id));
      this.guesses.set(fault.key, { fault, group });
    }
  }

  /** Draws conclusions from a trial that had no faults. Says whether any proposal may come back. */
  conclude(): boolean {
    let comesBack = false;
    this.narrowed = new Map();
    for (const { fault, group } of this.guesses.values()) {
      const keys = group.map(({ id }) => keyOf(id));
      for (const key of keys) this.aside.delete(key);
      if (group.length > 1 && this.isWorthNarrowing(fault)) {
        this.narrowed.set(fault.key, new Set(keys));
        continue;
      }
      for (const culprit of group) {
        this.failed.add(culprit);
        if (this.ledger.refuse(culprit, fault.reason, fault.detail))
          this.refused.add(keyOf(culprit.id));
        else comesBack = true;
      }
    }
    this.guesses.clear();
    if (this.narrowed.size > 0) return true;
    comesBack ||= this.aside.size > 0;
    this.aside.clear();
    return comesBack;
  }

  private isWorthNarrowing({ key }: Fault): boolean {
    return (this.tries.get(key) ?? 0) <= PATIENCE;
  }
}
