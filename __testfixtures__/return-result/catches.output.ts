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

function check(n: number): Result<void, RangeError> {
  if (!(n > 0)) return Result.err(new RangeError(`${n} is too small`));
  return Result.ok();
}

export function withDefault(text: string) {
  return parse(text).getOrElse(() => ({ sku: 'none' }));
}

export function assigned(text: string) {
  const orderResult = parse(text);
  if (orderResult.isErr()) {
    log(orderResult.error);
    return;
  }
  const order: { sku: string } = orderResult.value;
  log(order);
}

export function ladder(text: string) {
  const orderResult = parse(text);
  if (orderResult.isErr()) {
    const error = orderResult.error;
    if (error instanceof BadSyntax) return 'syntax';
    if (error instanceof OutOfStock) return error.sku;
    throw error satisfies never;
  }
  const order = orderResult.value;
  return order.sku;
}

export function partialLadder(text: string) {
  const parseResult = parse(text);
  if (parseResult.isErr()) {
    const error = parseResult.error;
    if (error instanceof OutOfStock) {
      return error.sku;
    } else {
      error satisfies BadSyntax;
      return 'other';
    }
  }
  return parseResult.value.sku;
}

export function two(text: string, n: number) {
  const checkResult = check(n);
  if (checkResult.isErr()) {
    const error = checkResult.error;
    return error instanceof Error ? error.message : 'failed';
  }
  const orderResult = parse(text);
  if (orderResult.isErr()) {
    const error = orderResult.error;
    return error instanceof Error ? error.message : 'failed';
  }
  const order = orderResult.value;
  return `${n} of ${order.sku}`;
}

export function collected(texts: string[]) {
  const skus: string[] = [];
  for (const text of texts) {
    try {
      const parseResult = parse(text);
      if (parseResult.isErr()) {
        log(text);
      } else {
        skus.push(parseResult.value.sku);
      }
    } finally {
      log('done');
    }
  }
  return skus;
}

export function isValid(n: number) {
  return check(n).isOk();
}

export function stillThrows(text: string, n: number) {
  check(n).getOrThrow();
  return parse(text).getOrThrow().sku;
}

export function catchStays(text: string) {
  try {
    log(parse(text).getOrThrow());
  } catch {
    return 'failed';
  }
}
