import { Result } from './adt';

class BadNumber extends Error {
  readonly kind = 'number';
}

class BadRange extends Error {
  readonly kind = 'range';
}

function toNumber(text: string): Result<number, BadNumber> {
  const value = Number(text);
  if (Number.isNaN(value)) return Result.err(new BadNumber(text));
  return Result.ok(value);
}

const toCount = (text: string): Result<number, BadNumber> => toNumber(text.trim());

function toRange(raw: { from: string; to: string }): Result<{ from: number; label: string; to: number }, BadNumber | BadRange> {
  const fromResult = toCount(raw.from);
  if (fromResult.isErr()) return Result.err(fromResult.error);
  const from = fromResult.value;
  if (from < 1) return Result.err(new BadRange('low'));
  const toResult = toCount(raw.to);
  if (toResult.isErr()) return Result.err(toResult.error);
  return Result.ok({ from, label: raw.from, to: toResult.value });
}

async function later(text: string): Promise<Result<number, string | BadNumber>> {
  if (text === 'a') return Result.err('a string');
  return toNumber(text);
}

export function describe(raw: { from: string; to: string }) {
  const rangeResult = toRange(raw);
  if (rangeResult.isErr()) {
    const error = rangeResult.error;
    if (error instanceof BadNumber) return -1;
    if (error instanceof BadRange) return -2;
    throw error satisfies never;
  }
  const range = rangeResult.value;
  return range.to - range.from;
}

export async function waits(text: string) {
  return (await later(text)).getOrElse((error) => String(error));
}

export async function rejects(text: string) {
  (await later(text)).getOrThrow();
}
