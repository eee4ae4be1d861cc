import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Gives this thread the `gc` of `node --expose-gc`, which a worker cannot be started with. */
export function exposeGc(): void {
  if (globalThis.gc) return;
  setFlagsFromString('--expose-gc');
  globalThis.gc = runInNewContext('globalThis.gc');
  // The compile cache holds only under the flags that it was made with.
  setFlagsFromString('--no-expose-gc');
}
