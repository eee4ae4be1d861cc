import { Option } from './adt';

interface User {
  name: string;
  age: number;
  address?: { city: string } | null;
}

declare function emit(...values: unknown[]): void;
declare function find(id: string): User | undefined;
declare function describe(user: User): string | undefined;

export function bothLinks(user: User | null) {
  return Option.all([
    Option.fromNullable(user),
    Option.fromNullable(user?.address),
  ]).match({
    some: ([user, address]) => `${user.name}, ${address.city}`,
    none: () => 'unknown',
  });
}

export function bothLinksOfANewVariable(id: string) {
  const user = find(id);
  Option.all([Option.fromNullable(user), Option.fromNullable(user?.address)])
    .forEach(([user, address]) => {
      emit(user.name, address.city);
    });
}

export function nestedCondition(user: User | null) {
  return Option.fromNullable(user)
    .filter((user) => user.age > 5)
    .match({
      some: (user) => user.name,
      none: () => 'child',
    });
}

export function firstThatIsThere(owner?: User, author?: User) {
  return Option.fromNullable(owner)
    .map((owner) => describe(owner))
    .orElse(() => {
      // Older records have only an author.
      return Option.fromNullable(author).map((author) => describe(author));
    })
    .getOrElse(() => 'nobody');
}

export function elseIf(owner?: User, author?: User) {
  return Option.fromNullable(owner)
    .map((owner) => owner.name)
    .orElse(() => Option.fromNullable(author).map((author) => author.name))
    .getOrElse(() => 'nobody');
}

export function armsOfTwoTypes(owner?: User, author?: User) {
  return Option.fromNullable(owner).match({
    some: (owner) => owner.name,
    none: () =>
      Option.fromNullable(author)
        .map((author) => author.age)
        .toNull(),
  });
}

export function assignedByALadder(flag?: string, setting?: string) {
  const label = Option.fromOptional(flag)
    .orElse(() => Option.fromOptional(setting))
    .getOrElse(() => 'default');
  return label;
}

export function ladderWithoutAnElse(owner?: User, author?: User) {
  const age = Option.fromNullable(owner)
    .map((owner) => owner.age)
    .orElse(() => Option.fromNullable(author).map((author) => author.age))
    .getOrElse(() => 0);
  return age;
}

export function assignedAfterAnEffect(user: User | null) {
  const label: string = Option.fromNullable(user).match({
    some: (user) => {
      emit(user);
      return user.name;
    },
    none: () => {
      emit('guest');
      return 'none';
    },
  });
  return label;
}
