import { Option } from './adt';

declare function log(value: unknown): void;
declare function fetchName(id: number): Promise<string | undefined>;

function indexOf(items: string[], wanted: string): Option<number> {
  for (let index = 0; index < items.length; index++) {
    if (items[index] === wanted) return Option.fromNullable(index);
    if (items[index] === 'stop') return Option.none();
  }
  return Option.none();
}

const half = (n: number): Option<number> => (n % 2 === 0 ? Option.some(n / 2) : Option.none());

const trimmed = (text: string): Option<string> =>
  Option.fromNullable(text.trim()).filter(Boolean);

/** @returns The depth, or None if there is none. */
function depthOf(n: number): Option<number> {
  if (!(n >= 0 && n < 9)) return Option.none();
  if (n === 0) return Option.some(0);
  return Option.some(depthOf(n - 1).getOrElse(() => 0) + 1);
}

function closing(n: number): Option<'low' | 'high'> {
  try {
    if (n > 1) return Option.some('high');
    if (n > 0) return Option.some('low');
  } finally {
    log('closed');
  }
  return Option.none();
}

async function loadName(id: number): Promise<Option<string>> {
  if (id < 1) return Option.none();
  return Option.fromOptional(await fetchName(id));
}

function firstOf<T>(items: T[]): Option<T> {
  return Option.fromNullable(items[0]);
}

class Shelf {
  private readonly items = new Map<string, number>([['a', 0]]);

  private lookUp(key: string): Option<number> {
    return Option.fromNullable(this.items.get(key));
  }

  count(key: string) {
    return this.lookUp(key).getOrElse(() => -1);
  }
}

export function run(items: string[], n: number, text: string) {
  return [
    indexOf(items, text).getOrElse(() => -1),
    half(n)
      .filter(Boolean)
      .getOrElse(() => 'odd or zero'),
    trimmed(text).getOrElse(() => 'blank'),
    depthOf(n).getOrElse(() => 'deep'),
    closing(n).getOrElse(() => 'none'),
    firstOf(items).getOrElse(() => 'empty'),
    new Shelf().count(text),
  ];
}

export async function show(id: number) {
  const name = (await loadName(id)).filter(Boolean);
  if (name.isNone()) return 'nobody';
  log(name.value);
  return name.value.toUpperCase();
}

export async function report(id: number) {
  log((await loadName(id)).toUndefined());
  return (await loadName(id)).toUndefined()?.length ?? 0;
}

interface Schema {
  then?: Schema;
  title?: string;
}

function titled(schema: Schema | null | undefined): Option<Schema> {
  if (schema === undefined || schema === null) return Option.none();
  return schema.title ? Option.some(schema) : Option.none();
}

export function titleOf(schema: Schema | null): string {
  return titled(schema)
    .mapNullable((schema) => schema.title)
    .getOrElse(() => 'untitled');
}
