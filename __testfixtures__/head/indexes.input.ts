export function last(names: string[]) {
  return names.length > 0 ? names[names.length - 1] : 'nobody';
}

export function lastAfterAGuard(names: string[]) {
  if (names.length === 0) return 0;
  return names[names.length - 1].length;
}

export function bothBounds(names: string[], index: number) {
  return index >= 0 && index < names.length ? names[index] : 'nobody';
}

export function outOfBounds(names: string[], index: number) {
  // NaN fails both comparisons, so it is not turned away.
  if (index < 0 || index >= names.length) return 'nobody';
  return names[index];
}

export function upperBoundOnly(names: string[], index: number) {
  return index < names.length ? names[index] : 'nobody';
}

export function second(names: string[]) {
  return names.length > 1 ? names[1] : 'nobody';
}

export function firstOfSeveral(names: string[]) {
  return names.length > 1 ? names[0] : 'nobody';
}

export function onlyOne(names: string[]) {
  return names.length === 1 ? names[0] : 'nobody';
}

export function firstAndLast(names: string[]) {
  return names.length > 0 ? names[0] + names[names.length - 1] : 'nobody';
}

export function secondOfAMissingList() {
  const reply: { names: string[] } = JSON.parse('{}');
  return second(reply.names);
}
