import type { Stage } from './stage';
import { isClean, newFileErrors } from './verify';

/** Few steps are large, and code with errors in it must not be rewritten without end. */
const MAX_STEPS = 6;

/** One of the deferred steps added an error. Which one is not known. */
export class DeferredFault extends Error {}

/**
 * Files whose search for new errors waits for a later checker. Signatures, their callers and the
 * local transforms mostly edit the same functions, and one check of those serves all three.
 */
export class DeferredChecks {
  private readonly files = new Set<string>();
  private readonly own: ReadonlySet<string>;
  private steps = 0;

  /** `verified` is the stage before any step that is deferred. */
  constructor(private readonly verified: Stage) {
    this.own = new Set(verified.setting.project.rootFiles);
  }

  get hasRoom(): boolean {
    return this.steps < MAX_STEPS;
  }

  /** Guests are not in the later programs. */
  covers(path: string): boolean {
    return this.own.has(path);
  }

  addStep(paths: readonly string[]): void {
    this.steps++;
    for (const path of paths) if (this.covers(path)) this.files.add(path);
  }

  /**
   * Throws if `stage` has a new error. `next` has further edits and is about to be verified anyway,
   * so it is asked first. A file that has no errors there is excused, for as long as those edits stay.
   */
  lookAhead(stage: Stage, next: Stage): void {
    const doubtful = [...this.files].filter((path) => !isClean(next.version(path)));
    this.check(stage, doubtful);
  }

  /** Throws if one of these files has a new error in `stage`. The others are excused for good. */
  close(stage: Stage, paths: readonly string[] = [...this.files]): void {
    this.check(stage, paths);
    this.files.clear();
  }

  private check(stage: Stage, paths: readonly string[]): void {
    const doubtful = paths.filter(
      (path) => this.files.delete(path) && !isClean(stage.version(path)),
    );
    if (doubtful.length === 0) return;
    const isBroken = doubtful.some(
      (path) => newFileErrors(this.verified.version(path), stage.version(path)).length > 0,
    );
    this.verified.release();
    if (isBroken) throw new DeferredFault();
  }
}
