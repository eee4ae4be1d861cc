interface User {
  name: string;
  address?: { city: string };
}

declare function log(value: unknown): void;

export function aroundAndInside(user: User | null) {
  // Before the test.
  if (user != null) {
    // Before the effect.
    log(user.name); // Beside the effect.
    // After the effect.
  } // Beside the brace.
  // After it all.
}

export function inTheTest(user: User | null) {
  if (/* first */ user /* second */ != null /* third */) /* fourth */ log(user);
}

export function betweenTheBranches(user: User | null) {
  if (user) {
    return user.name; // Known.
  }
  // Before else.
  else {
    /* Unknown. */
    return 'guest';
  }
}

export function afterReturn(user: User | null) {
  if (!user) return /* nobody */ 'guest';
  return (
    // The name as they typed it.
    user.name
  );
}

export function betweenGuards(user: User | null) {
  // Signed out.
  if (!user) return 'unknown';

  // Never gave an address.
  if (!user.address) return 'unknown';

  /**
   * The usual case.
   */
  return user.address.city;
}

export function onTheDeclaration(user: User | null) {
  // What the header shows.
  let label: string; // Set below.
  if (user) {
    label = user.name; // Theirs.
  } else {
    label = 'guest'; // Ours.
  }
  return label;
}

export function whenNarrowing(users: Map<string, User>, ids: string[]) {
  for (const id of ids) {
    const user = users.get(id); // May be gone.
    // Deleted since the list was made.
    if (!user) continue; // Skip it.
    log(user.name);
  }
}

export function compilerDirective(user: User | null) {
  if (user != null) {
    // @ts-expect-error Old records have a title.
    log(user.title);
  }
}

export function ignored(user: User | null) {
  // adtshift-ignore
  if (user != null) log(user.name);
}
