import type { Catalog } from './catalog';
import {
  type Customer,
  type Line,
  NoSuchProduct,
  type Order,
  OutOfStock,
  type Product,
} from './model';

export class Checkout {
  constructor(private readonly catalog: Catalog) {}

  async product(sku: string): Promise<Product> {
    const product = await this.catalog.find(sku);
    if (!product) throw new NoSuchProduct(sku);
    return product;
  }

  async place(line: Line, customer: Customer | null): Promise<Order> {
    const product = await this.product(line.sku);
    if (product.stock < line.count) throw new OutOfStock(line.sku);
    return { status: 'placed', customer, lines: [line], total: product.price * line.count };
  }
}
