import * as fs from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { AdtshiftError } from '../catalog/errors';
import { causeOf, codeOf, listIfPresent, sha256 } from './disk';
import { STORE, type Store } from './store';

const LOCK_NAME = /^lock-(\d+)-(\d+)-(\w+)$/;
const ATTEMPTS = 5;

/**
 * Each process makes an empty file named after itself and then looks for rivals. Unlike one shared
 * lock file, this has no race when two processes both find that the last holder has died.
 * Returns the function that releases the lock.
 */
export function takeLock(store: Store): () => void {
  const name = `lock-${process.pid}-${statusOf(process.pid)?.started ?? 0}-${thisHost()}`;
  const path = join(store.directory, name);
  if (fs.existsSync(path) && statusOf(process.pid)) throw busy(name);
  const release = (): void => {
    fs.rmSync(path, { force: true });
    store.removeIfUnused();
  };

  for (let attempt = 1; ; attempt++) {
    try {
      store.create();
      fs.writeFileSync(path, '');
      store.ignoreInGit();
    } catch (thrown) {
      // A run that has just finished may have removed the directory.
      if (codeOf(thrown) === 'ENOENT' && attempt < ATTEMPTS) continue;
      if (listIfPresent(store.directory).includes(name)) release();
      throw new AdtshiftError(`Cannot write in ${STORE}: ${causeOf(thrown)}. No file was changed.`);
    }

    const others = locksIn(store).filter((other) => other !== name);
    const rival = others.find(isHeld);
    if (rival === undefined) {
      for (const stale of others) fs.rmSync(join(store.directory, stale), { force: true });
      return release;
    }
    release();
    if (attempt === ATTEMPTS) throw busy(rival);
    // Two that arrive together both step back; a random pause lets one of them through.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10 + Math.random() * 50);
  }
}

export function isLocked(store: Store): boolean {
  return locksIn(store).some(isHeld);
}

function busy(name: string): AdtshiftError {
  const [, pid, , host] = LOCK_NAME.exec(name) ?? [];
  const where = host === thisHost() ? '' : ' on another machine';
  return new AdtshiftError(
    `Another adtshift run (process ${pid}${where}) is working here. ` +
      `Wait for it, or delete ${STORE}/${name} if it has ended.`,
  );
}

function locksIn(store: Store): string[] {
  return listIfPresent(store.directory).filter((name) => LOCK_NAME.test(name));
}

function isHeld(name: string): boolean {
  const [, pid, started, host] = LOCK_NAME.exec(name) ?? [];
  if (host !== thisHost()) return true;
  const status = statusOf(Number(pid));
  if (status) return status.started === started && status.state !== 'Z';
  try {
    return process.kill(Number(pid), 0);
  } catch (thrown) {
    return codeOf(thrown) === 'EPERM';
  }
}

/** Linux only. The start time tells a process from a later one that was given the same id. */
function statusOf(pid: number): { state: string; started: string } | undefined {
  try {
    const stat = fs.readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return { state: fields[0], started: fields[19] };
  } catch {
    return undefined;
  }
}

function thisHost(): string {
  return sha256(hostname()).slice(0, 8);
}
