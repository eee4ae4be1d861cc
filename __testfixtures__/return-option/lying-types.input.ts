declare function log(value: unknown): void;

const table: Record<string, { size: number }> = { a: { size: 1 } };

function onlyLoose(key: string): { size: number } | null {
  if (key === '') return null;
  return table[key];
}

function strictToo(key: string): { size: number } | null {
  if (key === '') return null;
  return table[key];
}

function toldApart(key: string): { size: number } | null {
  if (key === '') return null;
  return table[key];
}

function handedOn(key: string): { size: number } | null {
  return strictToo(key);
}

function first<T>(items: T[]): T | undefined {
  return items.find(() => true);
}

export function run(key: string, items: (string | null)[]) {
  log(onlyLoose(key) ?? 'none');
  log(strictToo(key) === null);
  log(strictToo(key) ?? 'none');
  log(handedOn(key) === null);
  log(handedOn(key) ?? 'none');
  log(toldApart(key));
  log(toldApart(key) ?? 'none');
  log(toldApart(key) === null);
  log(first(items) === undefined);
  log(first(items) ?? 'none');
}
