import { checkOut } from './checkout';
import { destination, nextSteps, title } from './labels';
import type { Gateway, Mailer, Order } from './model';
import { countItems, findOrder, readOrders } from './orders';

function size(order: Order): string {
  try {
    return `${countItems(order)} items`;
  } catch {
    return 'no items';
  }
}

export function describe(orders: Order[], id: string): string {
  const order = findOrder(orders, id);
  if (order === null) return `No order ${id}`;
  return [title(order), size(order), destination(order), ...nextSteps(order)].join(', ');
}

export function countSaved(json: string): number {
  return readOrders(json).length;
}

export function pay(order: Order, gateway: Gateway, mailer: Mailer): Promise<string> {
  return checkOut(order, gateway, mailer);
}
