import { Result } from './adt';

class Empty extends Error {}
class Negative extends Error {}

declare function log(value: unknown): void;

function toNumber(text: string): Result<number, Empty> {
  if (text === '') return Result.err(new Empty());
  return Result.ok(text.length - 2);
}

function positive(n: number): Result<number, Negative> {
  if (n < 0) return Result.err(new Negative());
  return Result.ok(n);
}

export function twoCalls(text: string): string {
  const handleError = (error: Empty | Negative) => {
    if (error instanceof Empty) return 'empty';
    if (error instanceof Negative) return 'negative';
    return error satisfies never;
  };
  const n = toNumber(text);
  if (n.isErr()) return handleError(n.error);
  // It must be a count.
  const count = positive(n.value);
  if (count.isErr()) return handleError(count.error);
  return `${count.value} items`;
}

export function goesOn(given: number): void {
  try {
    const n = positive(given);
    if (n.isErr()) {
      const error = n.error;
      if (error instanceof Negative) {
        log('negative');
      } else {
        error satisfies never;
      }
    } else {
      log(n.value);
    }
  } finally {
    log('done');
  }
}

function count(text: string): Result<number, Negative | Empty> {
  const number = toNumber(text);
  if (number.isErr()) return number;
  return positive(number.value);
}

export function oneOfTwo(text: string): number {
  const counted = count(text);
  if (counted.isErr()) {
    const error = counted.error;
    if (error instanceof Negative) return 0;
    throw error satisfies Empty;
  }
  return counted.value;
}

function given(text: string): Result<string, Empty> {
  if (text === '') return Result.err(new Empty());
  return Result.ok(text);
}

export function catchesOnlyThat(text: string): string {
  return given(text).getOrElse(() => 'none');
}

export function catchesAll(n: number): number {
  try {
    return positive(n).getOrThrow();
  } catch {
    return 0;
  }
}
