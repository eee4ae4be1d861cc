// Where the libraries' own operations differ from the code that they would replace.

import { Option, Result } from './adt';

declare function log(value: unknown): void;
declare function risky(): number;

export function hole(length: 0 | 1 | 2) {
  const slots = new Array<number>(length);
  return Option.head(slots).getOrElse(() => -1);
}

export function nullElement(values: (string | null | undefined)[]) {
  return Option.head(values).getOrElse(() => 'empty');
}

export function undefinedSecond(values: (string | undefined)[]) {
  return Option.at(values, 1).getOrElse(() => 'short');
}

export function fraction(names: string[], whole: boolean) {
  const index = whole ? 1 : 0.5;
  return Option.at(names, index).getOrElse(() => 'nobody');
}

export function searched(names: string[], labels: string[], name: string) {
  const index = names.indexOf(name);
  return Option.at(labels, index).getOrElse(() => 'unlabelled');
}

export function surrogate(empty: boolean) {
  const text: string = empty ? '' : '😀';
  return Option.head(text).getOrElse(() => '');
}

export function elementInAChain(order: { lines: (string | null)[] } | null) {
  return Option.fromNullOr(order)
    .flatMap((order) => Option.head(order.lines))
    .getOrElse(() => 'no lines');
}

export function filteredElement(counts: number[]) {
  return Option.head(counts)
    .filter((first) => first > 1)
    .match({ some: (first) => first * 2, none: () => 0 });
}

export function mapsToNull(user: { nickname: string | null } | undefined) {
  return Option.fromOptional(user)
    .map((user) => user.nickname)
    .toUndefined();
}

export function effectGivesNothing(name: string | null) {
  Option.fromNullOr(name).forEach((name) => {
    log(name);
  });
}

export function armsWithOtherEffects(name: string | null, seen: string[]) {
  Option.fromNullOr(name).match({
    some: (name) => {
      seen.push(name);
    },
    none: () => {
      risky().toFixed();
    },
  });
}

export function heldFunction(callback: (() => void) | undefined) {
  Option.fromOptional(callback).forEach((callback) => {
    callback();
  });
}

export function losesFalse(options: { depth: number } | false | undefined) {
  return Option.fromNullable(options)
    .filter(Boolean)
    .match({ some: (options) => options.depth, none: () => 0 });
}

export function losesEmptyString(size: '' | 'small' | 'large' | null): 'small' | 'large' {
  return Option.fromNullable(size)
    .filter(Boolean)
    .getOrElse(() => 'small');
}

export function truthyCondition(user: { name: string; age: number } | null) {
  return Option.fromNullOr(user)
    .filter((user) => user.age % 2)
    .match({ some: (user) => user.name, none: () => 'even' });
}

export function differentTypes(name: string | null, age: number | null, limit: number) {
  return Option.all([Option.fromNullOr(name), Option.fromNullOr(age)])
    .filter(([, age]) => age > limit)
    .match({ some: ([name, age]) => name.repeat(age % 2), none: () => '' });
}

export function keepsLiterals(user: { name: string } | null) {
  return Option.fromNullOr(user).match({
    some: (user) => ({ kind: 'known' as const, name: user.name }),
    none: () => 'anonymous',
  });
}

export function emptyDefault(tags: string[] | undefined) {
  return Option.fromOptional(tags).getOrElse(() => []);
}

export function generic<T>(value: T | null | undefined, fallback: T): T {
  return Option.fromNullable(value).getOrElse(() => fallback);
}

export function looseOperand(first: string | null, second: string | null) {
  return Option.fromNullable(first ?? second)
    .filter(Boolean)
    .match({
      some: (name) => name.length,
      none: () => -1,
    });
}

export function rethrowsAnything() {
  return Result.try(() => risky()).getOrThrow();
}

export function thrownString() {
  return Result.try(() => String(risky())).getOrElse((error) =>
    typeof error === 'string' ? error.toUpperCase() : 'other',
  );
}

export function okButUndefined(present: boolean) {
  return Result.try(() => present ? risky() : undefined).getOrElse(() => null);
}
