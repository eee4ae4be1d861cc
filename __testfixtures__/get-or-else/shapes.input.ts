interface Address {
  city: string;
}

interface User {
  name: string;
  age?: number;
  address?: Address;
}

declare function pick(): number;
declare function log(value: unknown): void;

export function fallback(port: number | null) {
  return port != null ? port : pick();
}

export function projection(user: User | undefined) {
  return user ? user.name : 'guest';
}

export function predicate(n: number | null) {
  return n != null ? n > 5 : false;
}

export function equality(n: number | null) {
  return n != null ? n === 5 : false;
}

export function staysOptional(user: User | null) {
  return user ? user.name.length : undefined;
}

export function staysNullable(user: User | undefined) {
  return user === undefined ? null : user.address;
}

export function property(user: User) {
  return user.age !== undefined ? user.age + 1 : 0;
}

export function optionalChain(user: User | undefined) {
  return user?.address != null ? user.address.city : 'unknown';
}

export function chain(user: User | undefined) {
  return user && user.address ? user.address.city : 'unknown';
}

export function withCondition(age: number | undefined) {
  return age !== undefined && age >= 18 ? age : 18;
}

export function independent(width: number | null, height: number | null) {
  return width != null && height != null ? width * height : 0;
}

export function firstPresent(flag: string | null, setting: string | null) {
  return flag != null ? flag : setting != null ? setting : 'default';
}

export function nested(user: User | undefined) {
  return user ? (user.address ? user.address.city : 'homeless') : 'unknown';
}

export function indexRead(prices: Record<string, number>, sku: string) {
  return prices[sku] !== undefined ? prices[sku] : 0;
}

export function valueUnused(user: User | undefined) {
  return user ? 'Sign out' : 'Sign in';
}

export function objectDefault(address: Address | null) {
  return address !== null ? address : { city: 'unknown' };
}

export function spread(user: User | undefined) {
  return { kind: 'visit', ...(user ? { by: user.name } : {}) };
}

export function asArgument(user: User | undefined) {
  log(user ? user.name : 'guest');
}

export function asDefault(user?: User, name = user ? user.name : 'guest') {
  return name;
}

export class Greeter {
  constructor(private readonly user: User | undefined) {}

  greet(greeting: string) {
    return this.user ? `${greeting}, ${this.user.name}` : greeting;
  }
}
