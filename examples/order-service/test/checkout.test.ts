import { expect, test, vi } from 'vitest';
import type { Catalog } from '../src/catalog';
import { Checkout } from '../src/checkout';
import { NoSuchProduct, OutOfStock } from '../src/model';

const catalog = { find: vi.fn<Catalog['find']>() };
const checkout = new Checkout(catalog);

test('an order costs the price of what is in it', async () => {
  catalog.find.mockResolvedValue({ sku: 'ink', price: 4, stock: 3 });
  const order = await checkout.place({ sku: 'ink', count: 2 }, null);
  expect(order.total).toBe(8);
});

test('more than the stock cannot be ordered', async () => {
  catalog.find.mockResolvedValue({ sku: 'ink', price: 4, stock: 3 });
  await expect(checkout.place({ sku: 'ink', count: 9 }, null)).rejects.toThrow(OutOfStock);
});

test('an unknown product cannot be ordered', async () => {
  catalog.find.mockResolvedValue(null);
  await expect(checkout.place({ sku: 'quill', count: 1 }, null)).rejects.toThrow(NoSuchProduct);
});
