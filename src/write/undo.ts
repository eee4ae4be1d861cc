import { existsSync } from 'node:fs';
import { AdtshiftError } from '../catalog/errors';
import { absolute, upFrom } from '../project/paths';
import { importersOf } from './importers';
import { takeLock } from './lock';
import { fingerprintOnDisk, obstacleTo } from './obstacles';
import { fingerprint, netEntries, type Entry } from './step';
import { Store } from './store';
import { removeEmptyDirectories } from './swap';
import { beginStep, rollBack, type Reversal } from './transaction';

const OBSTACLES_NAMED = 10;

/** Takes back the last run that started in `root`: all of it, or nothing. */
export function undo(root: string): Reversal {
  const store = new Store(root);
  if (!existsSync(store.directory)) throw nothingToUndo(root);
  const release = takeLock(store);
  try {
    const interrupted = store.pending();
    const run = interrupted?.run ?? store.lastRun();
    if (run === undefined) throw nothingToUndo(root);
    const parts = [...(interrupted ? [rollBack(store, interrupted)] : []), reverseRun(store, run)];
    const removed = new Set(parts.flatMap((part) => part.removed));
    const restored = new Set(parts.flatMap((part) => part.restored));
    return {
      restored: [...restored].filter((file) => !removed.has(file)).sort(),
      removed: [...removed].sort(),
      notices: parts.flatMap((part) => part.notices),
    };
  } finally {
    release();
  }
}

function reverseRun(store: Store, run: number): Reversal {
  const { root } = store;
  const steps = store.steps(run);
  const entries = netEntries(steps).filter(
    ({ file, before }) => fingerprintOnDisk(root, file) !== fingerprint(before),
  );
  const restored = entries.filter(({ before }) => before).map(({ file }) => file);
  const removed = entries.filter(({ before }) => !before).map(({ file }) => file);
  refuseIfBlocked(root, entries, removed);

  if (entries.length > 0) {
    beginStep(
      store,
      run,
      entries.map(({ file, before, after }) => ({ file, bytes: before, expected: after })),
    );
    store.dropPending();
  }
  removeEmptyDirectories(
    root,
    steps.flatMap((step) => step.directories),
  );
  // A run that was cut short in its first write has not replaced the record before it.
  if (steps.length > 0) store.forget(() => true);
  return { restored, removed, notices: [] };
}

function refuseIfBlocked(root: string, entries: readonly Entry[], removed: string[]): void {
  const obstacles = entries.flatMap(({ file, after }) => {
    const obstacle = obstacleTo(root, file, after, 'the run');
    return obstacle ? `${file} ${obstacle}` : [];
  });
  const reversed = entries.map(({ file }) => file);
  for (const [file, importer] of importersOf(root, removed, reversed)) {
    obstacles.push(`${importer} imports ${file}, which the run created`);
  }
  if (obstacles.length === 0) return;

  const more = obstacles.length - OBSTACLES_NAMED;
  const named = [...obstacles.slice(0, OBSTACLES_NAMED), ...(more > 0 ? [`and ${more} more`] : [])];
  throw new AdtshiftError(`Cannot undo: ${named.join('; ')}. Nothing was undone.`);
}

function nothingToUndo(root: string): AdtshiftError {
  for (const directory of upFrom(absolute(root)).slice(1)) {
    const store = new Store(directory);
    if (store.hasPending() || store.lastRun() !== undefined) {
      return new AdtshiftError(`Nothing to undo here. To undo the run in ${directory}, go there.`);
    }
  }
  return new AdtshiftError('Nothing to undo: no run is recorded in this directory.');
}
