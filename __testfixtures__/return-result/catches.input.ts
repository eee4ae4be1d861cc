class BadSyntax extends Error {}

class OutOfStock extends Error {
  constructor(readonly sku: string) {
    super(`no ${sku}`);
  }
}

declare function log(value: unknown): void;

/** @throws If the text is no order. */
function parse(text: string): { sku: string } {
  if (text.trim() === '') throw new BadSyntax('empty');
  if (text === 'a') throw new OutOfStock(text);
  return { sku: text };
}

function check(n: number) {
  if (!(n > 0)) throw new RangeError(`${n} is too small`);
}

export function withDefault(text: string) {
  try {
    return parse(text);
  } catch {
    return { sku: 'none' };
  }
}

export function assigned(text: string) {
  let order: { sku: string };
  try {
    order = parse(text);
  } catch (error) {
    log(error);
    return;
  }
  log(order);
}

export function ladder(text: string) {
  try {
    const order = parse(text);
    return order.sku;
  } catch (error) {
    if (error instanceof BadSyntax) return 'syntax';
    if (error instanceof OutOfStock) return error.sku;
    throw error;
  }
}

export function partialLadder(text: string) {
  try {
    return parse(text).sku;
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
    const order = parse(text);
    return `${n} of ${order.sku}`;
  } catch (error) {
    return error instanceof Error ? error.message : 'failed';
  }
}

export function collected(texts: string[]) {
  const skus: string[] = [];
  for (const text of texts) {
    try {
      skus.push(parse(text).sku);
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
  return parse(text).sku;
}

export function catchStays(text: string) {
  try {
    log(parse(text));
  } catch {
    return 'failed';
  }
}
