import { getHeapSpaceStatistics } from 'node:v8';

/** A smaller heap is not worth a pause. */
const FLOOR_BYTES = 350 * 2 ** 20;
const GROWTH = 1.25;

let holdsDroppedChecker = false;
let lastLiveBytes = 0;

export function noteDroppedChecker(): void {
  holdsDroppedChecker = true;
}

/**
 * Frees the memory of dropped checkers for the next one, where the thread has `gc`. Left alone, V8
 * lets its heap grow up to four times over first, and dead checkers pile up.
 */
export function collectDroppedCheckers(): void {
  if (!globalThis.gc || !holdsDroppedChecker) return;
  if (oldBytes() < Math.max(FLOOR_BYTES, lastLiveBytes * GROWTH)) return;
  globalThis.gc();
  holdsDroppedChecker = false;
  lastLiveBytes = oldBytes();
}

function oldBytes(): number {
  const old = getHeapSpaceStatistics().find(({ space_name }) => space_name === 'old_space');
  return old?.space_used_size ?? 0;
}
