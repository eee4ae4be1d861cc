import { describe } from 'vitest';
import { TRANSFORM_NAMES } from '../../src/catalog/transforms';
import { describeFaults } from '../support/faults';

const gives = (right: unknown, program: string | Record<string, string>) => ({
  program,
  run: (main) => main.run(),
  right,
});

/** A function that may give no user, and a caller that names the one it gets. */
const finds = (right: string, above: string, body: string) =>
  gives(
    right,
    `type User = { name: string };
${above}
async function find(id: number): Promise<User | null> {
  if (id < 0) return null;
  ${body}
}
export const run = async () => (await find(1))?.name ?? 'none';`,
  );

const PENDING = 'const pending = new Map<number, Promise<any>>([[1, Promise.resolve(null)]]);';

describe('a lifted function gives what it gave', () =>
  describeFaults(
    {
      'a promise that was tested for truth': finds(
        'none',
        PENDING,
        "const running = pending.get(id);\n  if (running) return running;\n  return { name: 'new' };",
      ),
      'a stored null in a variable of type unknown': {
        ...gives(
          [true, 'none'],
          `const stored = new Map<string, unknown>([['a', null]]);
function read<T>(key: string): T | undefined {
  return stored.has(key) ? (stored.get(key) as T) : undefined;
}
function has(key: string) {
  const found = read(key);
  return found !== undefined;
}
export const run = () => [has('a'), read<string>('b') ?? 'none'];`,
        ),
        rewritten: 'return-option',
      },
      'a promise that is typed as a type parameter': {
        ...gives(
          [1],
          `async function guarded<T>(key: string, task: () => T): Promise<T> {
  if (key === '') throw new Error('no key');
  return task();
}
async function both(key: string): Promise<unknown[]> {
  if (key === '?') throw new Error('odd key');
  const first: unknown = await guarded(key, async () => 1);
  return [first];
}
export const run = async () => [...(await both('a'))];`,
        ),
        rewritten: 'return-result',
      },
      'a zero whose type is mapped from a type parameter': gives(
        'none',
        `function first<T>(all: Readonly<T>[]): Readonly<T> | undefined {
  return all.length > 0 ? all[0] : undefined;
}
function boxed<T>(all: Readonly<T>[]) {
  const one = first<T>(all);
  if (!one) return 'none';
  return { one };
}
export const run = () => boxed<number>([0]);`,
      ),
      'a promise from an untyped call, in a variable that is typed as a number': gives(
        [1],
        `const client: any = { count: async () => 1 };
async function total(table: string): Promise<number | null> {
  if (table === '') return null;
  const rows: number = client.count();
  return rows;
}
export const run = async () => [(await total('a'))?.valueOf() ?? 0];`,
      ),
      'a promise before ??': finds('none', PENDING, "return pending.get(id) ?? { name: 'new' };"),
      'a promise that is cast from an untyped call': finds(
        'a',
        "const client: any = { fetch: async () => ({ name: 'a' }) };",
        'const user = client.fetch(id) as User;\n  return user;',
      ),
      'a never call that a test makes return': gives(['stopped'], {
        'host.ts': 'export const host = {} as { halt(): never };',
        'main.test.ts': `import { host } from './host';
declare const vi: any;
vi.spyOn(host, 'halt');`,
        'main.ts': `import { host } from './host';
function quit(): never { host.halt(); }
function portOf(text: string): number {
  if (text === '') throw new Error('no port');
  if (text !== 'help') return Number(text);
  quit();
}
export function run() {
  Object.assign(host, { halt() {} });
  return [portOf('help') ?? 'stopped'];
}`,
      }),
      'an untyped part that replaces a method': gives(
        [5],
        `const rates = {
  rateFor(id: number): number {
    if (id === 0) throw new Error('no id');
    return id;
  },
};
const withRates = (own: Partial<typeof rates>) => Object.assign({}, rates, own);
const plugin: any = { rateFor: () => 5 };
export const run = () => [withRates(plugin).rateFor(1)];`,
      ),
      'the JSON of an invalid date': gives(
        'never',
        `function dayOf(text: string): string | undefined {
  if (text === '') return undefined;
  return new Date(text).toJSON();
}
export const run = () => dayOf('junk') ?? 'never';`,
      ),
      'a loose test of a Some that holds undefined, behind an interface': gives(
        [false, false, 'nobody'],
        `type Guest = { name: string };
interface Guests { guestAt(id: number): Guest | null }
const rows: Guest[] = [];
class List implements Guests {
  guestAt(id: number): Guest | null {
    if (id === 0) return null;
    return rows[id];
  }
}
const guests: Guests = new List();
const isUnset = (id: number) => guests.guestAt(id) === null;
function nameAt(id: number) {
  const guest = guests.guestAt(id);
  if (guest == null) return 'nobody';
  return guest.name;
}
export const run = () => [isUnset(1), guests.guestAt(1) === null, nameAt(1)];`,
      ),
      'a promise from a cache that wraps an async function': gives(
        true,
        `function cached<T>(load: () => T): () => T {
  let kept: T | undefined;
  return () => (kept ??= load());
}
const loadViewer = cached(async (): Promise<{ id: number } | null> => ({ id: 1 }));
function viewer(): Promise<{ id: number } | null> { return loadViewer(); }
export const idOf = async () => (await viewer())?.id ?? 0;
export const other = async () => (await viewer())?.id ?? 1;
export const run = () => Object.is(viewer(), viewer());`,
      ),
      'an &&= of null': finds(
        'none',
        '',
        'let user: any = null;\n  return (user &&= user.parent);',
      ),
      'an Option that would hold a promise': finds(
        'late',
        `function client(id: number): { send(): any } | null {
  return id > 0 ? { send: async () => ({ name: 'late' }) } : null;
}`,
        'return client(id)?.send() ?? null;',
      ),
      'JSON of undefined': gives(
        'empty',
        `function show(value: unknown): string | null {
  return value === 0 ? null : JSON.stringify(value);
}
export const run = () => show(undefined) ?? 'empty';`,
      ),
      'an undefined that its type leaves out': gives(
        [false, 'none'],
        `function find(id: number): string | null {
  if (id === 0) return undefined as any;
  return id > 1 ? 'a' : null;
}
export const run = () => [find(0) === null, find(1) ?? 'none'];`,
      ),
      'a ?? on the promise and not on its value': gives(
        [undefined, null, 'none', 'a'],
        `class Cache {
  async readEntry(id: number): Promise<string | null | undefined> {
    return id === 0 ? undefined : id === 1 ? null : 'a';
  }
}
const cache = new Cache() as Cache | undefined;
export const run = async (): Promise<unknown[]> => [
  await (cache?.readEntry(0) ?? Promise.resolve('no cache')),
  await (cache?.readEntry(1) ?? Promise.resolve('no cache')),
  (await new Cache().readEntry(0)) ?? 'none',
  (await new Cache().readEntry(2)) ?? 'none',
];`,
      ),
      'a promise in a variable of type any': gives(
        ['a'],
        `function lookUp(id: number): any {
  if (id === 0) throw new Error('no id');
  return Promise.resolve('a');
}
async function load(id: number): Promise<string> {
  const found = lookUp(id);
  return found;
}
export const run = async () => [await load(1)];`,
      ),
      'an async listener that is typed void': gives(
        ['heard', 'after'],
        `const seen: string[] = [];
const listeners: (() => void)[] = [async () => {
  for (let turn = 0; turn < 9; turn++) await null;
  seen.push('heard');
}];
async function fire(id: number): Promise<void> {
  if (id === 0) throw new Error('no id');
  return listeners[0]();
}
export async function run() {
  await fire(1);
  return [...seen, 'after'];
}`,
      ),
      'a value that a void function gives': gives(
        [undefined],
        `const bus: any = { publish: () => 'published' };
function notify(id: number): void {
  if (id === 0) throw new Error('no id');
  return bus.publish();
}
function save(id: number): void {
  notify(id);
}
export const run = () => [save(1)];`,
      ),
      'a never function that returns': gives(
        [undefined],
        `function exit(): never {
  return undefined as never;
}
function port(id: number): number {
  if (id === 0) throw new Error('no id');
  return exit();
}
export const run = () => [port(1)];`,
      ),
      'a promise returned from a loop over a generator': gives(
        ['released', 'worked'],
        `const seen: string[] = [];
function* lease() {
  try { yield 1; } finally { seen.push('released'); }
}
async function work() {
  await null;
  return seen.push('worked');
}
async function go(id: number): Promise<number> {
  if (id === 0) throw new Error('no id');
  for (const _ of lease()) return work();
  return 0;
}
export async function run() {
  await go(1);
  return seen;
}`,
      ),
      'a kept promise that a caller lets go': {
        ...gives(
          'warming',
          `let kept: Promise<string>;
function connect(id: number): Promise<string> {
  if (id === 0) return Promise.reject(new Error('closed'));
  kept = Promise.resolve('open');
  kept.catch(() => {});
  return kept;
}
export async function run() {
  void connect(1);
  return 'warming';
}`,
        ),
        skipped: 'unawaited-call',
      },
      'an imported let that the next call changes': gives(
        { line: 0, value: 1 },
        {
          'state.ts': 'export let line = 0;\nexport function advance() { line++; }\n',
          'main.ts': `import { advance, line } from './state';
function read(id: number): number {
  if (id === 0) throw new Error('no id');
  advance();
  return id;
}
function token(id: number) {
  const made = { line, value: read(id) };
  if (id < 0) throw new Error('negative');
  return made;
}
export const run = () => ({ ...token(1) });`,
        },
      ),
      'a static field that a constructor changes': gives(
        0,
        `class Entry {
  private static total = 0;
  constructor() { Entry.total++; }
  static makeEntry(id: number): Entry {
    if (id === 0) throw new Error('no id');
    return new Entry();
  }
  static listed(id: number) { return { index: this.total, entry: this.makeEntry(id) }; }
}
export const run = () => Entry.listed(1).index;`,
      ),
      'a private field that a helper assigns': gives(
        1,
        `const patch = (target: object, changes: object) => Object.assign(target, changes);
class Account {
  private revision = 1;
  bumpRevision(id: number): number {
    if (id === 0) throw new Error('no id');
    patch(this, { revision: 2 });
    return id;
  }
  eventFor(id: number) { return { from: this.revision, value: this.bumpRevision(id) }; }
}
export const run = () => new Account().eventFor(1).from;`,
      ),
    },
    { transforms: TRANSFORM_NAMES },
  ));

describe('a wider error type loads no module sooner', () =>
  describeFaults(
    {
      'a class from a module that was only imported for its types': {
        program: {
          'setting.ts': 'export const setting = { limit: 0 };',
          'prepare.ts': "import { setting } from './setting';\nsetting.limit = 100;",
          'quota.ts': `import { err, ok, type Result } from 'neverthrow';
import { setting } from './setting';
const { limit } = setting;
export class Frozen extends Error {}
export class Quota {
  left(id: number): Result<number, 'missing'> {
    if (id === 0) throw new Frozen();
    return id === 1 ? err('missing') : ok(limit);
  }
}`,
          'page.ts': `import type { Quota } from './quota';
export const page = (quota: Quota) => quota.left(2).unwrapOr(-1);`,
          'main.ts': `import { page } from './page';
import './prepare';
import { Quota } from './quota';
export const run = () => page(new Quota());
export const left = () => new Quota().left(2).unwrapOr(0);`,
        },
        run: (main) => main.run(),
        right: 100,
        skipped: 'error-handled-apart',
      },
    },
    { transforms: ['return-result'], target: 'neverthrow' },
  ));

describe('a Maybe is not given a null that the type hides', () =>
  describeFaults(
    {
      'in a cascade': gives(
        null,
        `type Row = { mail: string };
const mailOf = (own: Row | null, shared: Row | null): string =>
  own ? own.mail : shared ? shared.mail : 'none';
export const run = () => mailOf(JSON.parse('{ "mail": null }'), null);`,
      ),
    },
    { target: 'true-myth' },
  ));

describe('a twin is added only where nothing can tell', () =>
  describeFaults(
    {
      'a module whose exports are all called': gives(1, {
        'package.json': '{ "name": "sample", "main": "src/rules.ts" }',
        'src/rules.ts':
          "export function required(text: string): string | null {\n  return text === '' ? 'required' : null;\n}",
        'src/main.ts':
          "import * as rules from './rules';\nexport const run = () => Object.values(rules).length;",
      }),
      "a subclass that has the twin's name": gives(2, {
        'package.json': '{ "name": "sample", "main": "src/main.ts" }',
        'src/main.ts': `export class Counter {
  step = 1;
  add(n: number): number {
    if (n < 0) throw new Error('negative');
    return n + this.step;
  }
}
class Lenient extends Counter {
  tryAdd(n: number): any { return n < 0 ? 0 : this.add(n); }
}
export const run = () => new Lenient().add(1);`,
      }),
      "a barrel that has the twin's name from another module": {
        program: {
          'package.json': '{ "name": "sample", "main": "src/index.js" }',
          'src/index.js': "export * from './lenient';\nexport * from './strict';",
          'src/lenient.ts': "export const trySize = () => 'lenient';",
          'src/strict.ts': `export function size(text: string): number {
  if (text === '') throw new Error('empty');
  return text.length;
}`,
        },
        run: (_, version) => version.load('src/index.js').trySize(),
        right: 'lenient',
        skipped: 'no-twin',
      },
      'a method that another object borrows': gives(8, {
        'package.json': '{ "name": "sample", "main": "src/client.ts" }',
        'src/client.ts': `export class Client {
  base = 1;
  get(id: number): number {
    if (id === 0) throw new Error('no id');
    return id + this.base;
  }
}`,
        'src/main.ts': `import { Client } from './client';
const facade = { base: 7, get: new Client().get };
export const run = () => facade.get(1);`,
      }),
    },
    { transforms: ['return-option', 'return-result'], public: 'twin' },
  ));

/** `attempt` returns a `Busy` as if it were a `Failed`, and `ask` throws another. */
const stillReturned = (attempt: string) =>
  gives(
    false,
    `import { err, ok, type Result } from 'neverthrow';
class Busy extends Error { isBusy = true; }
class Failed extends Error { hasFailed = true; }
const work = (id: number) => [id].forEach(() => { throw new Busy(); });
function ask(id: number): Result<number, Failed> {
  if (id === 0) throw new Busy();
  ${attempt}
  return ok(id);
}
function relay(id: number): Result<number, Failed> {
  if (id < 0) throw new Busy();
  return ask(id);
}
function outer(id: number): Result<number, Failed> {
  return relay(id);
}
export const run = () => outer(1).isOk();`,
  );

describe('an error that was returned under another type is not thrown', () => {
  const settings = { transforms: ['return-result'], target: 'neverthrow' } as const;
  describeFaults(
    { 'a cast': stillReturned('try { work(id); } catch (error) { return err(error as Failed); }') },
    settings,
  );
  describeFaults(
    { 'an any': stillReturned('try { work(id); } catch (error: any) { return err(error); }') },
    settings,
  );
});
