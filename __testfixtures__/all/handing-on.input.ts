class Missing extends Error {}
class TooMany extends Error {}
class StoreDown extends Error {}

interface Book {
  readonly title: string;
  readonly copies: number;
}

declare function readRow(id: number): Promise<string>;
declare function log(value: unknown): void;

interface Shelves {
  find(id: number): Promise<Book | null>;
}

class MemoryShelves implements Shelves {
  async find(id: number): Promise<Book | null> {
    if (id < 1) return null;
    return { title: `book ${id}`, copies: id - 1 };
  }
}

class Library {
  constructor(private readonly shelves: Shelves) {}

  async book(id: number): Promise<Book> {
    const book = await this.shelves.find(id);
    if (!book) throw new Missing(String(id));
    return book;
  }

  readonly lend = async (id: number): Promise<string> => {
    const book = await this.book(id);
    if (book.copies < 1) throw new TooMany(book.title);
    log(book.title);
    return book.title;
  };

  titleOf(id: number): Promise<string> {
    return this.lend(id);
  }
}

const numbers = {
  parse(text: string): number {
    const n = Number(text);
    if (Number.isNaN(n)) throw new Missing(text);
    return n;
  },
  double(text: string): number {
    const n = numbers.parse(text);
    return n * 2;
  },
  sum(a: string, b: string): number {
    return numbers.double(a) + numbers.parse(b);
  },
};

function countDown(n: number): number {
  if (n > 5) throw new TooMany();
  if (!(n > 0)) return 0;
  const rest = countDown(n - 1);
  return rest + 1;
}

async function row(id: number): Promise<string> {
  try {
    return await readRow(id);
  } catch (error) {
    throw new StoreDown(String(error));
  }
}

function label(id: number): Promise<string> {
  if (id < 0) throw new Missing();
  return readRow(id);
}

function keptLabel(id: number): Promise<string> {
  if (id < 0) return Promise.reject(new Missing());
  return readRow(id);
}

async function transaction<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    log('rolled back');
    throw error;
  }
}

const library = new Library(new MemoryShelves());

export async function borrow(id: number) {
  return await library.titleOf(id);
}

export function inTransaction(id: number) {
  return transaction(() => library.lend(id));
}

export async function both(a: number, b: number) {
  const [first, second] = await Promise.all([library.book(a), library.book(b)]);
  return first.copies + second.copies;
}

export function total(a: string, b: string, n: number) {
  return numbers.sum(a, b) + countDown(n);
}

export async function shown(id: number) {
  return (await row(id)).length;
}

export async function labels(id: number) {
  return [await label(id), await keptLabel(id).catch(() => 'none')];
}

function settingsIn(text: string): { port?: number } | undefined {
  try {
    const trimmed = text.trim();
    return JSON.parse(trimmed);
  } catch {
    return undefined;
  }
}

export function hasSettings(text: string): boolean {
  return settingsIn(text) !== undefined;
}
