import type { Checkout } from './checkout';
import { destination, nextStep, title } from './labels';
import { type Customer, type Line, NoSuchProduct, OutOfStock } from './model';

export interface Reply {
  readonly status: number;
  readonly body: string;
}

export async function postOrder(
  checkout: Checkout,
  line: Line,
  customer: Customer | null,
): Promise<Reply> {
  try {
    const order = await checkout.place(line, customer);
    return { status: 201, body: `${title(order)} for ${destination(order)}: ${nextStep(order)}` };
  } catch (error) {
    if (error instanceof NoSuchProduct) return { status: 404, body: error.message };
    if (error instanceof OutOfStock) return { status: 409, body: error.message };
    throw error;
  }
}
