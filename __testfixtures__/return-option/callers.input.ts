interface User {
  name: string;
  nickname?: string;
  age: number;
  greet(greeting: string): void;
}

declare const users: Map<string, User>;
declare function guest(): User;
declare function log(value: unknown): void;
declare function save(user: User): Promise<void>;

function findUser(id: string): User | null {
  if (id === '') return null;
  return users.get(id) ?? null;
}

export function withDefault(id: string) {
  return findUser(id) ?? guest();
}

export function firstOf(a: string, b: string, given: User | undefined) {
  log((findUser(a) ?? findUser(b) ?? guest()).name);
  return given ?? findUser(b) ?? guest();
}

export function chained(id: string) {
  findUser(id)?.greet('hello');
  log(findUser(id)?.age);
  return findUser(id)?.nickname ?? 'none';
}

export function tested(id: string) {
  if (findUser(id) === null) log('missing');
  if (findUser(id) && id.length > 1) log('there');
  return !findUser(id);
}

export function guarded(id: string) {
  const user = findUser(id);
  if (!user) return 'unknown';
  return user.name;
}

export function inTernary(id: string) {
  const user = findUser(id);
  return user !== null ? user.age : -1;
}

export async function inLoop(ids: string[]) {
  for (const id of ids) {
    const user = findUser(id);
    if (user === null) continue;
    await save(user);
    log(user.name);
  }
}

export function both(a: string, b: string) {
  const first = findUser(a);
  const second = findUser(b);
  if (!first || !second) throw new Error('missing');
  return first.age + second.age;
}

export function otherUses(id: string) {
  findUser(id);
  log(findUser(id));
  return { user: findUser(id) };
}

function titleOf(id: number): string | undefined {
  return id > 0 ? 'title' : undefined;
}

export function heading(id: number, other: string) {
  const title = titleOf(id);
  return [title !== undefined ? title : other];
}

class Settings {
  read(key: string): string | undefined {
    return key === '' ? undefined : key;
  }
}

class Defaults extends Settings {
  override read(key: string): string {
    return `default ${key}`;
  }
}

export function setting(key: string, isNew: boolean) {
  const settings: Settings = isNew ? new Defaults() : new Settings();
  return settings.read(key) ?? 'unset';
}

interface Member {
  id: number;
  email?: string;
}

declare const members: Map<number, Member>;
declare function statusOf(member: Member | undefined): string;

async function loadMember(id: number): Promise<Member | undefined> {
  return id > 0 ? { id, email: id > 1 ? 'a@b' : '' } : undefined;
}

export async function addressOf(id: number): Promise<string> {
  const member = await loadMember(id);
  if (!member?.email) return 'none';
  members.delete(member.id);
  return member.email;
}

export async function linksOf(id: number): Promise<string[]> {
  const member = await loadMember(id);
  const links = member?.email && id > 0 ? [`mailto:${member.email}`] : [];
  return links;
}

export async function statusFor(id: number): Promise<string> {
  const member = await loadMember(id);
  return statusOf(member);
}
