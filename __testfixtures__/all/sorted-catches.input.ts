class Empty extends Error {}
class Negative extends Error {}

declare function log(value: unknown): void;

function toNumber(text: string): number {
  if (text === '') throw new Empty();
  return text.length - 2;
}

function positive(n: number): number {
  if (n < 0) throw new Negative();
  return n;
}

export function twoCalls(text: string): string {
  try {
    const n = toNumber(text);
    // It must be a count.
    const count = positive(n);
    return `${count} items`;
  } catch (error) {
    if (error instanceof Empty) return 'empty';
    if (error instanceof Negative) return 'negative';
    throw error;
  }
}

export function goesOn(given: number): void {
  try {
    const n = positive(given);
    log(n);
  } catch (error) {
    if (error instanceof Negative) {
      log('negative');
    } else {
      throw error;
    }
  } finally {
    log('done');
  }
}

function count(text: string): number {
  return positive(toNumber(text));
}

export function oneOfTwo(text: string): number {
  try {
    return count(text);
  } catch (error) {
    if (error instanceof Negative) return 0;
    throw error;
  }
}

function given(text: string): string {
  if (text === '') throw new Empty();
  return text;
}

export function catchesOnlyThat(text: string): string {
  try {
    return given(text);
  } catch {
    return 'none';
  }
}

export function catchesAll(n: number): number {
  try {
    return positive(n);
  } catch {
    return 0;
  }
}
