import { setTimeout } from 'node:timers/promises';
import { StepQueue } from '../src/cli/review/step-queue';
import { EngineThread } from '../src/cli/worker/engine-thread';
import { resolveConfig } from '../src/config/resolve';
import { install } from './corpus';
import { printTable } from './measure';

const DIFFS = 20;
const READING_SECONDS = 3;
const NOTICEABLE_SECONDS = 0.2;

/** How long the review's own queue keeps a reader waiting for each diff, in seconds. */
async function waitsOf(directory: string): Promise<number[]> {
  const waits: number[] = [];
  let since = performance.now();
  const { session: options, selection } = resolveConfig(directory, [], {});
  const thread = new EngineThread(options);
  const queue = new StepQueue(await thread.open(), selection);
  while (waits.length < DIFFS && (await queue.at(waits.length))) {
    waits.push((performance.now() - since) / 1000);
    await setTimeout(READING_SECONDS * 1000);
    since = performance.now();
  }
  thread.close();
  return waits;
}

export async function printReview(): Promise<void> {
  const [first, ...later] = await waitsOf(install('viem'));
  const noticed = later.filter((seconds) => seconds > NOTICEABLE_SECONDS);
  printTable(
    `The review of viem, ${later.length + 1} diffs at ${READING_SECONDS} s each`,
    ['Until the first', `Later waits over ${NOTICEABLE_SECONDS} s`, 'Longest'],
    [[`${first.toFixed(1)} s`, noticed.length, `${Math.max(...later).toFixed(1)} s`]],
  );
}
