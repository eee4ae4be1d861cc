import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import { AdtshiftError, messageOf } from '../catalog/errors';

export interface TestOptions {
  readonly cwd: string;
  readonly signal: AbortSignal;
  /** In milliseconds. */
  readonly timeLimit?: number;
}

export interface TestResult {
  /** How it failed, as words to follow the command. Undefined if it passed. */
  readonly failure: string | undefined;
  readonly lastLines: readonly string[];
}

const KEPT_CHARACTERS = 8000;
const KEPT_LINES = 20;
/** Milliseconds for the tests to tidy up. */
const GRACE = 2000;
const HAS_PROCESS_GROUPS = process.platform !== 'win32';

/** Runs the command in a shell. Its output is kept off stdout, where the report goes. */
export async function runTests(
  command: string,
  { cwd, signal, timeLimit }: TestOptions,
): Promise<TestResult> {
  signal.throwIfAborted();
  const child = spawn(command, {
    cwd,
    shell: true,
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: HAS_PROCESS_GROUPS,
  });
  const pipes = [child.stdout, child.stderr];
  let output = '';
  for (const pipe of pipes) {
    pipe.setEncoding('utf8').on('data', (text: string) => {
      output = (output + text).slice(-KEPT_CHARACTERS);
    });
  }

  let stopped = false;
  const kill = (): void => signalTree(child, 'SIGKILL');
  const stop = (): void => {
    stopped = true;
    signalTree(child, 'SIGTERM');
    timers.push(setTimeout(kill, GRACE));
  };
  const timers = timeLimit === undefined ? [] : [setTimeout(stop, timeLimit)];
  signal.addEventListener('abort', stop);
  process.on('exit', kill);
  // A server that the tests left running would hold the pipes open for ever.
  child.on('exit', () =>
    timers.push(setTimeout(() => pipes.forEach((pipe) => pipe.destroy()), GRACE)),
  );

  try {
    await once(child, 'close');
  } catch (thrown) {
    throw new AdtshiftError(`Cannot run the test command: ${messageOf(thrown)}`);
  } finally {
    if (stopped) kill();
    timers.forEach(clearTimeout);
    signal.removeEventListener('abort', stop);
    process.off('exit', kill);
  }

  signal.throwIfAborted();
  const lines = stripVTControlCharacters(output).split(/[\r\n]+/);
  return {
    failure: stopped ? 'did not finish in time' : failureOf(child),
    lastLines: lines.filter((line) => line.trim()).slice(-KEPT_LINES),
  };
}

function failureOf({ exitCode, signalCode }: ChildProcess): string | undefined {
  if (exitCode === 0) return undefined;
  return signalCode ? `was stopped by ${signalCode}` : `exited with ${exitCode}`;
}

function signalTree({ pid }: ChildProcess, name: NodeJS.Signals): void {
  if (pid === undefined) return;
  try {
    process.kill(HAS_PROCESS_GROUPS ? -pid : pid, name);
  } catch {
    // It has ended already.
  }
}
