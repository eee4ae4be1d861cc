import { Option } from './adt';

interface User {
  name: string;
  address?: { city: string };
}

declare function log(value: unknown): void;

export function aroundAndInside(user: User | null) {
  // Before the test.
  Option.fromNullable(user).forEach((user) => {
    // Before the effect.
    log(user.name); // Beside the effect.
    // After the effect.
  }); // Beside the brace.
  // After it all.
}

export function inTheTest(user: User | null) {
  if (/* first */ user /* second */ != null /* third */) /* fourth */ log(user);
}

export function betweenTheBranches(user: User | null) {
  // Before else.
  return Option.fromNullable(user).match({
    some: (user) => {
      return user.name; // Known.
    },
    none: () => {
      /* Unknown. */
      return 'guest';
    },
  });
}

export function afterReturn(user: User | null) {
  return Option.fromNullable(user).match({
    some: (user) => (
      // The name as they typed it.
      user.name
    ),
    none: () => {
      return /* nobody */ 'guest';
    },
  });
}

export function betweenGuards(user: User | null) {
  // Signed out.
  // Never gave an address.
  return Option.fromNullable(user)
    .mapNullable((user) => user.address)
    .match({
      some: (address) => {
        /**
         * The usual case.
         */
        return address.city;
      },
      none: () => 'unknown',
    });
}

export function onTheDeclaration(user: User | null) {
  // What the header shows.
  // Set below.
  const label: string = Option.fromNullable(user).match({
    some: (user) => {
      // Theirs.
      return user.name;
    },
    none: () => {
      // Ours.
      return 'guest';
    },
  });
  return label;
}

export function whenNarrowing(users: Map<string, User>, ids: string[]) {
  for (const id of ids) {
    const maybeUser = Option.fromNullable(users.get(id)); // May be gone.
    // Deleted since the list was made.
    if (maybeUser.isNone()) continue; // Skip it.
    const user = maybeUser.value;
    log(user.name);
  }
}

export function compilerDirective(user: User | null) {
  Option.fromNullable(user).forEach((user) => {
    // @ts-expect-error Old records have a title.
    log(user.title);
  });
}

export function ignored(user: User | null) {
  // adtshift-ignore
  if (user != null) log(user.name);
}
