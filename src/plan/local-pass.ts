import type { Ledger, Proposal } from './ledger';
import { type Findings, propose, type Waits } from './propose';
import type { Stage } from './stage';

/** Runs some work on a file, unless a bug has already been met there. */
export type Guard = (path: string, work: () => void) => void;

/** The files to look at. Offsets of the original file narrow one to the code around them. */
export type Due = ReadonlyMap<string, readonly number[] | undefined>;

/** One look of the single-file transforms at a stage. Until it is run, it leaves no trace. */
export class LocalPass {
  readonly proposals: Proposal[] = [];
  /** What the next pass must look at. */
  readonly again: { path: string; origin: number }[] = [];
  private readonly foundAhead = new Map<string, Findings>();

  constructor(
    readonly stage: Stage,
    readonly due: Due,
    private readonly ledger: Ledger,
  ) {}

  /** Looks at one file in each step, on a stage that may yet be found faulty. */
  *ahead(): Generator<void> {
    for (const [path, origins] of this.due) {
      try {
        if (!this.foundAhead.has(path))
          this.foundAhead.set(path, propose(this.stage, path, origins, this.ledger));
      } catch {
        // If the stage is sound, `run` meets this again and reports it.
      }
      yield;
    }
  }

  async run(guard: Guard, waits?: Waits): Promise<void> {
    const { stage, ledger, due } = this;
    const { options, verifier } = stage.setting;
    let done = 0;
    for (const [path, origins] of due) {
      options.onProgress?.({ phase: 'analysing', done: done++, total: due.size });
      guard(path, () => {
        const found = this.foundAhead.get(path) ?? propose(stage, path, origins, ledger, waits);
        ledger.reopen(path, found.covers);
        for (const skipped of found.skips) ledger.skip(skipped);
        this.proposals.push(...found.proposals);
        this.again.push(...found.again.map((origin) => ({ path, origin })));
      });
      if (this.proposals.length > 0) await verifier.prepare(stage.build, 'sent');
    }
  }
}
