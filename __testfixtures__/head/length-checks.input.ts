declare function fallback(): string;
declare function log(value: unknown): void;

export function greaterThanZero(names: string[]) {
  return names.length > 0 ? names[0] : fallback();
}

export function truthy(names: readonly string[]) {
  return names.length ? names[0] : 'nobody';
}

export function equalToZero(names: string[]) {
  return names.length === 0 ? 'nobody' : names[0];
}

export function atLeastOne(names: string[]) {
  return names.length >= 1 ? names[0].toUpperCase() : 'NOBODY';
}

export function swapped(names: string[]) {
  return 0 < names.length ? names[0] : undefined;
}

export function earlyExit(names: string[]) {
  if (!names.length) return 0;
  return names[0].length;
}

export function bothBranches(names: string[]) {
  if (names.length !== 0) {
    // The list is sorted by rank.
    return names[0];
  } else {
    return 'nobody'; // Not yet drawn.
  }
}

export function effectOnly(names: string[]) {
  if (names.length > 0) log(names[0]);
}

export function ofAProperty(order: { lines: { sku: string }[] }) {
  return order.lines.length > 0 ? order.lines[0].sku : null;
}

export function ofAString(word: string) {
  return word.length > 0 ? word[0].toUpperCase() : '';
}

export function holdsUndefined(values: (number | undefined | null)[]) {
  return values.length > 0 ? values[0] : -1;
}

export function generic<T>(items: T[], otherwise: T): T {
  return items.length > 0 ? items[0] : otherwise;
}

export function nameIsTaken(names: string[], first: string) {
  return names.length > 0 ? first + names[0] : first;
}
