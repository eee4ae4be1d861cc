import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';

export const REPO = resolve(__dirname, '../..');
export const ADTSHIFT = join(REPO, 'dist/src/cli/bin.js');

export interface Sample {
  readonly seconds: number;
  readonly megabytes: number;
}

export interface Command {
  /** What follows `node`. */
  readonly args: readonly string[];
  /** Exit codes that mean it did its work. */
  readonly exits?: readonly number[];
}

export function measure(cwd: string, { args, exits = [0] }: Command): Sample {
  const started = performance.now();
  const { status, output } = spawnSync(
    process.execPath,
    ['--require', join(__dirname, 'peak-memory.js'), ...args],
    {
      cwd,
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    },
  );
  const seconds = (performance.now() - started) / 1000;
  if (status === null || !exits.includes(status))
    throw new Error(`${args.join(' ')} exited with ${status}\n${output[2]}`);
  return { seconds, megabytes: Number(output[3]) / 1024 };
}

/** Runs the commands in turn, round after round, so that a slow spell of the machine hits them all. */
export function alternate(
  cwd: string,
  commands: Readonly<Record<string, Command>>,
  rounds: number,
): Map<string, Sample[]> {
  const samples = new Map(Object.keys(commands).map((name): [string, Sample[]] => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, own] of samples) own.push(measure(cwd, commands[name]));
  }
  return samples;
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
