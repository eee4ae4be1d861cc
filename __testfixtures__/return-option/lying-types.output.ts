import { Option } from './adt';

declare function log(value: unknown): void;

const table: Record<string, { size: number }> = { a: { size: 1 } };

function onlyLoose(key: string): Option<{ size: number }> {
  if (key === '') return Option.none();
  return Option.fromNullable(table[key]);
}

function strictToo(key: string): Option<{ size: number }> {
  if (key === '') return Option.none();
  return Option.fromNullOr(table[key]);
}

function toldApart(key: string): Option<{ size: number }> {
  if (key === '') return Option.none();
  return Option.fromNullOr(table[key]);
}

function handedOn(key: string): Option<{ size: number }> {
  return strictToo(key);
}

function first<T>(items: T[]): Option<T> {
  return Option.fromOptional(items.find(() => true));
}

export function run(key: string, items: (string | null)[]) {
  log(onlyLoose(key).getOrElse(() => 'none'));
  log(strictToo(key).isNone());
  log(strictToo(key).toNull() ?? 'none');
  log(handedOn(key).isNone());
  log(handedOn(key).toNull() ?? 'none');
  log(toldApart(key).toNull());
  log(toldApart(key).toNull() ?? 'none');
  log(toldApart(key).isNone());
  log(first(items).isNone());
  log(first(items).toUndefined() ?? 'none');
}
