import { Option } from './adt';

interface User {
  name: string;
}

declare function find(id: string): User | null;
declare function save(user: User): Promise<void>;
declare function fetchUser(id: string): Promise<User | undefined>;
declare function log(value: unknown): void;

export function continues(users: Map<string, User>, ids: string[]) {
  for (const id of ids) {
    const maybeUser = Option.fromOptional(users.get(id));
    if (maybeUser.isNone()) continue;
    const user = maybeUser.value;
    log(user.name);
  }
}

export function breaks(ids: string[]) {
  for (const id of ids) {
    const maybeUser = Option.fromNullable(find(id));
    if (maybeUser.isNone()) break;
    const user = maybeUser.value;
    log(user.name);
  }
}

export function labelled(groups: string[][]) {
  groups: for (const ids of groups) {
    for (const id of ids) {
      const maybeUser = Option.fromNullable(find(id));
      if (maybeUser.isNone()) continue groups;
      const user = maybeUser.value;
      log(user.name);
    }
  }
}

export async function awaits(id: string) {
  const maybeUser = Option.fromNullable(await fetchUser(id));
  if (maybeUser.isNone()) return false;
  const user = maybeUser.value;
  await save(user);
  return true;
}

export async function awaitsWhenPresent(id: string) {
  const maybeUser = Option.fromNullOr(find(id));
  if (maybeUser.isSome()) {
    await save(maybeUser.value);
  }
}

export function* yields(ids: string[]) {
  for (const id of ids) {
    const maybeUser = Option.fromNullable(find(id));
    if (maybeUser.isSome()) yield maybeUser.value.name;
  }
}

export function returnsOnSomePaths(ids: string[]) {
  for (const id of ids) {
    const maybeUser = Option.fromNullable(find(id));
    if (maybeUser.isSome()) {
      const user = maybeUser.value;
      if (user.name === 'root') return id;
      log(user);
    }
  }
  return 'nobody';
}

export function exitReadsTheValue(counts: Map<string, number>, ids: string[]) {
  for (const id of ids) {
    const count = counts.get(id);
    if (!count) {
      log(count);
      continue;
    }
    log(count + 1);
  }
}

export function nameIsTaken(ids: string[], maybeUser: string) {
  for (const id of ids) {
    const userOption = Option.fromNullOr(find(id));
    if (userOption.isNone()) continue;
    const user = userOption.value;
    log(user.name + maybeUser);
  }
}

export function inSwitch(id: string) {
  switch (id) {
    case 'root': {
      const maybeUser = Option.fromNullable(find(id));
      if (maybeUser.isNone()) break;
      const user = maybeUser.value;
      return user.name;
    }
  }
  return 'nobody';
}

export async function notBornHere(user: User | null) {
  if (user === null) return;
  await save(user);
}

export function longRemainder(user: User | null) {
  if (user === null) return 0;
  const words = user.name.split(' ');
  let letters = 0;
  for (const word of words) {
    if (word === '') continue;
    letters += word.length;
    log(word);
  }
  const initials = words.map((word) => word.charAt(0));
  log(initials);
  if (letters > 10) {
    log('long name');
  }
  const average = letters / words.length;
  log(average);
  return letters;
}
