class BadNumber extends Error {
  readonly kind = 'number';
}

class BadRange extends Error {
  readonly kind = 'range';
}

function toNumber(text: string): number {
  const value = Number(text);
  if (Number.isNaN(value)) throw new BadNumber(text);
  return value;
}

const toCount = (text: string) => toNumber(text.trim());

function toRange(raw: { from: string; to: string }) {
  const from = toCount(raw.from);
  if (from < 1) throw new BadRange('low');
  return { from, label: raw.from, to: toCount(raw.to) };
}

async function later(text: string): Promise<number> {
  if (text === 'a') throw 'a string';
  return toNumber(text);
}

export function describe(raw: { from: string; to: string }) {
  try {
    const range = toRange(raw);
    return range.to - range.from;
  } catch (error) {
    if (error instanceof BadNumber) return -1;
    if (error instanceof BadRange) return -2;
    throw error;
  }
}

export async function waits(text: string) {
  try {
    return await later(text);
  } catch (error) {
    return String(error);
  }
}

export async function rejects(text: string) {
  await later(text);
}

class NoAmount extends Error {}

function parseAmount(text: string): bigint {
  if (!/^\d+$/.test(text)) throw new NoAmount();
  return BigInt(text);
}

function amountAsNumber(text: string): number {
  return Number(parseAmount(text));
}

export const total = (text: string) => [amountAsNumber(text)];
