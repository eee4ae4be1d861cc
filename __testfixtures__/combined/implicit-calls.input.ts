declare function parse(text: string): number;
declare function load(): Promise<number>;

export function byToString(count: number | null) {
  const label = { toString: () => String((count = 100)) };
  return count !== null ? `${label} ${count}` : '';
}

export async function* asyncGeneratorAwaitsItsReturn(): AsyncGenerator<number, number> {
  try {
    parse('a');
    return load();
  } catch {
    return -1;
  }
}
