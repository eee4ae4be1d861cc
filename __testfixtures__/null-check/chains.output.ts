import { Option } from './adt';

interface Address {
  city: string;
  postcode: string | null;
}

interface User {
  name: string;
  age: number;
  address?: Address | null;
}

export function nestedIfs(user: User | null) {
  return Option.fromNullable(user)
    .mapNullable((user) => user.address)
    .match({
      some: (address) => address.city,
      none: () => 'unknown',
    });
}

export function conjunction(user: User | null) {
  return Option.fromNullable(user)
    .mapNullable((user) => user.address)
    .match({
      some: (address) => address.city,
      none: () => 'unknown',
    });
}

export function runOfGuards(user: User | undefined) {
  return Option.fromOptional(user)
    .mapNullable((user) => user.address)
    .flatMap((address) => Option.fromNullOr(address.postcode))
    .match({
      some: (postcode) => postcode.toUpperCase(),
      none: () => 'unknown',
    });
}

export function disjunction(user: User | null) {
  return Option.fromNullable(user)
    .mapNullable((user) => user.address)
    .match({
      some: (address) => address.city,
      none: () => 'unknown',
    });
}

export function guardsThatDiffer(user: User | null) {
  return Option.fromNullable(user).match({
    some: (user) =>
      Option.fromNullable(user.address).match({
        some: (address) => address.city,
        none: () => 'homeless',
      }),
    none: () => 'nobody',
  });
}

export function throughALocal(user: User | null) {
  return Option.fromNullable(user)
    .mapNullable((user) => user.address)
    .match({
      some: (address) => address.city,
      none: () => 'unknown',
    });
}

export function needsBothLinks(user: User | null) {
  return Option.all([Option.fromNullable(user), Option.fromNullable(user?.address)]).match({
    some: ([user, address]) => `${user.name} of ${address.city}`,
    none: () => 'unknown',
  });
}

export function strictLinkKeepsNull(user: User | null) {
  if (user !== null && user.address !== undefined) {
    return user.address;
  }
  return 'not asked';
}

export function withCondition(user: User | null) {
  return Option.fromNullable(user)
    .filter((user) => user.age > 17)
    .match({
      some: (user) => user.name,
      none: () => 'minor',
    });
}

export function optionalChain(user: User | null) {
  return Option.fromNullable(user?.address).match({
    some: (address) => address.city,
    none: () => 'unknown',
  });
}

export function firstPresent(flag: string | null, setting: string | undefined) {
  return Option.fromNullable(flag)
    .orElse(() => Option.fromNullable(setting))
    .getOrElse(() => 'default');
}

export function independent(width: number | null, height: number | undefined) {
  return Option.all([Option.fromNullable(width), Option.fromNullable(height)]).match({
    some: ([width, height]) => width * height,
    none: () => 0,
  });
}

export function secondNeedsTheFirstTest(user: User | null, team: { lead?: User } | null) {
  if (user != null && team!.lead != null) {
    return user.name + team!.lead.name;
  }
  return 'unknown';
}
