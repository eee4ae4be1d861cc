import { Option, Result } from './adt';

interface Order {
  lines: { sku: string; note?: string }[];
  coupon: string | null;
}

declare function discountFor(coupon: string): number;
declare function fetchOrder(id: string): Promise<Order | undefined>;
declare function log(value: unknown): void;

export function ternaryInAGuard(order: Order | null) {
  return Option.fromNullable(order).match({
    some: (order) =>
      Option.fromNullable(order.coupon).match({
        some: (coupon) => discountFor(coupon),
        none: () => 0,
      }),
    none: () => 0,
  });
}

export function tryInAGuard(coupon: string | null) {
  return Option.fromNullOr(coupon).match({
    some: (coupon) => Result.try(() => discountFor(coupon)).getOrElse(() => 0),
    none: () => 0,
  });
}

export function guardInATry(order: Order) {
  const result = Result.try(() =>
    Option.fromNullOr(order.coupon).match({
      some: (coupon) => discountFor(coupon),
      none: () => 0,
    }),
  );
  if (result.isErr()) {
    log(result.error);
    return 0;
  }
  return result.value;
}

export function headInAGuard(order: Order | undefined) {
  return Option.fromNullable(order).match({
    some: (order) =>
      Option.head(order.lines).match({
        some: (first) => first.sku,
        none: () => 'no lines',
      }),
    none: () => 'no order',
  });
}

export function nullTestOfTheHead(order: Order) {
  return Option.head(order.lines).match({
    some: (first) => Option.fromOptional(first.note).getOrElse(() => ''),
    none: () => '',
  });
}

export async function allOfThem(ids: string[]) {
  for (const id of ids) {
    const orderResult = await Result.tryAsync(async () => fetchOrder(id));
    if (orderResult.isErr()) {
      log(orderResult.error);
      continue;
    }
    const order: Order | undefined = orderResult.value;
    Option.fromNullable(order).forEach((order) => {
      log(
        Option.head(order.lines).match({
          some: (first) => first.sku,
          none: () => 'no lines',
        }),
      );
      Option.fromNullable(order.coupon)
        .filter(Boolean)
        .forEach((coupon) => {
          log(coupon);
        });
    });
  }
}
