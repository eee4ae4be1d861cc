import { expect, test } from 'vitest';
import { pack, unpack } from '../../src/cli/worker/packed-plan';
import type { Change, Plan } from '../../src/plan/plan';
import { partOf } from '../../src/plan/select/part';
import { blameSteps, holdBack } from '../../src/plan/select/subset';
import { report, site } from '../report/sample';

const edit = (file: string) => ({ file, hunks: [], imports: [] });
const any = () => true;
const namesOf = (changes: readonly Change[]) => changes.map(({ sites }) => sites[0].file);
const reasonsOf = ({ sites }: Plan) => sites.map((site) => 'reason' in site && site.reason);

/** One change in each named file, which needs those in its list and unwraps until they follow. */
function planOf(graph: Record<string, string[]>) {
  const changes = Object.fromEntries(
    Object.keys(graph).map((file) => [
      file,
      {
        sites: [site(file, 1)],
        edits: [edit(file)],
        needs: [] as object[],
        interim: [] as object[],
      },
    ]),
  );
  for (const [file, needs] of Object.entries(graph)) {
    for (const need of needs) {
      changes[file].needs.push(changes[need]);
      changes[need].interim.push({ until: changes[file], edit: edit(file) });
    }
  }
  const all = Object.values(changes) as unknown as Change[];
  return report('/project', { sites: all.flatMap(({ sites }) => sites), changes: all }).plan;
}

const chain = (length: number) =>
  planOf(Object.fromEntries(Array.from({ length }, (_, n) => [`f${n}`, n ? [`f${n - 1}`] : []])));

test('a change that is held back takes along what builds on it, and nothing below', () => {
  const plan = chain(4);
  const rest = holdBack(plan, new Map([[plan.changes[1], { reason: 'not-written', detail: '' }]]));
  expect(namesOf(rest.changes)).toEqual(['f0']);
  expect(reasonsOf(rest)).toEqual([false, 'not-written', 'step-left-out', 'step-left-out']);
  expect(rest.sites[3].message).toContain('f2:1');
});

test('--since leaves a step out when the caller that would unwrap it may not be edited', () => {
  const plan = planOf({ top: ['low'], low: [], other: [] });
  const part = partOf(plan, (file) => file !== 'top', any);
  expect(namesOf(part.changes)).toEqual(['other']);
  expect(part.sites[0]).toMatchObject({ file: 'low', reason: 'outside-selection' });
});

test('a short flow goes whole to one shard', () => {
  expect(partOf(chain(10), any, (file) => file === 'f0').changes).toHaveLength(10);
  expect(partOf(chain(10), any, (file) => file !== 'f0').changes).toEqual([]);
});

test('a long flow comes apart, and a shard brings the steps below its own', () => {
  const bottom = partOf(chain(11), any, (file) => file === 'f0');
  expect([namesOf(bottom.changes), bottom.warnings]).toEqual([['f0'], []]);
  const higher = partOf(chain(11), any, (file) => file === 'f2');
  expect(namesOf(higher.changes)).toEqual(['f0', 'f1', 'f2']);
  expect(higher.warnings[0].message).toContain('builds on 2');
});

test.each(['top', 'left', 'right', 'low'])('bisecting a flow finds %s alone', async (bad) => {
  const plan = planOf({
    top: ['left', 'right'],
    left: ['low'],
    other: [],
    right: ['low'],
    low: [],
  });
  const blamed = await blameSteps(plan.changes, async (tried) => {
    expect(tried).toEqual(expect.arrayContaining(tried.flatMap(({ needs }) => needs!)));
    return namesOf(tried).includes(bad) ? { reason: 'tests-failed', detail: '' } : undefined;
  });
  expect(namesOf([...blamed.keys()])).toEqual([bad]);
});

test('a flow of thousands of steps crosses to the other thread with its links', () => {
  const plan = chain(3000);
  const [copy, chosen] = unpack(structuredClone(pack(plan, [plan.changes[7]])));
  const [seventh, eighth] = copy.changes.slice(7);
  expect(chosen![0] === seventh).toBe(true);
  expect(eighth.needs![0] === seventh && seventh.interim![0].until === eighth).toBe(true);
  expect(copy.sites[7]).toBe(seventh.sites[0]);
});
