import { Option } from './adt';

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

function byName(name: string): Option<User> {
  return Option.fromNullable(users.get(name));
}

function byEmail(email: string): Option<User> {
  return Option.fromNullable(users.get(email.toLowerCase()));
}

export function eitherCall(id: string): string {
  const user = id === '' ? byEmail(id) : byName(id);
  if (user.isNone()) return 'nobody';
  return user.value.name;
}

export function callOrNothing(id: string, isKnown: boolean): string {
  const user = isKnown ? byName(id) : Option.none();
  return user.mapNullable((user) => user.name).getOrElse(() => 'nobody');
}

export function secondTry(id: string): string {
  let user = byName(id);
  if (user.isNone()) {
    refresh();
    user = byEmail(id);
  }
  if (user.isNone()) return 'nobody';
  return user.value.name;
}

export function assignedThenGuarded(id: string): string {
  let user: User | null | undefined = cached.get(id);
  if (user === undefined) {
    const maybeUser = byName(id);
    if (maybeUser.isNone()) {
      return 'nobody';
    }
    user = maybeUser.value;
    cached.set(id, user);
  }
  return user.name;
}

export function guardedThenAssigned(id: string): string {
  const maybeUser = byName(id);
  if (maybeUser.isNone()) return 'nobody';
  let user = maybeUser.value;
  user = renamed(user);
  return user.name;
}

export function twoMembers(id: string): string {
  const user = byName(id);
  if (user.isNone() || !user.value.email || !user.value.phone) return 'unreachable';
  return user.value.email + user.value.phone;
}

export function readByFinally(id: string): string {
  let user: User | null = { name: 'first' };
  try {
    user = byName(id).toNull();
    if (user === null) return 'nobody';
    return user.name;
  } finally {
    note(user);
  }
}

export function readAfterBreak(ids: string[]): void {
  let user: User | null = { name: 'first' };
  for (const id of ids) {
    user = byName(id).toNull();
    if (user === null) break;
    refresh();
  }
  note(user);
}

export function readByClosure(id: string): string {
  let user: User | null = { name: 'first' };
  const report = (): void => note(user);
  user = byName(id).toNull();
  if (user === null) {
    report();
    return 'nobody';
  }
  return user.name;
}

export function assignedByClosure(id: string): void {
  let user = byName(id).toNull();
  const reload = (): void => {
    user = byEmail(id + '!').toNull();
  };
  if (user !== null) {
    reload();
    note(user);
  }
}
