import { Result } from './adt';

class OutOfStock extends Error {
  constructor(readonly sku: string) {
    super(`No ${sku}`);
    this.name = 'OutOfStock';
  }
}

class Locked extends Error {}

interface Stock {
  count(sku: string): Promise<number>;
  reserve(sku: string): Promise<void>;
}

interface Door {
  open(): void;
}

const lockedDoor: Door = {
  open() {
    throw new Locked();
  },
};

class Orders {
  constructor(private readonly stock: Stock) {}

  async place(sku: string): Promise<Result<string, OutOfStock>> {
    const count = await this.stock.count(sku);
    if (!(count > 0)) return Result.err(new OutOfStock(sku));
    await this.stock.reserve(sku);
    return Result.ok(`order of ${sku}`);
  }
}

function enter(door: Door, key: string): Result<string, Locked> {
  if (key === '') return Result.err(new Locked());
  door.open();
  return Result.ok(key);
}

export async function handle(stock: Stock, sku: string) {
  const order = await new Orders(stock).place(sku);
  if (order.isErr()) {
    const error = order.error;
    if (error instanceof OutOfStock) return { status: 409, body: error.sku };
    return error satisfies never;
  }
  return { status: 201, body: order.value };
}

export function visit(key: string) {
  try {
    return enter(lockedDoor, key).getOrThrow();
  } catch (error) {
    if (error instanceof Locked) return 'locked';
    throw error;
  }
}

function digit(text: string): number {
  if (text.length !== 1) throw new RangeError(text);
  return Number(text);
}

export function rethrowsOuter(text: string) {
  try {
    return JSON.parse(text);
  } catch (outer) {
    try {
      if (digit(text) > 0) return 1;
      throw outer;
    } catch {
      return 0;
    }
  }
}
