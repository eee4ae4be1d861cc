import type { Order } from './model';

export class EmptyOrder extends Error {}

export function findOrder(orders: Order[], id: string): Order | null {
  for (const order of orders) {
    if (order.id === id) return order;
  }
  return null;
}

export function countItems(order: Order): number {
  if (order.lines.length === 0) throw new EmptyOrder(`Order ${order.id} has no lines`);
  let items = 0;
  for (const line of order.lines) items += line.quantity;
  return items;
}

export function readOrders(json: string): Order[] {
  try {
    return JSON.parse(json) as Order[];
  } catch {
    return [];
  }
}
