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

  async place(sku: string): Promise<string> {
    const count = await this.stock.count(sku);
    if (!(count > 0)) throw new OutOfStock(sku);
    await this.stock.reserve(sku);
    return `order of ${sku}`;
  }
}

function enter(door: Door, key: string): string {
  if (key === '') throw new Locked();
  door.open();
  return key;
}

export async function handle(stock: Stock, sku: string) {
  try {
    const order = await new Orders(stock).place(sku);
    return { status: 201, body: order };
  } catch (error) {
    if (error instanceof OutOfStock) return { status: 409, body: error.sku };
    throw error;
  }
}

export function visit(key: string) {
  try {
    return enter(lockedDoor, key);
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
