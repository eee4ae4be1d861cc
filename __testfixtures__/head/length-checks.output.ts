import { Option } from './adt';

declare function fallback(): string;
declare function log(value: unknown): void;

export function greaterThanZero(names: string[]) {
  return Option.head(names).getOrElse(() => fallback());
}

export function truthy(names: readonly string[]) {
  return Option.head(names).getOrElse(() => 'nobody');
}

export function equalToZero(names: string[]) {
  return Option.head(names).getOrElse(() => 'nobody');
}

export function atLeastOne(names: string[]) {
  return Option.head(names).match({
    some: (first) => first.toUpperCase(),
    none: () => 'NOBODY',
  });
}

export function swapped(names: string[]) {
  return Option.head(names).toUndefined();
}

export function earlyExit(names: string[]) {
  return Option.head(names).match({
    some: (first) => first.length,
    none: () => 0,
  });
}

export function bothBranches(names: string[]) {
  return Option.head(names).match({
    some: (first) => {
      // The list is sorted by rank.
      return first;
    },
    none: () => {
      return 'nobody'; // Not yet drawn.
    },
  });
}

export function effectOnly(names: string[]) {
  Option.head(names).forEach((first) => {
    log(first);
  });
}

export function ofAProperty(order: { lines: { sku: string }[] }) {
  return Option.head(order.lines)
    .map((first) => first.sku)
    .toNull();
}

export function ofAString(word: string) {
  return Option.head(word).match({
    some: (first) => first.toUpperCase(),
    none: () => '',
  });
}

export function holdsUndefined(values: (number | undefined | null)[]) {
  return Option.head(values).getOrElse(() => -1);
}

export function generic<T>(items: T[], otherwise: T): T {
  return Option.head(items).getOrElse(() => otherwise);
}

export function nameIsTaken(names: string[], first: string) {
  return Option.head(names).match({
    some: (name) => first + name,
    none: () => first,
  });
}
