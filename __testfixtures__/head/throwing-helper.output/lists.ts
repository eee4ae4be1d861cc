import { Option } from '../adt';

declare function log(value: unknown): void;

export function first<T>(items: readonly T[]): T {
  if (items.length === 0) throw new Error('The list is empty');
  return items[0];
}

export function loggedFirst<T>(items: readonly T[]): T {
  log(items);
  return Option.head(items).getOrElse(() => {
    throw new Error('The list is empty');
  });
}

/** Despite its name. */
export function head<T>(items: readonly T[]): T {
  return Option.at(items, items.length - 1).getOrElse(() => {
    throw new Error('The list is empty');
  });
}

export function firstPresent<T>(items: readonly T[]): T {
  if (!items[0]) throw new Error('The list is empty');
  return items[0];
}
