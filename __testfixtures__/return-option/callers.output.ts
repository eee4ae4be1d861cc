import { Option } from './adt';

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

function findUser(id: string): Option<User> {
  if (id === '') return Option.none();
  return Option.fromNullable(users.get(id));
}

export function withDefault(id: string) {
  return findUser(id).getOrElse(() => guest());
}

export function firstOf(a: string, b: string, given: User | undefined) {
  log(findUser(a)
    .orElse(() => findUser(b))
    .getOrElse(() => guest()).name);
  return given ?? findUser(b).getOrElse(() => guest());
}

export function chained(id: string) {
  findUser(id).forEach((user) => {
    user.greet('hello');
  });
  log(
    findUser(id)
      .map((user) => user.age)
      .toUndefined(),
  );
  return findUser(id)
    .mapNullable((user) => user.nickname)
    .getOrElse(() => 'none');
}

export function tested(id: string) {
  if (findUser(id).isNone()) log('missing');
  if (findUser(id).isSome() && id.length > 1) log('there');
  return findUser(id).isNone();
}

export function guarded(id: string) {
  return findUser(id).match({
    some: (user) => user.name,
    none: () => 'unknown',
  });
}

export function inTernary(id: string) {
  return findUser(id).match({
    some: (user) => user.age,
    none: () => -1,
  });
}

export async function inLoop(ids: string[]) {
  for (const id of ids) {
    const user = findUser(id);
    if (user.isNone()) continue;
    await save(user.value);
    log(user.value.name);
  }
}

export function both(a: string, b: string) {
  const first = findUser(a);
  const second = findUser(b);
  if (first.isNone() || second.isNone()) throw new Error('missing');
  return first.value.age + second.value.age;
}

export function otherUses(id: string) {
  findUser(id);
  log(findUser(id).toNull());
  return { user: findUser(id).toNull() };
}

function titleOf(id: number): Option<string> {
  return id > 0 ? Option.some('title') : Option.none();
}

export function heading(id: number, other: string) {
  const title = titleOf(id);
  return [title.getOrElse(() => other)];
}

class Settings {
  read(key: string): Option<string> {
    return key === '' ? Option.none() : Option.fromNullable(key);
  }
}

class Defaults extends Settings {
  override read(key: string): Option<string> {
    return Option.some(`default ${key}`);
  }
}

export function setting(key: string, isNew: boolean) {
  const settings: Settings = isNew ? new Defaults() : new Settings();
  return settings.read(key).getOrElse(() => 'unset');
}

interface Member {
  id: number;
  email?: string;
}

declare const members: Map<number, Member>;
declare function statusOf(member: Member | undefined): string;

async function loadMember(id: number): Promise<Option<Member>> {
  return id > 0
    ? Option.some({ id, email: id > 1 ? 'a@b' : '' })
    : Option.none();
}

export async function addressOf(id: number): Promise<string> {
  const member = await loadMember(id);
  if (member.isNone() || !member.value.email) return 'none';
  members.delete(member.value.id);
  return member.value.email;
}

export async function linksOf(id: number): Promise<string[]> {
  const member = await loadMember(id);
  const links = member.isSome() && member.value.email && id > 0 ? [`mailto:${member.value.email}`] : [];
  return links;
}

export async function statusFor(id: number): Promise<string> {
  const member = await loadMember(id);
  return statusOf(member.toUndefined());
}
