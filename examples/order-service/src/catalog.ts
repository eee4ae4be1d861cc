import type { Product } from './model';

export interface Catalog {
  find(sku: string): Promise<Product | null>;
}

export class MemoryCatalog implements Catalog {
  constructor(private readonly products: readonly Product[]) {}

  async find(sku: string): Promise<Product | null> {
    return this.products.find((product) => product.sku === sku) ?? null;
  }
}
