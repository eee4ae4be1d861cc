import { Option } from './adt';

interface Sensor {
  get reading(): number | null;
}

interface Hooks {
  format?(value: number): string;
}

declare function next(): number | null;
declare function cost(): number;
declare function load(id: number): Promise<string>;
declare function later(callback: () => unknown): void;

export function defaultStaysLazy(price: number | null) {
  return [cost(), Option.fromNullable(price).getOrElse(() => cost()), cost()];
}

export function callIsReadTwice() {
  return next() != null ? next() : 0;
}

export function getterIsReadTwice(sensor: Sensor) {
  return sensor.reading != null ? sensor.reading : 0;
}

export function receiver(hooks: Hooks, value: number) {
  return hooks.format != null ? hooks.format(value) : String(value);
}

export function assignedInBranch(count: number | null) {
  const result = count != null ? (count += 1) : 0;
  return [result, count];
}

export function assignedByCall(count: number | null) {
  const bump = () => (count = 100);
  return count != null ? bump() + count : 0;
}

export function propertyAssignedByCall(box: { count?: number }) {
  const bump = () => (box.count = 100);
  return box.count !== undefined ? bump() + box.count : 0;
}

export function readLaterByClosure(count: number | null) {
  later(count != null ? () => count : () => 0);
  count = 100;
}

export async function awaits(id: number | null) {
  return id != null ? await load(id) : 'nothing';
}

export async function awaitedWhole(id: number | null) {
  return await Option.fromNullable(id).match({ some: (id) => load(id), none: () => 'nothing' });
}

export function* yields(id: number | null): Generator<number, unknown, unknown> {
  return id != null ? yield id : 0;
}

export function usesArguments(id: number | null) {
  return Option.fromNullable(id).match({ some: (id) => id + arguments.length, none: () => 0 });
}
