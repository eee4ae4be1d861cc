import { spawn, type ChildProcess } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';
import { AdtshiftError } from '../errors';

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
const HAS_PROCESS_GROUPS = process.platform !== 'win32';

/** Runs the command in a shell. Its output is kept off stdout, where the report goes. */
export function runTests(
  command: string,
  { cwd, signal, timeLimit }: TestOptions,
): Promise<TestResult> {
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    const child = spawn(command, {
      cwd,
      shell: true,
      stdio: ['ignore', 'pipe', 'pipe'],
      detached: HAS_PROCESS_GROUPS,
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        output = (output + text).slice(-KEPT_CHARACTERS);
      });
    }

    const stop = (): void => killTree(child);
    const timer = timeLimit === undefined ? undefined : setTimeout(stop, timeLimit);
    signal.addEventListener('abort', stop);
    process.on('exit', stop);
    const cleanUp = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', stop);
      process.off('exit', stop);
    };

    child.on('error', (error) => {
      cleanUp();
      reject(new AdtshiftError(`Cannot run the test command: ${error.message}`));
    });
    child.on('exit', () => {
      cleanUp();
      // A server that the tests left running would hold the pipes open for ever.
      setTimeout(() => [child.stdout, child.stderr].forEach((pipe) => pipe.destroy()), 200).unref();
    });
    child.on('close', (code, killedBy) => {
      if (signal.aborted) return reject(signal.reason);
      const lines = stripVTControlCharacters(output).split(/[\r\n]+/);
      const failure = killedBy ? `was stopped by ${killedBy}` : `exited with ${code}`;
      resolve({
        failure: code === 0 ? undefined : failure,
        lastLines: lines.filter((line) => line.trim()).slice(-KEPT_LINES),
      });
    });
  });
}

function killTree(child: ChildProcess): void {
  if (child.pid === undefined) return;
  try {
    process.kill(HAS_PROCESS_GROUPS ? -child.pid : child.pid, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}
