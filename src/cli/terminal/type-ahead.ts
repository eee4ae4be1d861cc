import { setImmediate, setTimeout } from 'node:timers/promises';
import { Interrupted } from './interrupted';

const QUIET_MS = 10;
const CTRL_C = '\x03';

/** Throws away what was typed while the user waited: it cannot be an answer to what comes next. */
export async function dropTypeAhead(): Promise<void> {
  const { stdin } = process;
  let typed = '';
  const take = (keys: Buffer | string): void => void (typed += keys.toString());
  // Raw mode also hands over a line that has no Enter yet.
  stdin.setRawMode(true).on('data', take).resume();
  for (let seen = -1; seen < typed.length && !typed.includes(CTRL_C);) {
    seen = typed.length;
    await setTimeout(QUIET_MS);
    // On a busy machine the timer may fire before the input was looked at.
    await setImmediate();
  }
  stdin.off('data', take).setRawMode(false).pause();
  if (typed.includes(CTRL_C)) throw new Interrupted();
}
