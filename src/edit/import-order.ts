// The order that import/order, simple-import-sort and Biome agree on.

/** Relative imports and the usual aliases for them. */
export function isLocalSpecifier(specifier: string): boolean {
  return /^(?:[.#~]|@\/|\$lib|src\/)/.test(specifier);
}

export interface Slot {
  /** How many of the imports come before it. */
  readonly index: number;
  /** If a blank line is there, it goes below that. */
  readonly joinsNext: boolean;
}

/** Where a new import goes among these, at `limit` or before. */
export function slotFor(specifier: string, existing: readonly string[], limit: number): Slot {
  const sameKind = (others: readonly string[], kind: (each: string) => unknown): string[] =>
    others.filter((each) => kind(each) === kind(specifier));
  const broad = sameKind(existing, rankOf);
  const near = sameKind(broad, groupOf);
  // Projects disagree on whether scoped packages come first, so each keeps to its own kind.
  const peers = near.length > 0 ? near : broad;
  const later =
    peers.length > 0
      ? peers.find((each) => compare(each, specifier) > 0)
      : existing.find((each) => rankOf(each) > rankOf(specifier));
  const end =
    peers.length > 0 ? existing.lastIndexOf(peers[peers.length - 1]) + 1 : existing.length;
  const index = Math.min(limit, later === undefined ? end : existing.indexOf(later));
  const likeness = (other: string | undefined): number =>
    other === undefined
      ? -1
      : [isLocalSpecifier, rankOf, groupOf].filter((kind) => kind(other) === kind(specifier))
          .length;
  return { index, joinsNext: likeness(existing[index]) > likeness(existing[index - 1]) };
}

/** Node's own modules, packages, aliases, then relative paths. */
function rankOf(specifier: string): number {
  if (specifier.startsWith('.')) return 3;
  return isLocalSpecifier(specifier) ? 2 : specifier.startsWith('node:') ? 0 : 1;
}

function groupOf(specifier: string): string {
  return `${rankOf(specifier)}${/^(?:\.\.|\.|@)/.exec(specifier)?.[0] ?? ''}`;
}

/** Farthest first, then by name, a segment at a time. */
function compare(a: string, b: string): number {
  const [left, right] = [a, b].map((each) => each.toLowerCase().split('/'));
  const ups = (segments: readonly string[]): number => segments.lastIndexOf('..');
  if (ups(left) !== ups(right)) return ups(right) - ups(left);
  const at = left.findIndex((segment, index) => segment !== right[index]);
  if (at < 0 || at >= right.length) return left.length - right.length;
  return left[at] < right[at] ? -1 : 1;
}
