import { encode } from '../edit/encoding';
import { AdtshiftError } from '../catalog/errors';
import type { FileUpdate } from '../plan/plan';
import { takeLock } from './lock';
import { fingerprintOnDisk, obstacleTo } from './obstacles';
import { recoverLocked } from './recover';
import { fingerprint, netEntries, type Step } from './step';
import { Store } from './store';
import { removeEmptyDirectories } from './swap';
import { beginStep, commitStep, rollBack, type Replacement } from './transaction';

/** Takes the project's lock until `close`. All that a run writes is one `adtshift undo`. */
export function openRun(root: string): Run {
  const store = new Store(root);
  const release = takeLock(store);
  try {
    store.renameOldRecords();
    return new Run(store, recoverLocked(store), release);
  } catch (thrown) {
    release();
    throw thrown;
  }
}

class Run {
  private readonly id: number;
  private readonly steps: Step[] = [];
  /** The fingerprint of each file that this run has written. */
  private readonly written = new Map<string, string | undefined>();
  private pending: Step | undefined;
  private closed = false;

  constructor(
    private readonly store: Store,
    /** What was done about an interrupted run. */
    readonly notices: string[],
    private readonly release: () => void,
  ) {
    this.id = (store.lastRun() ?? 0) + 1;
    process.on('exit', this.close);
  }

  /** Why `write` would refuse this update, as words to follow the file's name. */
  obstacle(update: FileUpdate): string | undefined {
    const [needed] = this.replacements([update]);
    return needed && obstacleTo(this.store.root, needed.file, needed.expected, 'it was read');
  }

  /** All or nothing. A file may be written again. */
  write(updates: readonly FileUpdate[]): void {
    this.begin(this.replacements(updates));
    this.commit();
  }

  /** Runs `trial` with the updates on disk. They stay only if `keep` says so, and not on a kill. */
  async attempt<T>(
    updates: readonly FileUpdate[],
    trial: () => Promise<T>,
    keep: (result: T) => boolean,
  ): Promise<T> {
    this.begin(this.replacements(updates));
    try {
      const result = await trial();
      if (keep(result)) this.commit();
      return result;
    } finally {
      this.abandon();
    }
  }

  /** Puts back what these files were before the run, and removes those that it created. */
  restore(files: readonly string[]): void {
    const wanted = new Set(files);
    this.begin(
      netEntries(this.steps)
        .filter(({ file }) => wanted.has(file))
        .map(({ file, before, after }) => ({ file, bytes: before, expected: after })),
    );
    this.commit();
    removeEmptyDirectories(
      this.store.root,
      this.steps.flatMap((step) => step.directories),
    );
  }

  readonly close = (): void => {
    if (this.closed) return;
    this.closed = true;
    process.off('exit', this.close);
    try {
      if (this.pending) rollBack(this.store, this.pending);
      const changedNothing = netEntries(this.steps).length === 0;
      this.store.forget((run) => (changedNothing ? run === this.id : run !== this.id));
    } finally {
      this.pending = undefined;
      this.release();
    }
  };

  private replacements(updates: readonly FileUpdate[]): Replacement[] {
    const all = updates.map(({ file, before, after }) => ({
      file,
      bytes: encode(after),
      expected: this.written.has(file)
        ? this.written.get(file)
        : fingerprint(before && encode(before)),
    }));
    const needed = all.filter(
      ({ file, bytes }) => fingerprintOnDisk(this.store.root, file) !== fingerprint(bytes),
    );
    // New files go first, so that no file imports one that is not there yet.
    return needed.sort((a, b) => Number(Boolean(a.expected)) - Number(Boolean(b.expected)));
  }

  private begin(replacements: readonly Replacement[]): void {
    if (this.closed) throw new Error('the run is closed');
    if (this.store.hasPending()) {
      throw new AdtshiftError('An earlier write was left unfinished. Run `adtshift undo`.');
    }
    if (replacements.length > 0) this.pending = beginStep(this.store, this.id, replacements);
  }

  private commit(): void {
    const step = this.pending;
    if (!step) return;
    this.pending = undefined;
    commitStep(this.store, step);
    this.steps.push(step);
    for (const { file, after } of step.entries) this.written.set(file, after);
  }

  private abandon(): void {
    const step = this.pending;
    this.pending = undefined;
    const notices = step ? rollBack(this.store, step).notices : [];
    if (notices.length > 0) {
      throw new AdtshiftError(`The changes were backed out, but ${notices.join(' ')}`);
    }
  }
}

export type { Run };
