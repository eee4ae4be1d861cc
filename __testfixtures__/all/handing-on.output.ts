import { Option, Result } from './adt';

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
  find(id: number): Promise<Option<Book>>;
}

class MemoryShelves implements Shelves {
  async find(id: number): Promise<Option<Book>> {
    if (id < 1) return Option.none();
    return Option.some({ title: `book ${id}`, copies: id - 1 });
  }
}

class Library {
  constructor(private readonly shelves: Shelves) {}

  async book(id: number): Promise<Result<Book, Missing>> {
    const book = await this.shelves.find(id);
    return book.okOr(() => new Missing(String(id)));
  }

  readonly lend = async (
    id: number,
  ): Promise<Result<string, Missing | TooMany>> => {
    const book = await this.book(id);
    if (book.isErr()) return book;
    if (book.value.copies < 1) return Result.err(new TooMany(book.value.title));
    log(book.value.title);
    return Result.ok(book.value.title);
  };

  titleOf(id: number): Promise<Result<string, Missing | TooMany>> {
    return this.lend(id);
  }
}

const numbers = {
  parse(text: string): Result<number, Missing> {
    const n = Number(text);
    if (Number.isNaN(n)) return Result.err(new Missing(text));
    return Result.ok(n);
  },
  double(text: string): Result<number, Missing> {
    return numbers.parse(text).map((n) => n * 2);
  },
  sum(a: string, b: string): Result<number, Missing> {
    const doubleResult = numbers.double(a);
    if (doubleResult.isErr()) return doubleResult;
    const parsed = numbers.parse(b);
    if (parsed.isErr()) return parsed;
    return Result.ok(doubleResult.value + parsed.value);
  },
};

function countDown(n: number): Result<number, TooMany> {
  if (n > 5) return Result.err(new TooMany());
  if (!(n > 0)) return Result.ok(0);
  return countDown(n - 1).map((rest) => rest + 1);
}

async function row(id: number): Promise<Result<string, StoreDown>> {
  return (await Result.tryAsync(async () => readRow(id))).mapErr(
    (error) => new StoreDown(String(error)),
  );
}

async function label(id: number): Promise<Result<string, Missing>> {
  if (id < 0) return Result.err(new Missing());
  return Result.ok(await readRow(id));
}

function keptLabel(id: number): Promise<Result<string, Missing>> {
  if (id < 0) return Promise.resolve(Result.err(new Missing()));
  return readRow(id).then((value) => Result.ok(value));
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
  return (await library.titleOf(id)).getOrThrow();
}

export function inTransaction(id: number) {
  return transaction(() =>
    library.lend(id).then((result) => result.getOrThrow()),
  );
}

export async function both(a: number, b: number) {
  const [first, second] = await Promise.all([
    library.book(a).then((result) => result.getOrThrow()),
    library.book(b).then((result) => result.getOrThrow()),
  ]);
  return first.copies + second.copies;
}

export function total(a: string, b: string, n: number) {
  return numbers.sum(a, b).getOrThrow() + countDown(n).getOrThrow();
}

export async function shown(id: number) {
  return (await row(id)).getOrThrow().length;
}

export async function labels(id: number) {
  return [
    (await label(id)).getOrThrow(),
    await keptLabel(id)
      .then((result) => result.getOrThrow()).catch(() => 'none'),
  ];
}

function settingsIn(text: string): Option<{ port?: number }> {
  try {
    const trimmed = text.trim();
    return Option.fromOptional(JSON.parse(trimmed));
  } catch {
    return Option.none();
  }
}

export function hasSettings(text: string): boolean {
  return settingsIn(text).isSome();
}
