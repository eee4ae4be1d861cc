import { openRun, type Run } from '../../write/run';
import { AdtshiftError } from '../../catalog/errors';
import type { FileUpdate } from '../../plan/plan';
import { logWarning } from '../terminal/output';

/** The disk did not take a decision, as when a file changed meanwhile. */
export class WriteRefused extends AdtshiftError {}

/** What the review has written. The run is opened at the first write, so looking leaves no trace. */
export class Disk {
  private run: Run | undefined;
  private written: ReadonlyMap<string, FileUpdate> = new Map();

  constructor(readonly root: string) {}

  has(file: string): boolean {
    return this.written.has(file);
  }

  get files(): string[] {
    return [...this.written.keys()];
  }

  /** Makes these updates the only ones on disk: a file written before and not among them goes back. */
  sync(updates: readonly FileUpdate[]): void {
    try {
      this.replace(updates);
    } catch (thrown) {
      throw thrown instanceof AdtshiftError ? new WriteRefused(thrown.message) : thrown;
    }
  }

  /** Runs `use` with these updates on disk too. They go again, even after a kill. */
  meanwhile<T>(updates: readonly FileUpdate[], use: () => T): Promise<T> {
    return this.open().attempt(
      updates,
      async () => use(),
      () => false,
    );
  }

  close(): void {
    this.run?.close();
  }

  private replace(updates: readonly FileUpdate[]): void {
    const wanted = new Map(updates.map((update) => [update.file, update]));
    const changed = [...wanted.values()].filter(
      ({ file, after }) => this.written.get(file)?.after.text !== after.text,
    );
    const dropped = [...this.written.values()].filter(({ file }) => !wanted.has(file));

    if (dropped.length > 0) this.open().restore(dropped.map(({ file }) => file));
    try {
      if (changed.length > 0) this.open().write(changed);
    } catch (thrown) {
      // Half of a decision might not compile.
      if (dropped.length > 0) this.open().write(dropped);
      throw thrown;
    }
    this.written = wanted;
  }

  private open(): Run {
    if (!this.run) {
      this.run = openRun(this.root);
      this.run.notices.forEach(logWarning);
    }
    return this.run;
  }
}
