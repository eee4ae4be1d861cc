import { totalmem } from 'node:os';

const MEGABYTE = 2 ** 20;
const SHARE_OF_MEMORY = 0.75;

/**
 * Node stops at 2 to 4 GB however much the machine has, which a large project outgrows.
 * A `--max-old-space-size` from the user still overrides this.
 */
export function heapLimitMb(machine = totalmem(), container = process.constrainedMemory()): number {
  // Outside a container the constraint is 0, undefined or a huge number, by Node version.
  const memory = Math.min(machine, container || Infinity);
  return Math.floor((memory * SHARE_OF_MEMORY) / MEGABYTE);
}
