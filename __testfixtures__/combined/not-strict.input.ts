// Without strictNullChecks any value may be null, whatever its type says.

declare function parse(text: string): number;
declare function log(value: unknown): void;

export function port(given?: number) {
  return given !== undefined ? given : 80;
}

export function greet(user: { name: string } = null) {
  if (user == null) return 'guest';
  return user.name;
}

export function zeroIsFalsy(count?: number) {
  if (count) log(count);
}

export function readsTheError(text: string) {
  try {
    return parse(text);
  } catch (error) {
    log(error?.message);
    return 0;
  }
}

export function falseInAnObjectType(show: boolean) {
  const panel = show && { title: 'a' };
  return panel ? panel.title : 'hidden';
}
