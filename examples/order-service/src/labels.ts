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

export function nextSteps(order: Order): string[] {
  const steps: string[] = [];
  switch (order.status) {
    case 'open':
      steps.push('pay');
      break;
    case 'paid':
      steps.push('pack', 'ship');
      break;
    case 'shipped':
      steps.push('track');
      break;
  }
  return steps;
}
