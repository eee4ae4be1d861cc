import { MemoryCatalog } from './catalog';
import { Checkout } from './checkout';
import { postOrder, type Reply } from './handlers';
import { readSettings, startingStock } from './settings';

/** Orders a product that is there, more of it than there is, and one that is not. */
export async function main(settings: string): Promise<Reply[]> {
  const stock = startingStock(readSettings(settings).stock);
  const checkout = new Checkout(new MemoryCatalog([{ sku: 'ink', price: 4, stock }]));
  const customer = { address: { city: 'Leeds' } };
  return [
    await postOrder(checkout, { sku: 'ink', count: 2 }, customer),
    await postOrder(checkout, { sku: 'ink', count: 9 }, null),
    await postOrder(checkout, { sku: 'quill', count: 1 }, customer),
  ];
}
