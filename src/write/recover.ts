import { count } from '../report/words';
import { isLocked, takeLock } from './lock';
import { Store } from './store';
import { rollBack } from './transaction';

/** Takes back a write that was cut short, and says what it did. A run in progress is left alone. */
export function recoverInterrupted(root: string): string[] {
  const store = new Store(root);
  if (!store.hasPending() || isLocked(store)) return [];
  const release = takeLock(store);
  try {
    return recoverLocked(store);
  } finally {
    release();
  }
}

export function recoverLocked(store: Store): string[] {
  const step = store.pending();
  if (!step) return [];
  const { restored, removed, notices } = rollBack(store, step);
  const files = restored.length + removed.length;
  const outcome = files === 0 ? 'No file needed restoring' : `Restored ${count(files, 'file')}`;
  return [`The last run was interrupted. ${outcome}.`, ...notices];
}
