import { Result } from './adt';

class BadSyntax extends Error {}

class OutOfStock extends Error {
  constructor(readonly sku: string) {
    super(`no ${sku}`);
  }
}

declare function log(value: unknown): void;

/** @throws If the text is no order. */
function parse(text: string): Result<{ sku: string }, BadSyntax | OutOfStock> {
  if (text.trim() === '') return Result.err(new BadSyntax('empty'));
  if (text === 'a') return Result.err(new OutOfStock(text));
  return Result.ok({ sku: text });
}

function check(n: number) {
  if (!(n > 0)) throw new RangeError(`${n} is too small`);
}

export function withDefault(text: string) {
  try {
    return parse(text).getOrThrow();
  } catch {
    return { sku: 'none' };
  }
}

export function assigned(text: string) {
  let order: { sku: string };
  try {
    order = parse(text).getOrThrow();
  } catch (error) {
    log(error);
    return;
  }
  log(order);
}

export function ladder(text: string) {
  const order = parse(text);
  if (order.isErr()) {
    const error = order.error;
    if (error instanceof BadSyntax) return 'syntax';
    if (error instanceof OutOfStock) return error.sku;
    return error satisfies never;
  }
  return order.value.sku;
}

export function partialLadder(text: string) {
  try {
    return parse(text).getOrThrow().sku;
  } catch (error) {
    if (error instanceof OutOfStock) {
      return error.sku;
    } else {
      return 'other';
    }
  }
}

export function two(text: string, n: number) {
  try {
    check(n);
    const order = parse(text).getOrThrow();
    return `${n} of ${order.sku}`;
  } catch (error) {
    return error instanceof Error ? error.message : 'failed';
  }
}

export function collected(texts: string[]) {
  const skus: string[] = [];
  for (const text of texts) {
    try {
      skus.push(parse(text).getOrThrow().sku);
    } catch {
      log(text);
    } finally {
      log('done');
    }
  }
  return skus;
}

export function isValid(n: number) {
  try {
    check(n);
    return true;
  } catch {
    return false;
  }
}

export function stillThrows(text: string, n: number) {
  check(n);
  return parse(text).getOrThrow().sku;
}

export function catchStays(text: string) {
  try {
    log(parse(text).getOrThrow());
  } catch {
    return 'failed';
  }
}
