interface User {
  name: string;
}

declare function pick(): number;

export function loose(port: number | null | undefined) {
  return port != null ? port : pick();
}

export function looseNegated(port: number | null | undefined) {
  return port == null ? pick() : port;
}

export function swapped(port: number | null | undefined) {
  return null != port ? port : pick();
}

export function undefinedOnly(port: number | null | undefined) {
  return port !== undefined ? port : pick();
}

export function nullOnly(port: number | null | undefined) {
  return port === null ? pick() : port;
}

export function both(port: number | null | undefined) {
  return port !== null && port !== undefined ? port : pick();
}

export function either(port: number | null | undefined) {
  return port === undefined || port === null ? pick() : port;
}

export function byTypeof(port: number | null | undefined) {
  return typeof port !== 'undefined' ? port : pick();
}

export function byVoid(port: number | null | undefined) {
  return port === void 0 ? pick() : port;
}

export function doublyNegated(port: number | null | undefined) {
  return !(port == null) ? port : pick();
}

export function truthyObject(user: User | undefined) {
  return user ? user.name : 'guest';
}

export function falsyObject(user: User | null) {
  return !user ? 'guest' : user.name;
}

export function truthyNumber(port: number | undefined) {
  return port ? port + 1 : pick();
}

export function truthyString(name: string | null) {
  return name ? name.toUpperCase() : 'GUEST';
}

export function truthyEmptyObjectType(value: {} | undefined) {
  return value ? String(value) : 'nothing';
}

export function truthyGeneric<T>(value: T | undefined, describe: (value: T) => string) {
  return value ? describe(value) : 'nothing';
}

export function ofUnknown(value: unknown) {
  return value != null ? String(value) : 'nothing';
}

export function ofAny(value: any): string {
  return value !== undefined ? String(value) : 'nothing';
}

export function operatorsStay(user: User | undefined) {
  return user?.name ?? 'guest';
}
