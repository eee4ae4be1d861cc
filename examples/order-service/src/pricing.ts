import type { Order } from './model';

const CENTS_BY_SKU = new Map([
  ['tea', 450],
  ['kettle', 3200],
]);

export function subtotal(order: Order): number {
  let cents = 0;
  for (const line of order.lines) {
    const price = CENTS_BY_SKU.get(line.sku);
    // Free samples are not in the price list.
    if (price === undefined) continue;
    cents += price * line.quantity;
  }
  return cents;
}

export function total(order: Order): number {
  const share = order.discountPercent !== undefined ? 1 - order.discountPercent / 100 : 1;
  return Math.round(subtotal(order) * share);
}
