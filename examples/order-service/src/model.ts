export interface Product {
  readonly sku: string;
  readonly price: number;
  readonly stock: number;
}

export interface Line {
  readonly sku: string;
  readonly count: number;
}

export interface Customer {
  readonly address: { readonly city: string } | null;
}

export interface Order {
  readonly status: 'placed' | 'paid' | 'shipped';
  readonly customer: Customer | null;
  readonly lines: readonly Line[];
  readonly total: number;
}

export class NoSuchProduct extends Error {
  override readonly name = 'NoSuchProduct';
}

export class OutOfStock extends Error {
  override readonly name = 'OutOfStock';
}
