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

const toCount = (text: string): Result<number, BadNumber> =>
  toNumber(text.trim());

function toRange(
  raw: { from: string; to: string },
): Result<{ from: number; label: string; to: number }, BadNumber | BadRange> {
  const from = toCount(raw.from);
  if (from.isErr()) return from;
  if (from.value < 1) return Result.err(new BadRange('low'));
  return Result.ok({
    from: from.value,
    label: raw.from,
    to: toCount(raw.to).getOrThrow(),
  });
}

async function later(
  text: string,
): Promise<Result<number, string | BadNumber>> {
  if (text === 'a') return Result.err('a string');
  return toNumber(text);
}

export function describe(raw: { from: string; to: string }) {
  try {
    const range = toRange(raw).getOrThrow();
    return range.to - range.from;
  } catch (error) {
    if (error instanceof BadNumber) return -1;
    if (error instanceof BadRange) return -2;
    throw error;
  }
}

export async function waits(text: string) {
  try {
    return (await later(text)).getOrThrow();
  } catch (error) {
    return String(error);
  }
}

export async function rejects(text: string) {
  (await later(text)).getOrThrow();
}

class NoAmount extends Error {}

function parseAmount(text: string): Result<bigint, NoAmount> {
  if (!/^\d+$/.test(text)) return Result.err(new NoAmount());
  return Result.ok(BigInt(text));
}

function amountAsNumber(text: string): Result<number, NoAmount> {
  return parseAmount(text).map((amount) => Number(amount));
}

export const total = (text: string) => [amountAsNumber(text).getOrThrow()];
