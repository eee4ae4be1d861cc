import { Option } from './adt';

declare function emit(...values: unknown[]): void;
declare function pick(): number;

export function equalsAConstant(count: number | null) {
  return Option.fromNullable(count).contains(5);
}

export function equalsACall(count: number | null) {
  return Option.fromNullable(count).exists((count) => count === pick());
}

export function updatedInPlace(count: number | null) {
  return count != null ? (count += 1) : 0;
}

export function ternaryInAnArm(name: string | null, isFormal: boolean) {
  return Option.fromNullable(name).match({
    some: (name) =>
      isFormal
        ? `Dear ${name}, thank you for your recent letter`
        : `Hello ${name}, and thanks for writing to us`,
    none: () => 'To whom it may concern',
  });
}

export function amongArguments(reason: string | undefined, code: number) {
  emit(
    code,
    Option.fromOptional(reason)
      .map((reason) => reason.trim().toUpperCase())
      .toUndefined(),
    'closed',
  );
}

export function twoAmongArguments(reason: string | undefined, code: number | null) {
  emit(
    Option.fromNullable(code)
      .filter(Boolean)
      .match({ some: (code) => code + 1000, none: () => 'no code' }),
    Option.fromNullable(reason)
      .filter(Boolean)
      .match({ some: (reason) => reason.trim().toUpperCase(), none: () => 'no reason' }),
  );
}

export function commentedLadder(name: string | null, alias: string | null) {
  return Option.fromNullable(name).match({
    some: (name) => name.trim(),
    none: () =>
      Option.fromNullable(alias).match({
        some: (alias) => {
          // An alias is shown in lower case.
          return alias.toLowerCase();
        },
        none: () => 'nobody',
      }),
  });
}
