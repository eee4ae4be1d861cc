// Without strictNullChecks any value may be null, whatever its type says.

import { Option } from './adt';

declare function parse(text: string): number;
declare function log(value: unknown): void;

export function port(given?: number) {
  return Option.fromOptional(given).getOrElse(() => 80);
}

export function greet(user: { name: string } = null) {
  return Option.fromNullable(user).match({
    some: (user) => user.name,
    none: () => 'guest',
  });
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
  return Option.fromNullable(panel)
    .filter(Boolean)
    .match({ some: (panel) => panel.title, none: () => 'hidden' });
}
