import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { StepQueue } from '../../src/cli/review/step-queue';
import type { Session } from '../../src/plan/session';

/** A queue over files that each have one change, and the size of each batch that it has planned. */
function queueOver(length: number) {
  const batches: number[] = [];
  const files = Array.from({ length }, (_, index) => `f${index}.ts`);
  const session = {
    files,
    spansFiles: false,
    render: async () => [],
    async plan(batch: string[]) {
      await setImmediate();
      batches.push(batch.length);
      const changes = batch.map((file) => ({ sites: [{ file }], edits: [{ file }] }));
      return { sites: [], changes, sources: new Map() };
    },
  };
  return { files, batches, queue: new StepQueue(session as unknown as Session, {}) };
}

test('a reader who keeps up waits for one file at a time', async () => {
  const { queue, batches } = queueOver(200);
  for (let index = 0; index < 5; index++) await queue.at(index);
  expect(batches).toEqual([1, 1, 1, 1, 1]);
});

test('batches grow while the reader stays behind, and leave no file out', async () => {
  const { queue, batches, files } = queueOver(200);
  await queue.at(0);
  while (!queue.total.exact) await setImmediate();
  expect(batches.slice(0, 8)).toEqual([1, 1, 2, 4, 8, 16, 24, 24]);
  expect((await queue.from(0)).map(({ file }) => file)).toEqual(files);
});

test('accepting the rest plans it at once', async () => {
  const { queue, batches } = queueOver(200);
  await queue.at(0);
  expect(await queue.from(0)).toHaveLength(200);
  expect(batches).toEqual([1, 1, 198]);
});

test('a small project is planned at once, so its total is exact from the start', async () => {
  const { queue } = queueOver(100);
  await queue.at(0);
  expect(queue.total).toEqual({ count: 100, exact: true });
});
