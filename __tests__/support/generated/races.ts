import type { Chooser } from './scope';
import { braces } from './statements';

const SHARED = `let count = 0;
const state = { last: 0, queue: [] as number[], seen: new Set<number>() };
function record(value: number): void { state.last = value; }
function check(id: number): number {
  if (id === 2) throw new RangeError('no such job');
  return id;
}`;

/** Starts three calls on one promise, and notes what they share at each turn. */
const RACE = `export async function race(fails: boolean, waits: boolean): Promise<string[]> {
  const gate = fails ? Promise.reject(new Error('closed')) : Promise.resolve(5);
  gate.catch(() => {});
  for (const id of [1, 2, 3]) job(id, gate, waits, (value) => void (count += value)).catch(() => {});
  const turns: string[] = [];
  for (let turn = 0; turn < 12; turn++) {
    turns.push([count, state.last, state.queue.length, state.seen.size].join());
    await null;
  }
  return turns;
}`;

const WRITES = [
  'count += id;',
  'state.last = own;',
  'state.queue.push(own);',
  'state.seen.add(id);',
  'record(own + id);',
  'tell(id);',
  '[id].forEach(record);',
  'Object.assign(state, { last: id });',
];
const HARMLESS = ['own += id;', 'own = Math.max(own, id);', 'mine.push(own);', 'own = check(1);'];
const WAITS = [
  ['own = await gate;'],
  ['own = await gate;'],
  ['await gate;'],
  ['check(id);', 'own = await gate;'],
  ['if (waits) await gate;'],
  ['count = await gate;'],
  ['for (let round = 0; round < id; round++) own += await gate;'],
];

/** A module whose calls overlap, so that it matters in which turn each write is made. */
export function writeRace(choose: Chooser) {
  const some = (): string[] =>
    choose.weighted(
      [4, () => []],
      [4, () => [choose.pick(HARMLESS)]],
      [2, () => [choose.pick(WRITES)]],
    );
  const tried = [...some(), ...choose.pick(WAITS), ...choose.pick([[], [], some()])];
  const handler = [...some(), ...choose.pick([[], ['return 0;']])];
  const cleanUp = choose.weighted([5, () => ''], [1, () => ` finally ${braces(some())}`]);
  const statement = [`try ${braces(tried)} catch ${braces(handler)}${cleanUp}`, ...some()];
  const body = choose.weighted(
    [5, () => statement],
    [1, () => [`for (let lap = 0; lap < 2; lap++) ${braces([...some(), ...statement])}`]],
    [1, () => [`try ${braces(statement)} finally ${braces(some())}`]],
  );
  const lines = ['let own = 1;', 'const mine: number[] = [];', ...some(), ...body, 'return own;'];
  const parameters = 'id: number, gate: Promise<number>, waits: boolean, tell: (n: number) => void';
  return `${SHARED}\nasync function job(${parameters}): Promise<number> ${braces(lines)}\n${RACE}\n`;
}
