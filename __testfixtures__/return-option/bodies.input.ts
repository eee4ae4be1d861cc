declare function log(value: unknown): void;
declare function fetchName(id: number): Promise<string | undefined>;

function indexOf(items: string[], wanted: string) {
  for (let index = 0; index < items.length; index++) {
    if (items[index] === wanted) return index;
    if (items[index] === 'stop') return;
  }
}

const half = (n: number) => (n % 2 === 0 ? n / 2 : null);

const trimmed = (text: string): string | undefined => text.trim() || undefined;

/** @returns The depth, or null if there is none. */
function depthOf(n: number): number | null {
  if (!(n >= 0 && n < 9)) return null;
  if (n === 0) return 0;
  return (depthOf(n - 1) ?? 0) + 1;
}

function closing(n: number): 'low' | 'high' | undefined {
  try {
    if (n > 1) return 'high';
    if (n > 0) return 'low';
  } finally {
    log('closed');
  }
}

async function loadName(id: number): Promise<string | undefined> {
  if (id < 1) return undefined;
  return await fetchName(id);
}

function firstOf<T>(items: T[]): T | undefined {
  return items[0];
}

class Shelf {
  private readonly items = new Map<string, number>([['a', 0]]);

  private lookUp(key: string): number | undefined {
    return this.items.get(key);
  }

  count(key: string) {
    return this.lookUp(key) ?? -1;
  }
}

export function run(items: string[], n: number, text: string) {
  return [
    indexOf(items, text) ?? -1,
    half(n) || 'odd or zero',
    trimmed(text) ?? 'blank',
    depthOf(n) ?? 'deep',
    closing(n) ?? 'none',
    firstOf(items) ?? 'empty',
    new Shelf().count(text),
  ];
}

export async function show(id: number) {
  const name = await loadName(id);
  if (!name) return 'nobody';
  log(name);
  return name.toUpperCase();
}

export async function report(id: number) {
  log(await loadName(id));
  return (await loadName(id))?.length ?? 0;
}

interface Schema {
  then?: Schema;
  title?: string;
}

function titled(schema: Schema | null | undefined): Schema | null {
  if (schema === undefined || schema === null) return null;
  return schema.title ? schema : null;
}

export function titleOf(schema: Schema | null): string {
  return titled(schema)?.title ?? 'untitled';
}
