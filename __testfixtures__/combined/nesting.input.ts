interface Order {
  lines: { sku: string; note?: string }[];
  coupon: string | null;
}

declare function discountFor(coupon: string): number;
declare function fetchOrder(id: string): Promise<Order | undefined>;
declare function log(value: unknown): void;

export function ternaryInAGuard(order: Order | null) {
  if (order == null) return 0;
  return order.coupon != null ? discountFor(order.coupon) : 0;
}

export function tryInAGuard(coupon: string | null) {
  if (coupon === null) return 0;
  try {
    return discountFor(coupon);
  } catch {
    return 0;
  }
}

export function guardInATry(order: Order) {
  try {
    if (order.coupon === null) return 0;
    return discountFor(order.coupon);
  } catch (error) {
    log(error);
    return 0;
  }
}

export function headInAGuard(order: Order | undefined) {
  if (!order) return 'no order';
  return order.lines.length > 0 ? order.lines[0].sku : 'no lines';
}

export function nullTestOfTheHead(order: Order) {
  if (order.lines.length === 0) return '';
  return order.lines[0].note !== undefined ? order.lines[0].note : '';
}

export async function allOfThem(ids: string[]) {
  for (const id of ids) {
    let order: Order | undefined;
    try {
      order = await fetchOrder(id);
    } catch (error) {
      log(error);
      continue;
    }
    if (!order) continue;
    log(order.lines.length ? order.lines[0].sku : 'no lines');
    if (order.coupon) log(order.coupon);
  }
}
