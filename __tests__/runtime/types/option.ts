import { Option, type None, type Some } from '../../../src/runtime/adt';
import { a, typeOf, type Mode, type User } from './expect';

const user = a<Option<User>>();

export function makersMirrorNarrowing() {
  const value = a<string | null | undefined>();
  typeOf(Option.fromNullable(value)).is<Option<string>>();
  typeOf(Option.fromOptional(value)).is<Option<string | null>>();
  typeOf(Option.fromNullOr(value)).is<Option<string | undefined>>();
  typeOf(Option.fromOptional(a<User | undefined>())).is<Option<User>>();
  typeOf(Option.fromNullOr(a<User | null>())).is<Option<User>>();
  typeOf(Option.fromNullable(a<boolean | null>())).is<Option<boolean>>();
  typeOf(Option.fromNullable(a<string | void>())).is<Option<string>>();
  typeOf(Option.fromOptional(a<string | void>())).is<Option<string>>();
  typeOf(Option.fromNullable(null)).is<Option<never>>();

  type Present = NonNullable<unknown>;
  typeOf(Option.fromNullable(a<unknown>())).is<Option<Present>>();
  typeOf(Option.fromOptional(a<unknown>())).is<Option<Present | null>>();
  typeOf(Option.fromNullOr(a<unknown>())).is<Option<Present | undefined>>();

  type Any = ReturnType<typeof JSON.parse>;
  typeOf(Option.fromNullable(a<Any>()).toNull()).is<Any>();
  typeOf(Option.fromOptional(a<Any>()).toNull()).is<Any>();
  typeOf(Option.fromNullOr(a<Any>()).toNull()).is<Any>();

  const mode = a<boolean>() ? 'on' : undefined;
  typeOf(Option.fromNullable(mode)).is<Option<'on'>>();
}

export function generics<T, U extends User | undefined>(value: T, optional: T | undefined, who: U) {
  const present: NonNullable<T> = Option.fromNullable(value).getOrElse(() => a<never>());
  const kept: T = Option.fromOptional(optional).getOrElse(() => value);
  const notNull: T = Option.fromNullOr(value).getOrElse(() => value);
  const truthy: Option<NonNullable<T>> = Option.fromNullable(value).filter(Boolean);
  const first: T = Option.head(a<T[]>()).getOrElse(() => value);
  const matched: T = Option.some(value).match({ some: (value) => value, none: () => value });
  typeOf(Option.fromOptional(who).map((who) => who.name)).is<Option<string>>();
  // @ts-expect-error null is still possible
  const wrong: Option<NonNullable<T>> = Option.fromOptional(value);
  return [present, kept, notNull, truthy, first, matched, wrong];
}

export function elements() {
  typeOf(Option.head(a<readonly User[]>())).is<Option<User>>();
  typeOf(Option.head(a<(User | undefined)[]>())).is<Option<User | undefined>>();
  typeOf(Option.head(a<[string, number]>())).is<Option<string>>();
  typeOf(Option.head(a<string[] | number[]>())).is<Option<string | number>>();
  typeOf(Option.head('text')).is<Option<string>>();
  typeOf(Option.head(a<Uint8Array>())).is<Option<number>>();
  typeOf(Option.head(a<ArrayLike<User>>())).is<Option<User>>();
  typeOf(Option.at(a<[string, number]>(), 1)).is<Option<number>>();
  typeOf(Option.at(a<[string, number]>(), a<number>())).is<Option<string | number>>();
  // @ts-expect-error a set has no indexes
  Option.head(new Set([1]));
}

export function all() {
  typeOf(Option.all([user, Option.fromNullable(a<number | null>())])).is<Option<[User, number]>>();
  typeOf(Option.all([user, user] as const)).is<Option<[User, User]>>();
  typeOf(Option.all(a<Option<number>[]>())).is<Option<number[]>>();
}

export function narrowing() {
  if (user.isSome()) typeOf(user).is<Some<User>>();
  else typeOf(user).is<None>();
  if (user.tag === 'some') typeOf(user.value).is<User>();
  // @ts-expect-error None has no value
  return user.value;
}

export function steps() {
  typeOf(user.map((user) => user.nickname)).is<Option<string | undefined>>();
  typeOf(user.mapNullable((user) => user.nickname)).is<Option<string>>();
  typeOf(user.flatMap((user) => (user.name ? Option.some(1) : Option.none()))).is<Option<number>>();
  typeOf(user.orElse(() => Option.some(1))).is<Option<User | number>>();
  typeOf(user.orElse(() => Option.none())).is<Option<User>>();
  typeOf(user.toNull()).is<User | null>();
  typeOf(user.toUndefined()).is<User | undefined>();
  // @ts-expect-error the predicate must return a boolean
  user.exists((user) => user.name);
  // @ts-expect-error a user is never a number
  user.contains(1);
}

export function filter() {
  const mixed = a<Option<string | number>>();
  typeOf(mixed.filter((value): value is string => value === 'a')).is<Option<string>>();
  typeOf(user.filter((user) => user.nickname)).is<Option<User>>();
  typeOf(a<Option<User | false | 0 | ''>>().filter(Boolean)).is<Option<User>>();
  typeOf(a<Option<boolean>>().filter(Boolean)).is<Option<true>>();
  typeOf(mixed.filter(Boolean)).is<Option<string | number>>();
}

export function getOrElse() {
  typeOf(a<Option<Mode>>().getOrElse(() => 'off')).is<Mode>();
  typeOf(a<Option<string[]>>().getOrElse(() => [])).is<string[]>();
  typeOf(user.getOrElse(() => null)).is<User | null>();
  type Shape = { kind: 'dot' } | { kind: 'line'; ends: [number, number] };
  const shape = a<Option<Shape>>().getOrElse(() => ({ kind: 'line', ends: [0, 1] }));
  typeOf(shape).is<Shape>();
  const headers = a<Option<Record<string, string>>>().getOrElse(() => ({}));
  typeOf(headers).is<Record<string, string>>();
  const guest = user.getOrElse(() => ({ name: 'guest' }));
  typeOf(guest).is<User>();
  const handler = a<Option<(n: number) => number>>().getOrElse(() => (n) => n + 1);
  typeOf(handler).is<(n: number) => number>();
  const counts = a<Option<Map<string, number>>>().getOrElse(() => new Map());
  typeOf(counts).is<Map<string, number>>();
  const untyped = user.getOrElse(() => JSON.parse(''));
  typeOf(untyped).is<User>();
  const wider = a<Option<Mode>>().getOrElse(() => 'auto');
  const exact: Mode | 'auto' = wider;
  const tagged: User | { kind: 'guest' } = user.getOrElse(() => ({ kind: 'guest' }));
  // @ts-expect-error defaults are lazy
  user.getOrElse(a<User>());
  return [exact, tagged];
}

export function matchIsTypedLikeATernary() {
  typeOf(user.match({ some: (user) => user.name, none: () => a<number>() })).is<string | number>();
  typeOf(user.match({ some: (user) => [user.name], none: () => [] })).is<string[]>();
  typeOf(user.match({ some: (user) => user, none: () => undefined })).is<User | undefined>();

  const loose = user.match({ some: (user) => user.name, none: () => JSON.parse('0') });
  loose.anything();

  const headers = user.match({ some: () => a<Record<string, string>>(), none: () => ({}) });
  typeOf(headers).is<Record<string, string>>();
  const flag = user.match({ some: () => true, none: () => false });
  typeOf(flag).is<boolean>();

  const literal = user.match({ some: () => 'on', none: () => 'off' });
  const mode: Mode = literal;
  const unlike = user.match({ some: () => 'on', none: () => 0 });
  const either: 'on' | 0 = unlike;
  let widened = user.match({ some: () => 'on', none: () => 'off' });
  widened += '!';

  const shape: { kind: 'user'; pair: [string, number] } | { kind: 'guest' } = user.match({
    some: (user) => ({ kind: 'user', pair: [user.name, 1] }),
    none: () => ({ kind: 'guest' }),
  });
  const greet: (text: string) => string = user.match({
    some: (user) => (text) => text + user.name,
    none: () => (text) => text,
  });
  const names: Set<string> = user.match({ some: () => new Set(), none: () => new Set() });
  // @ts-expect-error an arm is missing
  user.match({ some: (user) => user.name });
  // @ts-expect-error an arm does not fit the destination
  const wrong: Mode = user.match({ some: () => 'on', none: () => 'auto' });
  return [mode, either, widened, shape, greet, names, wrong];
}

export function declaredTypes() {
  const tagged: Option<{ mode: Mode }> = Option.some({ mode: 'on' });
  const wider: Option<User | string> = user;
  const empty: Option<User> = Option.none();
  typeOf(empty.map((user) => user.name)).is<Option<string>>();
  // @ts-expect-error a user is not a string
  const wrong: Option<string> = user;
  return [tagged, wider, wrong];
}

export function unionsOfOptions() {
  const mixed = a<Option<string> | Option<number>>();
  typeOf(mixed.map((value) => [value])).is<Option<(string | number)[]>>();
  typeOf(mixed.getOrElse(() => 0)).is<string | number>();
}
