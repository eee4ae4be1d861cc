import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { DEFAULT_TRANSFORMS } from '../../src/catalog/transforms';
import type { SessionOptions } from '../../src/catalog/options';
import type { Session } from '../../src/plan/session';
import { COMPILER_OPTIONS, createProject, type Files } from '../support/project';

const { openSession } = createRequire(__filename)('../../dist/src/api/open-session.js');

const finder = (name: string) =>
  `export function ${name}(id: string): string | null {\n  return id === '' ? null : id;\n}\n`;
const user = (name: string) => `export const ${name}Or = (id: string) => ${name}(id) ?? 'none';\n`;
const used = (name: string) => finder(name) + user(name);
const manifest = (fields: object) => JSON.stringify({ name: 'sample', ...fields });

async function migrate(
  project: ReturnType<typeof createProject>,
  options: Partial<SessionOptions> = {},
) {
  const session: Session = await openSession({
    cwd: project.root,
    paths: [],
    ignore: [],
    transforms: ['return-option', 'return-result'],
    match: 'native',
    eager: false,
    errors: [],
    only: [],
    public: 'keep',
    ...options,
  });
  const plan = await session.plan();
  expect(plan.problems).toEqual([]);
  for (const { file, after } of await session.render(plan)) project.write(file, after.text);
  const skips = plan.sites.flatMap((site) => (site.status === 'skipped' ? site : []));
  const skipIn = (file: string) => {
    const site = skips.find((each) => each.file === file);
    return site && `${site.reason}: ${site.message}`;
  };
  return { session, plan, skipIn };
}

test('callers that the tsconfig leaves out change with the function, and still run', async () => {
  const project = createProject({
    'tsconfig.json': JSON.stringify({
      compilerOptions: {
        ...COMPILER_OPTIONS,
        rootDir: 'src',
        outDir: 'dist',
        paths: { '@app/*': ['./src/*'] },
      },
      include: ['src'],
    }),
    '.gitignore': 'dist',
    'src/find.ts': used('find'),
    'test/find.test.ts':
      "import { find as look } from '@app/find';\nexport const seen = [look('')];\n",
    'scripts/show.js':
      "const { find } = require('../dist/find');\nconsole.log(find(''), find('a') ?? 'b');\n",
  });
  project.tsc();
  const { plan } = await migrate(project);

  expect(plan.changes).toHaveLength(1);
  expect(plan.changes[0].sites[0]).toMatchObject({ file: 'src/find.ts', line: 1 });
  expect(project.read('test/find.test.ts')).toContain("[look('').toNull()]");
  expect(project.tsc().stdout).toBe('');
  expect(project.spawn(process.execPath, ['scripts/show.js']).stdout).toBe('null a\n');
});

test("a caller in the package's other project gets its own rewrites too, at their old places", async () => {
  const tsconfig = JSON.stringify({ compilerOptions: COMPILER_OPTIONS, include: ['.'] });
  const project = createProject({
    'src/tsconfig.json': tsconfig,
    'src/find.ts': used('find'),
    'test/tsconfig.json': tsconfig,
    'test/find.ts': `import { find } from '../src/find';
export const seen = [find('')];
export const port = (given: number | null) => (given != null ? given : 80);
`,
  });
  const { plan } = await migrate(project, { transforms: ['return-option', 'get-or-else'] });

  expect(plan.sites.filter(({ file }) => file === 'test/find.ts')).toMatchObject([
    { transform: 'get-or-else', status: 'rewritten', line: 3, column: 48 },
  ]);
  expect(project.read('test/find.ts')).toContain("[find('').toNull()]");
  expect(project.read('test/find.ts')).toContain('Option.fromNullable(given).getOrElse(() => 80)');
});

test('a caller that cannot be changed keeps the function as it is, and is named', async () => {
  const cases: [name: string, file: string, code: string, expected: RegExp][] = [
    [
      'ignored',
      'src/legacy/a.ts',
      "import { ignored } from '../ignored';\n[ignored('')];",
      /^caller-out-of-reach.*a\.ts:2, which is left out by --ignore/,
    ],
    [
      'outside',
      'test/b.ts',
      "import { outside } from '../src/outside';\n[outside('')];",
      /^caller-out-of-reach.*b\.ts:2, which is outside the given paths/,
    ],
    [
      'spied',
      'src/c.test.ts',
      "import * as all from './spied';\ndeclare const vi: any;\ndeclare function stub(mock: unknown): void;\nstub(vi.spyOn(all, 'spied'));",
      /^used-as-value.*c\.test\.ts:4/,
    ],
    [
      'mocked',
      'test/d.test.ts',
      "declare const vi: any;\nvi.mock('../src/mocked');\nexport {};",
      /^mocked.*d\.test\.ts:2/,
    ],
    [
      'picked',
      'src/e.ts',
      "import * as all from './picked';\nexport const run = (key: keyof typeof all) => all[key]('');",
      /^dynamic-caller.*e\.ts:2/,
    ],
    [
      'loaded',
      'src/f.ts',
      "export const all = import('./loaded').then((module) => Object.values(module));",
      /^dynamic-caller.*f\.ts:1/,
    ],
    [
      'shown',
      'src/G.vue',
      "<script setup>\nimport { shown } from './shown';\n</script>",
      /^unread-caller.*G\.vue:2/,
    ],
    [
      'typed',
      'src/h.ts',
      "import { typed } from './typed';\nexport type Found = ReturnType<typeof typed>;",
      /^derived-type.*h\.ts:2/,
    ],
  ];
  const files: Files = {};
  for (const [name, file, code] of cases)
    Object.assign(files, { [`src/${name}.ts`]: used(name), [file]: code });
  const { plan, skipIn } = await migrate(createProject(files), {
    paths: ['src'],
    ignore: ['legacy'],
  });

  expect(plan.changes).toEqual([]);
  for (const [name, , , expected] of cases) expect(skipIn(`src/${name}.ts`)).toMatch(expected);
});

test('a caller in a sibling package changes with the function', async () => {
  const config = JSON.stringify({
    compilerOptions: { ...COMPILER_OPTIONS, module: 'nodenext', outDir: 'dist', rootDir: 'src' },
    include: ['src'],
  });
  const project = createProject({
    'package.json': manifest({ private: true, workspaces: ['packages/*'] }),
    'tsconfig.json': undefined,
    'packages/core/package.json': manifest({ name: '@shop/core', main: 'dist/index.js' }),
    'packages/core/tsconfig.json': config,
    'packages/core/src/index.ts':
      "export { find as lookUp } from './find';\nexport * from './own';\n",
    'packages/core/src/find.ts': used('find'),
    'packages/core/src/own.ts': used('own'),
    'packages/web/package.json': manifest({ name: '@shop/web', private: true }),
    'packages/web/tsconfig.json': config,
    'packages/web/src/page.ts':
      "import { lookUp } from '@shop/core';\nexport const name = lookUp('a');\n",
  });
  await migrate(project, { public: 'change' });

  expect(project.read('packages/web/src/page.ts')).toContain("lookUp('a').toNull()");
  expect(project.read('packages/core/src/own.ts')).toContain('Option<string>');
});

const LIBRARY: Files = {
  'package.json': manifest({
    exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' } },
  }),
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      ...COMPILER_OPTIONS,
      declaration: true,
      noUnusedLocals: true,
      rootDir: 'src',
      outDir: 'dist',
    },
    include: ['src'],
  }),
  'src/index.ts':
    "export { find, parse as read } from './find';\nexport { open } from './shelf';\nexport { label } from './label';\n",
  'src/find.ts': `/** Finds a name. */\n${finder('find')}
export const parse = async (text: string, base = 10) => {
  if (text === '') throw new Error('empty');
  return parseInt(text, base);
};
`,
  'src/label.ts': `import { find } from './find';\n${used('hidden')}export const label = (id: string) => (find(id) === null ? hiddenOr(id) : id);\n`,
  'src/shelf.ts': `class Shelf {
  private readonly names = new Map([['a', 'Ada']]);

  take(key: string): string | undefined {
    return this.names.get(key);
  }
}

export const open = () => new Shelf();
export const first = () => open().take('a') ?? '';
`,
};

test('--public keep leaves what the entry points expose, even through a type', async () => {
  const project = createProject(LIBRARY);
  const { skipIn } = await migrate(project);

  expect([skipIn('src/find.ts'), skipIn('src/shelf.ts')]).toEqual([
    expect.stringMatching(/^public-api/),
    expect.stringMatching(/^public-api/),
  ]);
  expect(project.read('src/label.ts')).toContain('function hidden(id: string): Option<string>');
});

test('everything exported counts as public when the entry points lead to no source', async () => {
  const project = createProject({
    'package.json': manifest({ main: 'bundle/app.js' }),
    'src/find.ts': used('find'),
  });
  expect((await migrate(project)).skipIn('src/find.ts')).toMatch(/^public-api.*cannot be traced/);
});

test("a library's private helper stays if its public callers would all unwrap", async () => {
  const project = createProject({
    'package.json': manifest({ main: 'src/keys.ts' }),
    'src/keys.ts': `function known(key: string): string {
  if (key === '') throw new Error('no key');
  return key;
}
export const pick = (key: string) => [known(key)];
export const omit = (key: string) => ({ key: known(key) });
`,
  });
  expect((await migrate(project)).skipIn('src/keys.ts')).toMatch(/^no-gain: Only its own file/);
});

test("a library's private helper gives no Option that would be unwrapped and returned", async () => {
  const project = createProject({
    'package.json': manifest({ main: 'src/keys.ts' }),
    'src/keys.ts': `function known(key: string): string | null {
  return key === '' ? null : key;
}
export function pick(key: string): string | null {
  return known(key.trim());
}
`,
  });
  expect((await migrate(project)).skipIn('src/keys.ts')).toMatch(/^no-gain: Every call/);
});

test.each([
  [
    'a call that comes too soon is a bug',
    `let pool: string[] | undefined;
function pooled(): string[] {
  if (!pool) throw new Error('Pool not initialised');
  return pool;
}
export const open = () => [(pool = []), pooled()];`,
    /^only-bugs/,
  ],
  [
    'the same words about an argument are not',
    `function free(name: string): string {
  if (name === 'root') throw new Error('Already created');
  return name;
}
export const open = (name: string) => [free(name)];`,
    /^$/,
  ],
  [
    'a catch does not pay for an unwrap in a condition',
    `function isLong(name: string): boolean {
  if (name === '') throw new Error('no name');
  return name.length > 9;
}
export function open(name: string): void {
  try {
    if (isLong(name)) JSON.parse(name);
  } catch {
    JSON.parse('0');
  }
}`,
    /^no-gain/,
  ],
  [
    'Some would stand for a failure in a box',
    `function attempt(name: string): { cause: unknown } | undefined {
  return name === '' ? { cause: name } : undefined;
}
export const open = (name: string) => attempt(name)?.cause ?? 'fine';`,
    /^no-gain: It gives an error/,
  ],
])('%s', async (_, code, skip) => {
  const project = createProject({ 'src/keys.ts': `${code}\n` });
  expect((await migrate(project)).skipIn('src/keys.ts') ?? '').toMatch(skip);
});

test('a function in a benchmark stays as it was measured', async () => {
  const project = createProject({
    'src/speed.ts': `import { run } from 'mitata';
function known(key: string): string {
  if (key === '') throw new Error('no key');
  return key;
}
run(() => known('a'));
`,
  });
  expect((await migrate(project)).skipIn('src/speed.ts')).toMatch(/^no-gain: It is in a benchmark/);
});

test('a comment that only let a throw pass the linter goes with it', async () => {
  const project = createProject({
    'src/keys.ts': `function known(key: string): string {
  if (key === '') {
    // eslint-disable-next-line functional/no-throw-statements
    throw new Error('no key');
  }
  return key;
}
export const pick = (key: string) => [known(key)];
`,
  });
  await migrate(project);
  expect(project.read('src/keys.ts')).toContain(
    "{\n    return Result.err(new Error('no key'));\n  }",
  );
});

test('--public twin adds and exports twins, and the old names work as before', async () => {
  const project = createProject(LIBRARY);
  await migrate(project, { public: 'twin' });

  expect(project.read('src/index.ts')).toContain(
    '{ find, tryFind, parse as read, tryParse as tryRead }',
  );
  expect(project.read('src/label.ts')).toContain('tryFind(id).isNone()');
  expect(project.tsc().stdout).toBe('');
  const script = `const { find, tryFind, read, tryRead, open } = require('./dist');
    console.log(find(''), tryFind('a').value, open().take('b'), open().tryTake('a').value);
    read('').catch(async ({ name }) => console.log(name, (await tryRead('')).tag, await read('11', 2)));`;
  expect(project.spawn(process.execPath, ['-e', script]).stdout).toBe(
    'null a undefined Ada\nError err 3\n',
  );
  expect((await migrate(project, { public: 'twin' })).plan.changes).toEqual([]);
});

test('--public change lifts what is public, whatever its callers here do', async () => {
  const project = createProject(LIBRARY);
  await migrate(project, { public: 'change' });

  expect(project.read('src/find.ts')).toContain('Promise<Result<number, Error>>');
  expect(project.read('src/shelf.ts')).toContain('take(key: string): Option<string>');
  expect(project.tsc().stdout).toBe('');
});

const PARSER = `export class BadSyntax extends Error {}
export class OutOfStock extends Error {}

/** @throws If it is empty. */
export function parse(text: string): string {
  if (text === '') throw new BadSyntax();
  if (text === 'x') throw new OutOfStock();
  return text;
}
`;

test("a new error type breaks a caller's match, and stale JSDoc is pointed out", async () => {
  const project = createProject({
    'src/parse.ts': PARSER,
    'src/show.ts': `import { BadSyntax, OutOfStock, parse } from './parse';

export function show(text: string): string {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof BadSyntax) return 'syntax';
    if (error instanceof OutOfStock) return 'stock';
    throw error;
  }
}
`,
  });
  const { status, stderr } = project.adtshift('--write', '--transform', 'all');
  expect({ status, stderr }).toEqual({
    status: 0,
    stderr: expect.stringContaining('update the @throws'),
  });
  expect(project.tsc('--noEmit').stdout).toBe('');

  const widened = project.read('src/parse.ts').replace('| OutOfStock>', '| OutOfStock | Expired>');
  project.write(
    'src/parse.ts',
    `${widened}export class Expired extends Error { readonly at = 0; }\n`,
  );
  expect(project.tsc('--noEmit').stdout).toMatch(
    /^src\/show\.ts.*'Expired' does not satisfy the expected type 'never'/m,
  );
});

const MIXED = `${PARSER}${finder('find')}
export function name(id: string) {
  const found = find(id);
  if (found === null) return 'nobody';
  return found.toUpperCase();
}

export function changed(id: string) {
  let found = find(id);
  if (id === 'b') found = 'c';
  return found !== null ? found.length : 0;
}

export function orEmpty(text: string) {
  try {
    return parse(text);
  } catch {
    return '';
  }
}
`;

test.each([
  ['local', 'signatures'],
  ['signatures', 'local'],
])('no round trip appears when %s transforms run first and %s second', async (...order) => {
  const project = createProject({ 'src/main.ts': MIXED });
  for (const kind of order)
    await migrate(project, kind === 'local' ? { transforms: DEFAULT_TRANSFORMS } : {});

  const text = project.read('src/main.ts');
  expect(text).toMatch(/Result<string, BadSyntax \| OutOfStock>[^]*Option<string>/);
  expect(text).not.toMatch(/from\w+\(find|Result\.try|getOrThrow/);
  expect(project.tsc('--noEmit').stdout).toBe('');
});

test('each step compiles with just the steps that it needs', async () => {
  const project = createProject({
    'src/model.ts':
      'export interface User { name: string }\nexport const users = new Map<string, User>();\n',
    'src/main.ts': `import { users } from './model';
const inner = (id: string) => users.get(id);
const outer = (id: string) => inner(id.trim());
const apart = (id: string) => users.get(id);
export const a = (id: string) => outer(id)?.name;

export const b = (id: string) => apart(id)?.name;
`,
  });
  const { session, plan } = await migrate(project);

  const lifted = plan.changes.map(({ sites }) =>
    sites.flatMap(({ message }) => /^`(\w+)`/.exec(message)?.[1] ?? []),
  );
  expect(lifted).toEqual([['inner'], ['outer'], ['apart']]);
  expect(plan.changes[1].needs).toEqual([plan.changes[0]]);
  for (const change of plan.changes) {
    const updates = await session.render(plan, [...(change.needs ?? []), change]);
    expect(await session.newErrors(updates)).toEqual([]);
  }
});

test('a throw that an earlier run hid in a fallback is still lifted', async () => {
  const project = createProject({
    'src/main.ts': `class NoName extends Error {}
function need(name: string | null): string {
  if (name === null) throw new NoName();
  return name;
}
export const greet = (name: string | null) => \`Hello, \${need(name)}\`;
`,
  });
  await migrate(project, { transforms: DEFAULT_TRANSFORMS, eager: true });
  expect(project.read('src/main.ts')).toMatch(/getOrElse\(\(\) => {\s*throw/);
  await migrate(project);
  expect(project.read('src/main.ts')).toContain('.okOr(() => new NoName())');
});

test("a caller names a dependency's error class that only its callee imported", async () => {
  const project = createProject({
    'node_modules/replies/package.json': '{ "name": "replies" }',
    'node_modules/replies/index.d.ts': 'export class NotFound extends Error { status: 404 }\n',
    'src/find.ts': `import { NotFound } from 'replies';
export function find(id: string): string {
  if (id === '') throw new NotFound();
  return id;
}
`,
    'src/shout.ts': `import { find } from './find';
function shout(id: string): string {
  const found = find(id);
  if (found === "a") return found;
  return found.toUpperCase();
}
export const handler = (id: string) => [shout(id)];
`,
  });
  await migrate(project);

  expect(project.read('src/shout.ts')).toContain("import type { NotFound } from 'replies';");
  expect(project.read('src/shout.ts')).toContain('shout(id: string): Result<string, NotFound>');
  expect(project.tsc().stdout).toBe('');
});

test.each([
  ['mockObject', 'vi.mockObject(new Repo())'],
  ['a list of names', "Object.fromEntries(['check'].map((name) => [name, vi.fn()])) as any"],
])('a method that a test fakes with %s keeps its signature', async (_, fake) => {
  const project = createProject({
    'src/repo.ts': `export class Repo {
  check(id: string): void {
    if (id === '') throw new Error('no id');
  }
}
export const save = (repo: Repo, id: string) => [repo.check(id)];
`,
    'src/repo.test.ts': `import { Repo, save } from './repo';
declare const vi: any, it: any;
it('saves', () => save(${fake}, ''));
`,
  });
  const { skipIn } = await migrate(project);

  expect(skipIn('src/repo.ts')).toMatch(/^mocked.*repo\.test\.ts:3/);
});

test('a call with no named caller is said to be in a callback or at the top level', async () => {
  const project = createProject({
    'src/find.ts': `${used('find')}export const all = (ids: string[]) => ids.map((id) => find(id) ?? '');
export const first = find('a') ?? '';
`,
  });
  const { plan } = await migrate(project);

  const calls = plan.sites.flatMap(
    (site) => (site.status === 'rewritten' && site.lift?.calls) || [],
  );
  expect(calls.map((call) => call.caller?.name ?? call.within)).toEqual([
    'findOr',
    'a callback in all',
    'top-level code',
  ]);
});
