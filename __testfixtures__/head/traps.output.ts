import { Option } from './adt';

declare function list(): string[];
declare function save(name: string): Promise<number>;
declare function log(value: unknown): void;
declare function later(callback: () => unknown): void;

export function callIsReadTwice() {
  return list().length > 0 ? list()[0] : 'nobody';
}

export function getterIsReadTwice(queue: { get items(): string[] }) {
  return queue.items.length > 0 ? queue.items[0] : 'nobody';
}

export function anotherArray(names: string[], others: string[]) {
  return names.length > 0 ? others[0] : 'nobody';
}

export function receiver(steps: ((this: unknown) => unknown)[]) {
  steps.unshift(function () {
    return Array.isArray(this);
  });
  return steps.length > 0 ? steps[0]() : undefined;
}

export function changedBeforeTheRead(names: string[]) {
  if (names.length > 0) {
    names.reverse();
    log(names[0]);
  }
}

export function changedByACall(names: string[]) {
  const rotate = () => names.unshift('new');
  if (names.length > 0) {
    rotate();
    log(names[0]);
  }
}

export function assigned(names: string[]) {
  if (names.length > 0) names[0] = names[0].toUpperCase() + '!';
}

export function readLaterByClosure(names: string[]) {
  if (names.length > 0) later(() => names[0]);
  names.unshift('new');
}

export async function awaits(names: string[]) {
  return names.length > 0 ? await save(names[0]) : 0;
}

export function jumps(groups: string[][]) {
  for (const names of groups) {
    Option.head(names).forEach((first) => {
      log(first);
    });
  }
}
