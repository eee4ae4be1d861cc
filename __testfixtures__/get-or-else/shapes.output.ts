import { Option } from './adt';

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
  return Option.fromNullable(port).getOrElse(() => pick());
}

export function projection(user: User | undefined) {
  return Option.fromNullable(user).match({
    some: (user) => user.name,
    none: () => 'guest',
  });
}

export function predicate(n: number | null) {
  return Option.fromNullable(n).exists((n) => n > 5);
}

export function equality(n: number | null) {
  return Option.fromNullable(n).contains(5);
}

export function staysOptional(user: User | null) {
  return Option.fromNullable(user)
    .map((user) => user.name.length)
    .toUndefined();
}

export function staysNullable(user: User | undefined) {
  return Option.fromOptional(user)
    .map((user) => user.address)
    .toNull();
}

export function property(user: User) {
  return Option.fromOptional(user.age).match({
    some: (age) => age + 1,
    none: () => 0,
  });
}

export function optionalChain(user: User | undefined) {
  return Option.fromNullable(user?.address).match({
    some: (address) => address.city,
    none: () => 'unknown',
  });
}

export function chain(user: User | undefined) {
  return Option.fromNullable(user)
    .mapNullable((user) => user.address)
    .match({ some: (address) => address.city, none: () => 'unknown' });
}

export function withCondition(age: number | undefined) {
  return Option.fromOptional(age)
    .filter((age) => age >= 18)
    .getOrElse(() => 18);
}

export function independent(width: number | null, height: number | null) {
  return Option.all([Option.fromNullable(width), Option.fromNullable(height)])
    .match({ some: ([width, height]) => width * height, none: () => 0 });
}

export function firstPresent(flag: string | null, setting: string | null) {
  return Option.fromNullable(flag)
    .orElse(() => Option.fromNullable(setting))
    .getOrElse(() => 'default');
}

export function nested(user: User | undefined) {
  return Option.fromNullable(user).match({
    some: (user) =>
      Option.fromNullable(user.address).match({
        some: (address) => address.city,
        none: () => 'homeless',
      }),
    none: () => 'unknown',
  });
}

export function indexRead(prices: Record<string, number>, sku: string) {
  return Option.fromOptional(prices[sku]).getOrElse(() => 0);
}

export function valueUnused(user: User | undefined) {
  return user ? 'Sign out' : 'Sign in';
}

export function objectDefault(address: Address | null) {
  return Option.fromNullOr(address).getOrElse(() => ({ city: 'unknown' }));
}

export function spread(user: User | undefined) {
  return { kind: 'visit', ...Option.fromNullable(user).match({
    some: (user) => ({ by: user.name }),
    none: () => ({}),
  }) };
}

export function asArgument(user: User | undefined) {
  log(
    Option.fromNullable(user).match({
      some: (user) => user.name,
      none: () => 'guest',
    }),
  );
}

export function asDefault(user?: User, name = Option.fromNullable(user).match({
  some: (user) => user.name,
  none: () => 'guest',
})) {
  return name;
}

export class Greeter {
  constructor(private readonly user: User | undefined) {}

  greet(greeting: string) {
    return Option.fromNullable(this.user).match({
      some: (user) => `${greeting}, ${user.name}`,
      none: () => greeting,
    });
  }
}
