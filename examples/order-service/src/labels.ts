import type { Order } from './model';

export function destination(order: Order): string {
  if (order.customer != null) {
    if (order.customer.address != null) {
      return order.customer.address.city;
    }
  }
  return 'collection in store';
}

export function title(order: Order): string {
  return order.lines.length > 0 ? order.lines[0].sku : 'empty order';
}

export function nextStep(order: Order): string {
  let step = '';
  switch (order.status) {
    case 'placed':
      step = 'take payment';
      break;
    case 'paid':
      step = 'pack and ship';
      break;
    case 'shipped':
      step = 'wait for delivery';
      break;
  }
  return step;
}
