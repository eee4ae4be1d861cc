declare function log(value: unknown): void;

export function first<T>(items: readonly T[]): T {
  if (items.length === 0) throw new Error('The list is empty');
  return items[0];
}

export function loggedFirst<T>(items: readonly T[]): T {
  log(items);
  if (items.length === 0) throw new Error('The list is empty');
  return items[0];
}

/** Despite its name. */
export function head<T>(items: readonly T[]): T {
  if (items.length === 0) throw new Error('The list is empty');
  return items[items.length - 1];
}

export function firstPresent<T>(items: readonly T[]): T {
  if (!items[0]) throw new Error('The list is empty');
  return items[0];
}
