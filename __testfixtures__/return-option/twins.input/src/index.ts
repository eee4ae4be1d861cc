const table: Record<string, number> = { a: 1 };

/** The text, unless it is empty. */
export function filled(text: string): string | null {
  return text || null;
}

export const trimmed = (text: string): string | null => filled(text.trim());

export function sizeOf(key: string): number | null {
  return key === '' ? null : table[key];
}

export function describe(key: string) {
  return [trimmed(key) ?? 'blank', sizeOf(key) ?? 0, sizeOf(key) === null];
}
