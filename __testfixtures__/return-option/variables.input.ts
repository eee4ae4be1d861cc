interface User {
  name: string;
  email?: string;
  phone?: string;
}
declare const users: Map<string, User>;
declare const cached: Map<string, User>;
declare function refresh(): void;
declare function renamed(user: User): User;
declare function note(user: User | null | undefined): void;

function byName(name: string): User | null {
  return users.get(name) ?? null;
}

function byEmail(email: string): User | null {
  return users.get(email.toLowerCase()) ?? null;
}

export function eitherCall(id: string): string {
  const user = id === '' ? byEmail(id) : byName(id);
  if (!user) return 'nobody';
  return user.name;
}

export function callOrNothing(id: string, isKnown: boolean): string {
  const user = isKnown ? byName(id) : null;
  return user?.name ?? 'nobody';
}

export function secondTry(id: string): string {
  let user = byName(id);
  if (user === null) {
    refresh();
    user = byEmail(id);
  }
  if (user === null) return 'nobody';
  return user.name;
}

export function assignedThenGuarded(id: string): string {
  let user: User | null | undefined = cached.get(id);
  if (user === undefined) {
    user = byName(id);
    if (user === null) {
      return 'nobody';
    }
    cached.set(id, user);
  }
  return user.name;
}

export function guardedThenAssigned(id: string): string {
  let user = byName(id);
  if (!user) return 'nobody';
  user = renamed(user);
  return user.name;
}

export function twoMembers(id: string): string {
  const user = byName(id);
  if (!user?.email || !user?.phone) return 'unreachable';
  return user.email + user.phone;
}

export function readByFinally(id: string): string {
  let user: User | null = { name: 'first' };
  try {
    user = byName(id);
    if (user === null) return 'nobody';
    return user.name;
  } finally {
    note(user);
  }
}

export function readAfterBreak(ids: string[]): void {
  let user: User | null = { name: 'first' };
  for (const id of ids) {
    user = byName(id);
    if (user === null) break;
    refresh();
  }
  note(user);
}

export function readByClosure(id: string): string {
  let user: User | null = { name: 'first' };
  const report = (): void => note(user);
  user = byName(id);
  if (user === null) {
    report();
    return 'nobody';
  }
  return user.name;
}

export function assignedByClosure(id: string): void {
  let user = byName(id);
  const reload = (): void => {
    user = byEmail(id + '!');
  };
  if (user !== null) {
    reload();
    note(user);
  }
}
