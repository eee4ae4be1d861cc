import { expect, test } from 'vitest';
import { migrate } from '../support/migration/migrate';
import { installVitest, runSuite } from '../support/migration/run-suite';
import { setUp, type Settings, type Sources } from '../support/migration/set-up';

const RUNNER = "import { beforeEach, expect, it, vi } from 'vitest';\n";

/** The cases share a project, so `SAVE` and `FILE` are each one's own. */
const DESK = {
  'FILE.ts': `export class Ledger {
  SAVE(id: number): void {
    if (id === 0) throw new Error('no id');
  }
}`,
  'desk.ts': `import type { Ledger } from './FILE';
export const post = (ledger: Ledger) => {
  ledger.SAVE(1);
  return 'posted';
};`,
};
const DESK_TEST = `import { post } from './desk';\nimport { Ledger } from './FILE';\n`;

/** `test` has `rows`, whose `SAVE` it stubs, and `size`, which gives -1 for no row. */
const withRows = (test: string): Sources => ({
  'FILE.ts': `export class Rows {
  async SAVE(id: number): Promise<{ size: number } | null> {
    return id > 0 ? { size: id } : null;
  }
}
export const size = async (rows: Rows) => (await rows.SAVE(1))?.size ?? -1;`,
  'a.test.ts': `import { Rows, size } from './FILE';
it('gives the size', async () => {
  const rows = new Rows();
  ${test}
});`,
});

const CASES: Record<string, Sources> = {
  'a stub gives a variable that is not set yet': withRows(`let row: { size: number };
  vi.spyOn(rows, 'SAVE').mockImplementation(async () => row);
  expect(await size(rows)).toBe(-1);
  row = { size: 2 };`),
  'a stub gives a part of parsed data':
    withRows(`const data: { row: { size: number } } = JSON.parse('{ "row": null }');
  vi.spyOn(rows, 'SAVE').mockResolvedValue(data.row);
  expect(await size(rows)).toBe(-1);`),
  'a stub returns an untyped promise': withRows(`const due: any = Promise.resolve({ size: 2 });
  vi.spyOn(rows, 'SAVE').mockReturnValue(due);
  expect(await size(rows)).toBe(2);`),
  'a stub resolves to an untyped promise':
    withRows(`const due = (): any => Promise.resolve({ size: 2 });
  vi.spyOn(rows, 'SAVE').mockResolvedValue(due());
  expect(await size(rows)).toBe(2);`),
  'a matcher accepts null': withRows(`const spy = vi.spyOn(rows, 'SAVE').mockResolvedValue(null);
  await size(rows);
  expect(spy).toHaveResolvedWith(expect.toBeOneOf([null, undefined]));`),
  'a helper mocks every method':
    withRows(`const fake = <T>(names: string[]) => Object.fromEntries(names.map((name) => [name, vi.fn()])) as T;
  expect(await size(fake<Rows>(Object.getOwnPropertyNames(Rows.prototype)))).toBe(-1);`),
  'a fake is made from the prototype and descriptors':
    withRows(`const fake = Object.create(Rows.prototype, { SAVE: { value: async () => null } });
  expect(await size(fake)).toBe(-1);`),
  'a method is replaced by a descriptor':
    withRows(`Object.defineProperties(rows, { SAVE: { value: async () => ({ size: 2 }) } });
  expect(await size(rows)).toBe(2);`),
  'a blank mock is the implementation':
    withRows(`vi.spyOn(rows, 'SAVE').mockImplementation(vi.fn());
  expect(await size(rows)).toBe(-1);`),
  'a helper mocks the names that it is given':
    withRows(`const stubs = (...names: string[]): any => Object.fromEntries(names.map((name) => [name, vi.fn()]));
  expect(await size(stubs('SAVE'))).toBe(-1);`),
  'a helper mocks a list of modules': {
    'FILE.ts':
      'export const SAVE = (id: number): { id: number } | null => (id > 0 ? { id } : null);',
    'main.ts': `import { SAVE } from './FILE';\nexport const idOf = (id: number) => SAVE(id)?.id ?? -1;`,
    'tests/mocks.ts': `import { vi } from 'vitest';\nfor (const path of ['../FILE']) vi.doMock(path);`,
    'a.test.ts': `import './tests/mocks';
it('finds none', async () => {
  const { idOf } = await import('./main');
  expect(idOf(1)).toBe(-1);
});`,
  },
  'the real module is loaded without its type': {
    'FILE.ts':
      'export const SAVE = (id: number): { id: number } | null => (id > 0 ? { id } : null);',
    'main.ts': `import { SAVE } from './FILE';\nexport const idOf = (id: number) => SAVE(id)?.id ?? -1;`,
    'a.test.ts': `it('finds none', async () => {
  const real: any = await vi.importActual('./FILE');
  expect(real.SAVE(0)).toBeNull();
});`,
  },
  'a deeper function is made to throw': {
    'FILE.ts': "export const SAVE = (): string => 'eur';",
    'main.ts': `import { SAVE } from './FILE';
function label(id: string): string {
  if (id === '') throw new Error('no id');
  return SAVE();
}
export function show(id: string): string {
  try {
    return label(id);
  } catch {
    return 'unknown';
  }
}`,
    'a.test.ts': `import { SAVE } from './FILE';
import { show } from './main';
vi.mock('./FILE');
it('falls back', () => {
  vi.mocked(SAVE).mockImplementation(() => { throw new Error('down'); });
  expect(show('a')).toBe('unknown');
});`,
  },
  'a helper that always gives a value is automocked': {
    'FILE.ts': 'export const SAVE = (id: string) => ({ id });',
    'main.ts': `import { SAVE } from './FILE';
function entry(id: string): { id: string } | undefined {
  if (id === '') return undefined;
  return SAVE(id);
}
export const show = (id: string) => entry(id)?.id ?? 'none';`,
    'a.test.ts': `import { show } from './main';
vi.mock('./FILE');
it('shows none', () => expect(show('a')).toBe('none'));`,
  },
  'an error is made from a class in a table': {
    'FILE.ts': `export class Overdrawn extends Error {}
export async function SAVE(id: number): Promise<number> {
  if (id === 0) throw new Overdrawn();
  return id;
}`,
    'main.ts': `import { Overdrawn, SAVE } from './FILE';
export async function status(id: number): Promise<number> {
  try {
    const saved = await SAVE(id);
    return saved;
  } catch (error) {
    if (error instanceof Overdrawn) return 402;
    throw error;
  }
}`,
    'a.test.ts': `import * as ledger from './FILE';
import { status } from './main';
it.each<new () => Error>([ledger.Overdrawn])('maps it', async (Kind) => {
  vi.spyOn(ledger, 'SAVE').mockRejectedValue(new Kind());
  expect(await status(1)).toBe(402);
});`,
  },
  'a test is declared through a wrapper': {
    ...DESK,
    'a.test.ts': `${DESK_TEST}const withDesk = (title: string, run: () => void) => [it][0](title, run);
withDesk('posts', () => {
  expect(post({ SAVE: vi.fn() } as unknown as Ledger)).toBe('posted');
});`,
  },
  'a spy is kept on the context': {
    ...DESK,
    'a.test.ts': `${DESK_TEST}beforeEach((context: any) => {
  context.ledger = new Ledger();
  context.spy = vi.spyOn(context.ledger as Ledger, 'SAVE');
});
it('posts', (context: any) => {
  context.spy.mockReturnValue(undefined);
  expect(post(context.ledger)).toBe('posted');
});`,
  },
  'a fake is made from a list of names': {
    ...DESK,
    'a.test.ts': `${DESK_TEST}const fake = <T>(names: string[]) => Object.fromEntries(names.map((name) => [name, vi.fn()])) as T;
it('posts', () => expect(post(fake<Ledger>(['SAVE']))).toBe('posted'));`,
  },
  'an untyped fake is in a helper': {
    ...DESK,
    'testing/ledger.ts': 'export const fake: any = { SAVE() {} };',
    'a.test.ts': `import { post } from './desk';
import { fake } from './testing/ledger';
it('posts', () => expect(post(fake)).toBe('posted'));`,
  },
  'a factory loads another module as the fake': {
    'FILE.ts': 'export const SAVE = (id: number): { id: number } | null => (id ? { id } : null);',
    'other.fake.ts': 'export const SAVE = () => ({ id: 3 });',
    'main.ts': "import { SAVE } from './FILE';\nexport const idOf = () => SAVE(1)?.id ?? 0;",
    'a.test.ts': `import { idOf } from './main';
vi.mock('./FILE', () => import('./other.fake'));
it('is faked', () => expect(idOf()).toBe(3));`,
  },
  'a table tells null from undefined': {
    'FILE.ts': `export const SAVE = (row: { a?: string | null }): string | null | undefined => row.a;
export const show = () => SAVE({}) ?? 'none';`,
    'a.test.ts': `import { SAVE } from './FILE';
const rows = [{ a: null }];
it.each(rows)('gives it', (row) => expect(SAVE(row)).toBe(row.a));`,
  },
  'a test goes through every rule without naming one': {
    'FILE.ts': `export const rules = {
  SAVE(id: number): number {
    if (id === 0) throw new Error('no id');
    return id;
  },
};
export const handle = () => [rules.SAVE(1)];`,
    'all.test.ts': `import { rules } from './FILE';
it.each(Object.values(rules))('refuses 0', (rule) => expect(() => rule(0)).toThrow());`,
  },
  'a helper library stubs a whole class': {
    ...DESK,
    'a.test.ts': `${DESK_TEST}const sinon = { createStubInstance: <T>(Kind: new () => T): T => new (Proxy as any)({}, { get: () => () => {} }) };
const box = sinon;
it('posts', () => expect(post(box.createStubInstance(Ledger))).toBe('posted'));`,
  },
  'an automock holds the object two levels down': {
    'ledger.ts': DESK['FILE.ts'],
    'FILE.ts': `import { Ledger } from './ledger';
export const services = { books: { ledger: new Ledger() } };`,
    'main.ts': `import { services } from './FILE';
export const post = () => {
  services.books.ledger.SAVE(1);
  return 'posted';
};`,
    'a.test.ts': `import { post } from './main';
vi.mock('./FILE');
it('posts', () => expect(post()).toBe('posted'));`,
  },
};

/** With several settings, each is a run over what the last one wrote. */
async function suiteAfter(sources: Sources, settings: Settings, ...later: Settings[]) {
  const { project, options } = setUp(sources, { eager: false, ...settings });
  installVitest(project);
  for (const changes of [{}, ...later]) {
    const { texts } = await migrate({ ...options, ...changes });
    texts.forEach((text, file) => project.write(file, text));
  }
  const { errors, failed, passed } = runSuite(project, '--pool=threads');
  return { errors, failed: failed.map(({ name }) => name.split('/').at(-2)), passed };
}

test('tests that replace code out of plain sight still pass', async () => {
  const sources = Object.entries(CASES).flatMap(([title, files], index) =>
    Object.entries(files).map(([name, text]) =>
      [
        `src/${title.replaceAll(' ', '-')}/${name}`,
        name.includes('.test.') ? RUNNER + text : text,
      ].map((each) => each.replaceAll('SAVE', `save${index}`).replaceAll('FILE', `part${index}`)),
    ),
  );
  expect(
    await suiteAfter(Object.fromEntries(sources), {
      transforms: ['return-option', 'return-result', 'try-catch'],
    }),
  ).toEqual({ errors: [], failed: [], passed: Object.keys(CASES).length });
});

const OWN_RESULT = `export type Result<T, E> = { ok: true; value: T } | { ok: false; error: E };
export const ok = <T>(value: T): Result<T, never> => ({ ok: true, value });
export const err = <E>(error: E): Result<never, E> => ({ ok: false, error });
`;
const FIND = `export function find(id: string): { id: string } | null {
  return id === '' ? null : { id };
}`;
const SHOW =
  "import { find } from './find';\nexport const show = (id: string) => find(id)?.id ?? 'none';";

test.each<[string, Sources, Settings]>([
  [
    'no twin is imported from a module that a factory replaces',
    {
      'package.json': '{ "name": "sample", "main": "src/find.ts" }',
      'src/find.ts': FIND,
      'src/show.ts': SHOW,
      'src/a.test.ts': `${RUNNER}import { show } from './show';
vi.mock('./find', () => ({ find: () => ({ id: 'fake' }) }));
it('shows', () => expect(show('a')).toBe('fake'));`,
    },
    { transforms: ['return-option'], public: 'twin' },
  ],
  [
    'a setup file is a test, whatever its name',
    {
      'vitest.config.mjs': "export default { test: { setupFiles: ['./prepare.ts'] } };",
      'prepare.ts': "import { vi } from 'vitest';\nvi.mock('./src/find');",
      'src/find.ts': FIND,
      'src/show.ts': SHOW,
      'src/a.test.ts': `${RUNNER}import { show } from './show';
it('shows', () => expect(show('a')).toBe('none'));`,
    },
    { transforms: ['return-option'] },
  ],
  [
    'a test that the tsconfig leaves out makes a deeper function throw',
    Object.fromEntries(
      Object.entries(CASES['a deeper function is made to throw']).map(([name, text]) =>
        name.includes('.test.')
          ? [`test/${name}`, RUNNER + text.replaceAll("'./", "'../src/")]
          : [`src/${name}`, text],
      ),
    ),
    { transforms: ['return-result', 'try-catch'] },
  ],
  [
    'mocks are reset by a shared configuration',
    {
      'vitest.config.mjs': "import shared from './config/shared.mjs';\nexport default shared;",
      'config/shared.mjs': 'export default { test: { mockReset: true } };',
      'src/find.ts': FIND,
      'src/show.ts': SHOW,
      'src/a.test.ts': `${RUNNER}import { show } from './show';
vi.mock('./find');
it('shows', () => expect(show('a')).toBe('none'));`,
    },
    { transforms: ['return-option'] },
  ],
  [
    "the project's own Result is not loaded before the environment is set",
    {
      'src/kit.ts': `${OWN_RESULT}export const url = (globalThis as any).env.BASE;`,
      'src/prepare.ts': `function known(text: string): string {
  if (text === '') throw new Error('empty');
  return text;
}
Object.assign(globalThis, { env: { BASE: known('set') } });
export {};`,
      'src/a.test.ts': `${RUNNER}import './prepare';
import { url } from './kit';
it('has its URL', () => expect(url).toBe('set'));`,
    },
    { transforms: ['return-result'], target: 'own' },
  ],
  [
    "the project's own makers are not imported from a module that a factory replaces",
    {
      'src/kit.ts': `${OWN_RESULT}export const now = () => Date.now();`,
      'src/main.ts': `import { now } from './kit';
function due(days: number): number {
  if (days < 0) throw new Error('past');
  return now() + days;
}
export const handle = () => [due(1)];`,
      'src/a.test.ts': `${RUNNER}import { handle } from './main';
vi.mock('./kit', () => ({ now: () => 1 }));
it('is due', () => expect(handle()).toEqual([2]));`,
    },
    { transforms: ['return-result'], target: 'own' },
  ],
  [
    'a ladder stays for a stub that rejects with what only fits its class',
    {
      'src/files.ts': `class Locked extends Error {}
export type Failure = Locked;
export class Files {
  async open(id: number): Promise<number> {
    if (id === 0) throw new Locked();
    return id;
  }
}
export async function status(files: Files) {
  try {
    return await files.open(1);
  } catch (error) {
    if (error instanceof Locked) return 423;
    throw error;
  }
}`,
      'src/a.test.ts': `${RUNNER}import { type Failure, Files, status } from './files';
it('hands it on', async () => {
  const files = new Files();
  const failure: Failure = new Error('down');
  vi.spyOn(files, 'open').mockRejectedValue(failure);
  await expect(status(files)).rejects.toThrow('down');
});`,
    },
    { transforms: ['return-result'] },
  ],
])('%s', async (_, sources, settings) => {
  expect(await suiteAfter(sources, settings)).toEqual({ errors: [], failed: [], passed: 1 });
});

test('a catch stays when a second run widens a Result whose mock still rejects', async () => {
  const sources = {
    'src/load.ts': `export class Bad extends Error {}
export class Gone extends Error {}
export async function load(id: number): Promise<number> {
  if (id === 0) throw new Bad();
  if (id === 1) throw new Gone();
  return id;
}`,
    'src/main.ts': `import { Bad, Gone, load } from './load';
export async function status(id: number): Promise<number> {
  try {
    const found = await load(id);
    return found;
  } catch (error) {
    if (error instanceof Bad) return 400;
    if (error instanceof Gone) return 410;
    throw error;
  }
}`,
    'src/a.test.ts': `${RUNNER}import * as store from './load';
import { status } from './main';
it('is gone', async () => {
  vi.spyOn(store, 'load').mockRejectedValue(new store.Gone());
  expect(await status(2)).toBe(410);
});`,
  };
  expect(
    await suiteAfter(sources, { transforms: ['return-result'], errors: ['Bad'] }, { errors: [] }),
  ).toEqual({ errors: [], failed: [], passed: 1 });
});
