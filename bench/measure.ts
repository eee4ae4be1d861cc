import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';

export const REPO = resolve(__dirname, '../..');
export const ADTSHIFT = [process.execPath, join(REPO, 'dist/src/cli/bin.js')];

const SAMPLE_MS = 40;

export interface Sample {
  readonly seconds: number;
  readonly megabytes: number;
  readonly output: string;
}

/** `exits` are the exit codes that mean that the command did its work. */
export async function measure(
  cwd: string,
  [command, ...args]: readonly string[],
  exits = [0],
): Promise<Sample> {
  const started = performance.now();
  const child = spawn(command, args, { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
  let kilobytes = 0;
  const sampler = setInterval(
    () => (kilobytes = Math.max(kilobytes, residentKilobytes(String(child.pid)))),
    SAMPLE_MS,
  );
  const [[status], output, errors] = await Promise.all([
    once(child, 'exit'),
    text(child.stdout),
    text(child.stderr),
  ]).finally(() => clearInterval(sampler));
  const seconds = (performance.now() - started) / 1000;
  if (!exits.includes(status))
    throw new Error(`${args.join(' ')} exited with ${status}\n${errors}`);
  if (errors.includes('Verified with TypeScript 6')) throw new Error(errors);
  return { seconds, megabytes: kilobytes / 1024, output };
}

/** Of a process and all that it has started. Only Linux tells. */
function residentKilobytes(pid: string): number {
  try {
    const own = /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0;
    return readdirSync(`/proc/${pid}/task`)
      .flatMap((task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').split(' '))
      .filter(Boolean)
      .reduce((sum, child) => sum + residentKilobytes(child), Number(own));
  } catch {
    // It has just ended.
    return 0;
  }
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function printTable(
  title: string,
  head: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): void {
  const lines = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log([`\n${title}\n`, ...lines].join('\n'));
}
