import { Option } from './adt';

interface User {
  name: string;
}

declare function pick(): number;

export function loose(port: number | null | undefined) {
  return Option.fromNullable(port).getOrElse(() => pick());
}

export function looseNegated(port: number | null | undefined) {
  return Option.fromNullable(port).getOrElse(() => pick());
}

export function swapped(port: number | null | undefined) {
  return Option.fromNullable(port).getOrElse(() => pick());
}

export function undefinedOnly(port: number | null | undefined) {
  return Option.fromOptional(port).getOrElse(() => pick());
}

export function nullOnly(port: number | null | undefined) {
  return Option.fromNullOr(port).getOrElse(() => pick());
}

export function both(port: number | null | undefined) {
  return Option.fromNullable(port).getOrElse(() => pick());
}

export function either(port: number | null | undefined) {
  return Option.fromNullable(port).getOrElse(() => pick());
}

export function byTypeof(port: number | null | undefined) {
  return Option.fromOptional(port).getOrElse(() => pick());
}

export function byVoid(port: number | null | undefined) {
  return Option.fromOptional(port).getOrElse(() => pick());
}

export function doublyNegated(port: number | null | undefined) {
  return Option.fromNullable(port).getOrElse(() => pick());
}

export function truthyObject(user: User | undefined) {
  return Option.fromNullable(user).match({ some: (user) => user.name, none: () => 'guest' });
}

export function falsyObject(user: User | null) {
  return Option.fromNullable(user).match({ some: (user) => user.name, none: () => 'guest' });
}

export function truthyNumber(port: number | undefined) {
  return Option.fromNullable(port)
    .filter(Boolean)
    .match({ some: (port) => port + 1, none: () => pick() });
}

export function truthyString(name: string | null) {
  return Option.fromNullable(name)
    .filter(Boolean)
    .match({ some: (name) => name.toUpperCase(), none: () => 'GUEST' });
}

export function truthyEmptyObjectType(value: {} | undefined) {
  return Option.fromNullable(value)
    .filter(Boolean)
    .match({ some: (value) => String(value), none: () => 'nothing' });
}

export function truthyGeneric<T>(value: T | undefined, describe: (value: T) => string) {
  return Option.fromNullable(value)
    .filter(Boolean)
    .match({ some: (value) => describe(value), none: () => 'nothing' });
}

export function ofUnknown(value: unknown) {
  return Option.fromNullable(value).match({
    some: (value) => String(value),
    none: () => 'nothing',
  });
}

export function ofAny(value: any): string {
  return Option.fromOptional(value).match({
    some: (value) => String(value),
    none: () => 'nothing',
  });
}

export function operatorsStay(user: User | undefined) {
  return user?.name ?? 'guest';
}
