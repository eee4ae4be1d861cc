import { Option, Result } from './adt';

declare function parse(text: string): number;
declare function log(value: unknown): void;

export function assertedHead(names: string[]) {
  return Option.head(names).match({
    some: (first) => first.toUpperCase(),
    none: () => 'NOBODY',
  });
}

export function uncheckedHead(names: string[]) {
  return names.length > 0 ? names[0] : 'nobody';
}

export function lookUp(prices: Record<string, number>, sku: string) {
  return Option.fromOptional(prices[sku]).match({
    some: (price) => price * 2,
    none: () => 0,
  });
}

export function optionalProperty(order: { note?: string }): { note?: string } {
  return Option.fromOptional(order.note).match({
    some: (note) => ({ note: note.trim() }),
    none: () => ({}),
  });
}

export function returnsUndefined(text: string) {
  const result = Result.try(() => parse(text));
  if (result.isErr()) {
    log(result.error);
    return undefined;
  }
  return result.value;
}
