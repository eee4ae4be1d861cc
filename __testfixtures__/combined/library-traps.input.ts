// Where the libraries' own operations differ from the code that they would replace.

declare function log(value: unknown): void;
declare function risky(): number;

export function hole(length: 0 | 1 | 2) {
  const slots = new Array<number>(length);
  return slots.length > 0 ? slots[0] : -1;
}

export function nullElement(values: (string | null | undefined)[]) {
  return values.length > 0 ? values[0] : 'empty';
}

export function undefinedSecond(values: (string | undefined)[]) {
  return values.length > 1 ? values[1] : 'short';
}

export function fraction(names: string[], whole: boolean) {
  const index = whole ? 1 : 0.5;
  return index >= 0 && index < names.length ? names[index] : 'nobody';
}

export function searched(names: string[], labels: string[], name: string) {
  const index = names.indexOf(name);
  return index >= 0 && index < labels.length ? labels[index] : 'unlabelled';
}

export function surrogate(empty: boolean) {
  const text: string = empty ? '' : '😀';
  return text.length > 0 ? text[0] : '';
}

export function elementInAChain(order: { lines: (string | null)[] } | null) {
  return order !== null && order.lines.length > 0 ? order.lines[0] : 'no lines';
}

export function filteredElement(counts: number[]) {
  return counts.length > 0 && counts[0] > 1 ? counts[0] * 2 : 0;
}

export function mapsToNull(user: { nickname: string | null } | undefined) {
  return user !== undefined ? user.nickname : undefined;
}

export function effectGivesNothing(name: string | null) {
  if (name !== null) log(name);
}

export function armsWithOtherEffects(name: string | null, seen: string[]) {
  if (name !== null) seen.push(name);
  else risky().toFixed();
}

export function heldFunction(callback: (() => void) | undefined) {
  if (callback !== undefined) callback();
}

export function losesFalse(options: { depth: number } | false | undefined) {
  return options ? options.depth : 0;
}

export function losesEmptyString(size: '' | 'small' | 'large' | null): 'small' | 'large' {
  return size ? size : 'small';
}

export function truthyCondition(user: { name: string; age: number } | null) {
  return user !== null && user.age % 2 ? user.name : 'even';
}

export function differentTypes(name: string | null, age: number | null, limit: number) {
  return name !== null && age !== null && age > limit ? name.repeat(age % 2) : '';
}

export function keepsLiterals(user: { name: string } | null) {
  return user !== null ? { kind: 'known' as const, name: user.name } : 'anonymous';
}

export function emptyDefault(tags: string[] | undefined) {
  return tags !== undefined ? tags : [];
}

export function generic<T>(value: T | null | undefined, fallback: T): T {
  return value != null ? value : fallback;
}

export function looseOperand(first: string | null, second: string | null) {
  const name = first ?? second;
  if (name) return name.length;
  return -1;
}

export function rethrowsAnything() {
  try {
    return risky();
  } catch (error) {
    throw error;
  }
}

export function thrownString() {
  try {
    return String(risky());
  } catch (error) {
    return typeof error === 'string' ? error.toUpperCase() : 'other';
  }
}

export function okButUndefined(present: boolean) {
  try {
    return present ? risky() : undefined;
  } catch {
    return null;
  }
}
