import { describe } from 'vitest';
import { TRANSFORM_NAMES } from '../../src/catalog/transforms';
import { describeFaults } from '../support/faults';

const CHECK = `class Refused extends Error {}
function check(id: string): string {
  if (id === '') throw new Refused();
  return id;
}
`;

/** A function that runs `code` after a lifted call, under a catch of all errors or of `Refused`. */
const guarded = (code: string, isLadder = false) => `
export async function run(id: string) {
  try {
    const checked = check(id);
    ${code}
    return checked;
  } catch (error) {
    ${isLadder ? "if (error instanceof Refused) return 'refused';\n    throw error;" : "return 'refused';"}
  }
}
`;

const refused = (program: string) => ({
  program,
  run: (main) => main.run('a'),
  right: 'refused',
  rewritten: 'return-result',
});

describe('a catch stays unless it is proved dead', () =>
  describeFaults(
    {
      'a getter that is defined under a computed key': refused(`${CHECK}
const config = {} as { secret: string };
for (const key of ['secret']) Object.defineProperty(config, key, { get: () => check('') });
${guarded('void config.secret;', true)}`),
      'an object that is typed as a string, and that a built-in converts': {
        program: `function word(text: string): string {
  if (/ /.test(text)) throw new Error('two words');
  return text;
}
export function run(text: string): string {
  try {
    return word(text);
  } catch {
    return 'refused';
  }
}`,
        run: (main) => main.run(Object.create(null)),
        right: 'refused',
        rewritten: 'return-result',
      },
      ...Object.fromEntries(
        Object.entries({
          'a template': '`#${text}`',
          'a plus': "'#' + text",
          'a comparison': "text < 'm' ? 'early' : 'late'",
        }).map(([where, code]) => [
          `parsed data that is typed as a string, in ${where}`,
          {
            program: `function word(text: string): string {
  if (text === '') throw new Error('no word');
  return ${code};
}
export function run(text: string): string {
  try {
    return word(text);
  } catch {
    return 'refused';
  }
}`,
            run: (main) => main.run(JSON.parse('{ "toString": 1 }')),
            right: 'refused',
          },
        ]),
      ),
      'a constant that is read before it is set': {
        program: `export const first = run('a');
const LONGEST = 'aaa';
function word(text: string): string {
  if (text === LONGEST) throw new Error('too long');
  return text;
}
export function run(text: string): string {
  try {
    return word(text);
  } catch {
    return 'refused';
  }
}`,
        run: (main) => main.first,
        right: 'refused',
      },
      'a BigInt that is typed as a number': {
        program: `function cents(price: number): number {
  if (price < 0) throw new Error('negative');
  return price * 100;
}
export function run(price: number): number {
  try {
    return cents(price);
  } catch {
    return 0;
  }
}`,
        run: (main) => main.run(2n),
        right: 0,
      },
      'a value that belies its type': {
        program: `function mailOf(form: { mail: string }): string {
  if (!form.mail.includes('@')) throw new Error('no mail');
  return form.mail;
}
export function post(body: string): string {
  const form = JSON.parse(body) as { mail: string };
  try {
    return mailOf(form);
  } catch {
    return 'bad request';
  }
}`,
        run: (main) => main.post('{}'),
        right: 'bad request',
        rewritten: 'return-result',
      },
      'a setter': refused(
        `${CHECK}const box = { set id(_: string) { throw new Refused(); } };${guarded('box.id = id;', true)}`,
      ),
      'a rejection that is handed on': refused(
        `${CHECK}const kept = (): Promise<string> => new Promise((_, reject) => reject(new Refused()));${guarded('await kept();', true)}`,
      ),
      'a rejection in a function that is not lifted': refused(
        `${CHECK}const all = [() => Promise.reject(new Refused())];${guarded('await all[0]();', true)}`,
      ),
      'a callback that other code runs': refused(
        `${CHECK}const hooks = new Set<() => void>();\nhooks.add(() => void check(''));${guarded('hooks.forEach((hook) => hook());', true)}`,
      ),
      "a callback that a dependency's getter runs": {
        ...refused(''),
        program: {
          'package.json': '{ "private": true }',
          'node_modules/signals/index.js':
            'exports.computed = (work) => ({ get value() { return work(); } });',
          'node_modules/signals/index.d.ts':
            'export function computed<T>(work: () => T): { readonly value: T };',
          'src/main.ts': `import { computed } from 'signals';
${CHECK}const user = computed((): string => { throw new Refused(); });${guarded('void user.value;', true)}`,
        },
      },
      "a module's twin that throws": {
        program: {
          'refused.ts': 'export class Refused extends Error {}',
          'disk.ts': 'export function touch(): void {}',
          'disk.native.ts':
            "import { Refused } from './refused';\nexport function touch(): void { throw new Refused(); }",
          'main.ts': `import { touch } from './disk';\nimport { Refused } from './refused';
${CHECK.replace(/.*\n/, '')}${guarded('touch();', true)}`,
        },
        run: (_, version) => /touch\(\);[^]*catch/.test(version.text('main.ts')),
        right: true,
        rewritten: 'return-result',
      },
      'a toJSON that the language calls': refused(
        `${CHECK}const odd: object = { toJSON: () => check('') };${guarded('JSON.stringify(odd);', true)}`,
      ),
      'a method that is replaced': refused(
        `${CHECK}class Log { add(_: string) {} }\nconst log = new Log();\nlog.add = () => { throw new Refused(); };${guarded('log.add(id);', true)}`,
      ),
      'a decorator': refused(
        `${CHECK}const locked = (_: () => void, _context: unknown) => (): void => { throw new Refused(); };
class Shelf { @locked clear() {} }${guarded('new Shelf().clear();', true)}`,
      ),
      'an error that was kept and is thrown later': refused(
        `${CHECK}const last: { error: unknown } = { error: new Refused() };\nfunction replay() { throw last.error; }${guarded('replay();', true)}`,
      ),
      'a subclass that is thrown as an Error': refused(
        `${CHECK}class Banned extends Refused {}\nconst fail = (error: Error): never => { throw error; };${guarded('fail(new Banned());', true)}`,
      ),
      'a class that picks its own instances': refused(
        `class Refused extends Error {
  static [Symbol.hasInstance](error: unknown) { return error instanceof Error; }
}
class Other extends Error {}
function check(id: string): string {
  if (id === '') throw new Refused();
  return id;
}${guarded('if (id) throw new Other();', true)}`,
      ),
      'a base class that keeps its heirs from being instances': {
        program: `class Base extends Error {
  constructor() { super('base'); Object.setPrototypeOf(this, Base.prototype); }
}${CHECK.replace('extends Error', 'extends Base')}${guarded('', true)}`,
        run: (main) => main.run('').catch((error) => `threw ${error}`),
        right: 'threw Error: base',
        rewritten: 'return-result',
      },
      'a frozen object': refused(
        `${CHECK}const seen: { id?: string } = Object.freeze({});${guarded('seen.id = id;')}`,
      ),
    },
    { transforms: TRANSFORM_NAMES },
  ));

describe('a lift keeps values and their order', () =>
  describeFaults(
    {
      'a property that is null at run time': {
        program: `const rows: Record<string, { owner: string }> = JSON.parse('{"a":{"owner":null}}');
function find(id: string): { owner: string } | null {
  return rows[id] ?? null;
}
export const ownerOf = (id: string) => find(id)?.owner ?? 'unknown';`,
        run: (main) => main.ownerOf('a'),
        right: 'unknown',
        rewritten: 'return-option',
      },
      'undefined from a function that is declared to give null': {
        program: `const rows: Record<string, string> = {};
function find(id: string): string | null {
  return id === '' ? null : rows[id];
}
export const isBlank = (id: string) => find(id) === null;`,
        run: (main) => [main.isBlank(''), main.isBlank('a')],
        right: [true, false],
        rewritten: 'return-option',
      },
      'a read before the call that changes it': {
        program: `const cursor = { at: 0 };
function next(): number {
  if (cursor.at > 5) throw new Error('end');
  return ++cursor.at;
}
function pair(): number[] {
  if (cursor.at < 0) throw new Error('start');
  return [cursor.at, next()];
}
export const run = () => [pair(), next()];`,
        run: (main) => main.run(),
        right: [[0, 1], 2],
        rewritten: 'return-result',
      },
      'a private field that a base class patches': {
        program: {
          'model.ts':
            'export class Model { protected update(part: object) { Object.assign(this, part); } }',
          'main.ts': `import { Model } from './model';
class Door extends Model {
  private state = 'shut';
  unlock(code: number): number {
    if (code === 0) throw new Error('wrong code');
    this.update({ state: 'open' });
    return code;
  }
  enter(code: number) {
    const entry = [this.state, this.unlock(code)];
    return entry;
  }
}
export const run = () => [new Door().enter(1)];`,
        },
        run: (main) => main.run(),
        right: [['shut', 1]],
      },
      'a private field that the constructor sets while the call waits': {
        program: `async function rate(code: number): Promise<number> {
  if (code === 0) throw new Error('wrong code');
  return code;
}
class Quote {
  private stage: string;
  readonly ready: Promise<unknown>;
  constructor() {
    this.stage = 'new';
    this.ready = this.start();
    this.stage = 'asked';
  }
  async start() {
    const entry = await this.price(1);
    return entry;
  }
  async price(code: number) {
    const entry = [this.stage, await rate(code)];
    return entry;
  }
}
export const run = () => new Quote().ready;
export const again = async () => [await new Quote().start()];`,
        run: (main) => main.run(),
        right: ['new', 1],
      },
      'an inherited size that the call changes': {
        program: `class Seats extends Set<string> {
  take(name: string): string {
    if (name === '') throw new Error('no name');
    this.add(name);
    return name;
  }
  ticket(name: string) {
    const ticket = [this.size, this.take(name)];
    return ticket;
  }
}
export const run = () => [new Seats().ticket('a')];`,
        run: (main) => main.run(),
        right: [[0, 'a']],
      },
      'a promise that a lifted function gives to an async one': {
        program: `function pick(id: string, value: unknown): unknown {
  if (id === '') throw new Error('no id');
  return value;
}
async function load(id: string): Promise<unknown> {
  if (id === '?') throw new Error('odd id');
  return pick(id, Promise.resolve(1));
}
export const run = async () => ({ value: await load('a') });`,
        run: (main) => main.run(),
        right: { value: 1 },
        rewritten: 'return-result',
      },
      'a function that is called as soon as it is returned': {
        program: `function pick(id: string): () => boolean {
  if (id === '') throw new Error('no id');
  return function (this: unknown) { return this === undefined; };
}
function call(id: string): boolean[] {
  if (id === '?') throw new Error('odd id');
  return [pick(id)()];
}
export const run = () => [call('a')];`,
        run: (main) => main.run(),
        right: [[true]],
      },
      'a call in an eval': {
        program: `${CHECK}export const run = () => [check('a'), eval("check('b')")];`,
        run: (main) => main.run(),
        right: ['a', 'b'],
        skipped: 'dynamic-caller',
      },
      'an iterator that fails to close': {
        program: `function* rows() { try { yield 1; } finally { JSON.parse('{'); } }
function first(): number {
  for (const row of rows()) if (row === 1) throw new Error('bad row');
  return 0;
}
export function run() { try { return [first()]; } catch (error) { return String(error); } }`,
        run: (main) => main.run(),
        right: 'Error: bad row',
        skipped: 'disposes',
      },
      'a promise that is kept and compared': {
        program: `let kept: Promise<number> | undefined;
function load(id: number): Promise<number> {
  if (id < 0) return Promise.reject(new Error('no id'));
  return (kept ??= Promise.resolve(id));
}
export const run = () => load(1) === load(1);`,
        run: (main) => main.run(),
        right: true,
        skipped: 'unawaited-call',
      },
      'a promise that is raced through a variable': {
        program: `async function load(id: number): Promise<number> {
  if (id < 0) throw new Error('no id');
  return id;
}
export function run() {
  const all: Promise<number>[] = [];
  const mine = load(1);
  all.push(mine);
  return Promise.race([...all, Promise.resolve(2)]);
}`,
        run: (main) => main.run(),
        right: 1,
        skipped: 'unawaited-call',
      },
      'a promise that an async function returns': {
        program: `async function load(id: string, get: () => unknown): Promise<unknown> {
  if (id === '') throw new Error('no id');
  return get();
}
const one = () => Promise.resolve(1);
export const run = async () => [await load('a', one)];`,
        run: (main) => main.run(),
        right: [1],
        rewritten: 'return-result',
      },
    },
    { transforms: TRANSFORM_NAMES },
  ));
