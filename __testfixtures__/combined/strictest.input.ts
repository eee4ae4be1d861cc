declare function parse(text: string): number;
declare function log(value: unknown): void;

export function assertedHead(names: string[]) {
  return names.length > 0 ? names[0]!.toUpperCase() : 'NOBODY';
}

export function uncheckedHead(names: string[]) {
  return names.length > 0 ? names[0] : 'nobody';
}

export function lookUp(prices: Record<string, number>, sku: string) {
  const price = prices[sku];
  if (price === undefined) return 0;
  return price * 2;
}

export function optionalProperty(order: { note?: string }): { note?: string } {
  return order.note !== undefined ? { note: order.note.trim() } : {};
}

export function returnsUndefined(text: string) {
  try {
    return parse(text);
  } catch (error) {
    log(error);
    return undefined;
  }
}
