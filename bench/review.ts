import { setTimeout } from 'node:timers/promises';
import { StepQueue } from '../src/cli/review/step-queue';
import { EngineThread } from '../src/cli/worker/engine-thread';
import { resolveConfig } from '../src/config/resolve';
import { install } from './corpus';
import { printTable } from './measure';

const DIFFS = 20;
const READING_SECONDS = [3, 10];
const NOTICEABLE_SECONDS = 0.2;

/** How long the review's own queue keeps a reader waiting for each diff, in seconds. */
async function waitsOf(directory: string, readingSeconds: number): Promise<number[]> {
  const waits: number[] = [];
  let since = performance.now();
  const { session: options, selection } = resolveConfig(directory, [], {});
  const thread = new EngineThread(options);
  const queue = new StepQueue(await thread.open(), selection);
  while (waits.length < DIFFS && (await queue.at(waits.length))) {
    waits.push((performance.now() - since) / 1000);
    await setTimeout(readingSeconds * 1000);
    since = performance.now();
  }
  thread.close();
  return waits;
}

export async function printReview(): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const name of ['zod', 'viem']) {
    for (const readingSeconds of READING_SECONDS) {
      const [first, ...later] = await waitsOf(install(name), readingSeconds);
      const noticed = later.flatMap((seconds, index) =>
        seconds > NOTICEABLE_SECONDS ? `diff ${index + 2}: ${seconds.toFixed(1)}` : [],
      );
      rows.push([name, readingSeconds, first.toFixed(1), noticed.join(', ') || 'none']);
    }
  }
  printTable(
    `The review's first ${DIFFS} diffs, in seconds`,
    ['Package', 'Spent on each', 'Until the first', `Later waits over ${NOTICEABLE_SECONDS}`],
    rows,
  );
}
