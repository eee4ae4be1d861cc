import type { Gateway, Mailer, Order } from './model';
import { total } from './pricing';

export async function checkOut(order: Order, gateway: Gateway, mailer: Mailer): Promise<string> {
  let payment: { receipt: string };
  try {
    payment = await gateway.charge(order.id, total(order));
  } catch (error) {
    return `Payment failed: ${String(error)}`;
  }
  order.status = 'paid';

  const email = order.customer?.email;
  if (email !== undefined) {
    mailer.send(email, `Receipt ${payment.receipt}`);
  }
  return 'Paid';
}
