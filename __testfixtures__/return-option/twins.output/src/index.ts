import { Option } from './adt';

const table: Record<string, number> = { a: 1 };

/** The text, unless it is empty. */
export function filled(text: string): string | null {
  return tryFilled(text).toNull();
}

export function tryFilled(text: string): Option<string> {
  return Option.fromNullable(text).filter(Boolean);
}

export const trimmed = (text: string): string | null => tryTrimmed(text).toNull();

export const tryTrimmed = (text: string): Option<string> =>
  tryFilled(text.trim());

export function sizeOf(key: string): number | null {
  return trySizeOf(key).toNull();
}

export function trySizeOf(key: string): Option<number> {
  return key === '' ? Option.none() : Option.fromNullOr(table[key]);
}

export function describe(key: string) {
  return [tryTrimmed(key).getOrElse(() => 'blank'), sizeOf(key) ?? 0, trySizeOf(key).isNone()];
}
