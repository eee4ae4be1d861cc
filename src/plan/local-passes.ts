import type { LocalTransform } from '../rewrite/site';
import { blame, runtimeFaults } from './blame';
import type { DeferredChecks } from './deferred-checks';
import { keyOf, type Ledger, type Proposal, type SiteId } from './ledger';
import { propose } from './propose';
import type { Guard } from './signature-passes';
import { Stage } from './stage';
import { faultsOf, type Verdicts } from './verify';

type Pending = ReadonlyMap<string, readonly number[] | undefined>;

/**
 * Runs the single-file transforms pass by pass, until one finds nothing more.
 *
 * A new checker has to work out every type again, so each pass makes just one: it verifies the
 * pass's edits and then serves the next pass's analysis. A file that fails goes back to the stage
 * that it came from, and has its turn again along with the next pass.
 */
export class LocalPasses {
  /** The last stage that was compiled. It has every file right but those that are `behind`. */
  private latest: Stage;
  /** For each file that failed in the last pass, the stage that it was last verified in. */
  private behind = new Map<string, Stage>();
  /** Suspects that wait until those they were suspected with are in or out. */
  private putOff: readonly SiteId[] = [];
  private readonly verdicts: Verdicts = new Map();

  constructor(
    start: Stage,
    private readonly transforms: readonly LocalTransform[],
    private readonly ledger: Ledger,
    private readonly guard: Guard,
    /** A stage that is wanted again after the passes, and so keeps its checker. */
    private readonly isKept: (stage: Stage) => boolean,
    /** What `start` has yet to pass. */
    private readonly deferred: DeferredChecks | undefined,
  ) {
    this.latest = start;
  }

  run(paths: readonly string[]): Stage {
    let stage = this.latest;
    const due = this.transforms.length > 0 ? paths : [];
    let pending: Pending = new Map(due.map((path) => [path, undefined]));
    while (pending.size > 0) {
      const proposals = this.analyse(stage, pending);
      if (proposals.length > 0) stage = this.verify(stage, proposals);
      else this.putOff = [];
      pending = this.ledger.takeUnsettled();
    }
    this.deferred?.close(stage);
    return stage;
  }

  private analyse(stage: Stage, pending: Pending): Proposal[] {
    const proposals: Proposal[] = [];
    let done = 0;
    for (const [path, origins] of pending) {
      stage.setting.options.onProgress?.({ phase: 'analysing', done: done++, total: pending.size });
      const home = this.homeOf(path);
      this.guard(path, () =>
        proposals.push(...propose(home, path, origins, this.transforms, this.ledger)),
      );
    }
    const waiting = new Set(this.putOff.map(keyOf));
    return proposals.filter(({ id }) => !waiting.has(keyOf(id)));
  }

  private verify(stage: Stage, proposals: readonly Proposal[]): Stage {
    stage.setting.options.onProgress?.({ phase: 'verifying', done: 0, total: proposals.length });
    const { homeOf } = this;
    const step = stage.with(
      proposals.flatMap(({ edits }) => edits),
      homeOf,
    );
    this.deferred?.lookAhead(stage, step.stage);
    const faults = [
      ...runtimeFaults(step),
      ...[...step.landed].flatMap(([path, own]) =>
        faultsOf(homeOf(path).version(path), step.stage.version(path), own, this.verdicts),
      ),
    ];
    const { refused, putOff } = blame(faults, proposals, this.ledger);
    // While a file keeps failing its suspects only get fewer, so one is refused in the end.
    const undecided = new Set(putOff.map(({ id }) => id.path));
    this.putOff = [
      ...this.putOff.filter(({ path }) => undecided.has(path)),
      ...putOff.map(({ id }) => id),
    ];
    const failed = [...refused, ...putOff].map(({ id }) => id.path);
    this.deferred?.close(stage, failed);
    this.moveOn(step.stage, failed);
    return reverted(step.stage, stage, [...this.behind.keys()]);
  }

  private moveOn(next: Stage, failed: readonly string[]): void {
    const old = new Set([this.latest, ...this.behind.values()]);
    this.behind = new Map(failed.map((path) => [path, this.homeOf(path)]));
    this.latest = next;
    for (const home of this.behind.values()) old.delete(home);
    for (const unused of old) if (!this.isKept(unused)) unused.release();
  }

  private homeOf = (path: string): Stage => this.behind.get(path) ?? this.latest;
}

/** `next`, with some files as they are in `previous`. It is only compiled if it is used. */
function reverted(next: Stage, previous: Stage, paths: readonly string[]): Stage {
  if (paths.length === 0) return next;
  const drafts = new Map(next.drafts);
  for (const path of paths) {
    const draft = previous.drafts.get(path);
    if (draft) drafts.set(path, draft);
    else drafts.delete(path);
  }
  return new Stage(next.setting, drafts);
}
