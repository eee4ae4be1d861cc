interface User {
  readonly name: string;
}

declare function findUser(id: number): User | null;
declare function print(text: string): void;
declare function save(text: string): void;

export function asked(ids: number[]) {
  for (const id of ids) {
    const user = findUser(id);
    if (!user) continue;
    print(user.name);
  }
}

export function roundTrip(user: User | null) {
  return user ? user.name : null;
}

export function truthyEffect(title: string | undefined) {
  if (title) print(title);
}

export function truthyChoice(spare: string | undefined) {
  return spare ? [spare, 'main'] : ['main'];
}

export function assigns(port: number | null) {
  const config = { port: 80 };
  if (port != null) config.port = port;
  return config;
}

export function throws(user: User | null) {
  if (user === null) throw new Error('no user');
  return user.name;
}

export function inTemplate(user: User | null) {
  return `Hello, ${user ? user.name : 'guest'}`;
}

export function thrownAgain(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Error('not JSON');
  }
}

export function nothingToGive(text: string) {
  try {
    save(text);
  } catch {
    print('not saved');
  }
}

export function report(keys: string[] | undefined, print: (line: string) => void) {
  if (keys && keys.length > 0) print(keys.join());
}

export function shown(value: Set<string> | number | undefined) {
  return value instanceof Set ? value.size : value === undefined ? 'none' : value;
}

export function onAList(all: string[], tags: string[] | undefined) {
  if (tags) all.push(...tags);
  return all;
}

export function onlySpread(given: { depth?: number } | undefined) {
  return given ? { ...given, strict: true } : { strict: true };
}

export function inBothArms(price: number, format: ((price: number) => number) | undefined) {
  return format ? format(price) : price;
}

export function withACast(row: object | null) {
  return row ? (row as { id: number }).id : 0;
}

export function castOfAMember(entry: { row?: object } | undefined) {
  return entry?.row ? (entry.row as { id: number }).id : 0;
}

export function askedWithIn(next: { input?: unknown } | undefined, given: unknown) {
  return next && 'input' in next ? next.input : given;
}

export function wholePredicate(text: string) {
  try {
    const user = findUser(text.length);
    return user === null;
  } catch {
    return false;
  }
}

export function errorAsAny(id: number) {
  try {
    return findUser(id);
  } catch (error: any) {
    print(String(error));
    if (id > 1) print('again');
    return null;
  }
}

export function testedInBothBranches(title: string | undefined, isDraft: boolean) {
  if (isDraft) {
    if (title === undefined) return;
    print(title);
    save(title);
  } else {
    if (title === undefined) {
      print('untitled');
    } else {
      print(title);
    }
  }
}

declare function codec(
  decode: (text: string | null) => number,
  encode: (count: number | null) => string | null,
): void;

export function bothWays() {
  codec(
    (text) => (text === null ? 0 : text.length),
    (count) => (count === null ? null : String(count)),
  );
}
