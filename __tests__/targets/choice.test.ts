import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { DEFAULT_TRANSFORMS } from '../../src/catalog/transforms';
import { chooseTargets } from '../../src/plan/choose-targets';
import type { SessionOptions } from '../../src/catalog/options';
import { discover } from '../../src/project/discover';
import { COMPILER_OPTIONS, createProject, type Files, REPO } from '../support/project';

const CODE = 'export const port = (given: number | null) => (given != null ? given : 80);\n';

const manifest = (fields: object) => JSON.stringify({ name: 'sample', ...fields });
const dependingOn = (...names: string[]) =>
  manifest({ dependencies: Object.fromEntries(names.map((name) => [name, '*'])) });

/** Enough of a package to tell its version. */
const installed = (name: string, version: string) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, version }),
});

async function choose(files: Files, given: Partial<SessionOptions> = {}) {
  const { root } = createProject({ 'src/a.ts': CODE, ...files });
  const options: SessionOptions = {
    cwd: root,
    paths: [],
    ignore: [],
    transforms: DEFAULT_TRANSFORMS,
    match: 'native',
    eager: false,
    errors: [],
    only: [],
    public: 'keep',
    ...given,
  };
  const { targetFor, warnings } = await chooseTargets(discover(options), options);
  const targetAt = (path = 'src/a.ts') => targetFor(join(root, path));
  return { root, warnings, targetAt, nameAt: (path?: string) => targetAt(path).name };
}

const TWO = {
  'package.json': dependingOn('fp-ts', 'neverthrow'),
  ...installed('fp-ts', '2.16.0'),
  ...installed('neverthrow', '8.2.0'),
};

test.each(['dependencies', 'peerDependencies'])('finds it in %s', async (key) => {
  const files = { 'package.json': manifest({ [key]: { effect: '*' } }) };
  const { nameAt, warnings } = await choose({ ...files, ...installed('effect', '3.22.0') });
  expect([nameAt(), warnings]).toEqual(['effect', []]);
});

describe('a devDependency', () => {
  const files = {
    'package.json': manifest({ devDependencies: { effect: '*' } }),
    'src/a.test.ts': "import { Effect } from 'effect';\n",
    'scripts/build.ts': "import { Effect } from 'effect';\n",
    'src/types.ts':
      "import type { Option } from 'effect';\nimport { type Either } from 'effect';\n",
    ...installed('effect', '3.22.0'),
  };

  test('is not chosen for shipped code', async () => {
    const { nameAt, warnings } = await choose(files);
    expect(nameAt()).toBe('local');
    expect(warnings).toMatchObject([{ message: expect.stringContaining('only a devDependency') }]);
  });

  test('is chosen where shipped code loads it already', async () => {
    const bundled = { ...files, 'src/b.ts': "import * as O from 'effect/Option';\n" };
    const { nameAt, warnings } = await choose(bundled);
    expect([nameAt(), warnings]).toEqual(['effect', []]);
  });

  test('is written on request, with a warning', async () => {
    const { nameAt, warnings } = await choose(files, { target: 'effect' });
    expect(nameAt()).toBe('effect');
    expect(warnings).toMatchObject([{ message: expect.stringContaining('only for development') }]);
  });
});

test("ResultAsync follows the project's functions, unless a setting says", async () => {
  const wants = async (types: string[], given = {}) => {
    const { targetAt } = await choose(
      {
        'package.json': dependingOn('neverthrow'),
        'src/b.ts': types.map((type) => `declare function f(): ${type};`).join('\n'),
        ...installed('neverthrow', '8.2.0'),
      },
      given,
    );
    return targetAt().wantsAsyncClass ?? false;
  };
  const [own, promise] = ['ResultAsync<1, 2>', 'Promise<Result<1, 2>>'];
  expect(await wants([])).toBe(false);
  expect(await wants([own, own, promise])).toBe(true);
  expect(await wants([own, promise, promise])).toBe(false);
  expect(await wants([], { resultAsync: true })).toBe(true);
  expect(await wants([own], { resultAsync: false })).toBe(false);
});

describe("a project's own Result", () => {
  const PLAIN = 'export type Result<T, E> = { ok: true; value: T } | { ok: false; error: E };\n';
  const ownIn = async (text: string, more: Files = {}) =>
    (await choose({ 'src/result.ts': text, ...more })).targetAt().own;

  test('is read from interfaces, with its makers and its unwrap', async () => {
    const own = await ownIn(`
      interface Left<L> { readonly _tag: 'Left'; readonly left: L }
      type Right<R> = Readonly<{ _tag: 'Right'; right: R; left?: never }>;
      export type Outcome<E, A> = Left<E> | Right<A>;
      const good = <A>(a: A) => ({ _tag: 'Right' as const, right: a });
      export const Outcome = { good, bad<E>(left: E): Outcome<E, never> { return { _tag: 'Left', left }; } };
      export function must<E, A>(it: Outcome<E, A>): A {
        if (it._tag === 'Left') { throw it.left; } // as it is
        return it.right;
      }`);
    expect(own).toMatchObject({
      errorFirst: true,
      discriminant: '_tag',
      ok: { tag: 'Right', field: 'right', maker: { imported: 'Outcome', member: 'good' } },
      err: { tag: 'Left', field: 'left', maker: { imported: 'Outcome', member: 'bad' } },
      unwrap: { imported: 'must' },
    });
  });

  test('has no maker or unwrap that does anything more', async () => {
    const own = await ownIn(`${PLAIN}
      export const ok = <T>(value: T = 1 as T) => ({ ok: true, value });
      export function err<E>(error: E) { console.error(error); return { ok: false, error }; }
      export function unwrap<T>(r: Result<T, string>) { if (!r.ok) throw new Error(r.error); return r.value; }`);
    expect(own).toMatchObject({ ok: { maker: undefined }, err: { maker: undefined } });
    expect(own?.unwrap).toBeUndefined();
  });

  test('is not the type of one reply, or that of a test', async () => {
    expect(await ownIn(PLAIN.replace('Result', 'Reply'))).toBeUndefined();
    expect(await ownIn('', { 'src/a.test.ts': PLAIN })).toBeUndefined();
  });

  test('is one of several only by a setting', async () => {
    const files = { 'src/one.ts': PLAIN, 'src/two.ts': PLAIN };
    const { nameAt, warnings } = await choose(files);
    expect(nameAt()).toBe('local');
    expect(warnings[0].message).toContain('src/one.ts and src/two.ts each declare a Result');
    const { targetAt, root } = await choose(files, { resultModule: 'src/two.ts' });
    expect(targetAt().own?.files).toEqual([join(root, 'src/two.ts')]);
  });

  test('of another form is named in a warning', async () => {
    const { nameAt, warnings } = await choose({ 'src/r.ts': 'export class Result<T, E> {}' });
    expect([nameAt(), warnings[0].file]).toEqual(['local', 'src/r.ts']);
  });

  test('comes from the sibling package that the code takes it from', async () => {
    const { targetAt } = await choose({
      'package.json': manifest({ workspaces: ['*'] }),
      'core/package.json': manifest({ name: '@shop/core' }),
      'core/result.ts': PLAIN,
      'api/package.json': manifest({ name: 'api', dependencies: { '@shop/core': '*' } }),
      'api/a.ts': "import type { Result } from '@shop/core/result';",
    });
    expect(targetAt('api/a.ts').own?.type.from).toBe('@shop/core/result');
  });

  test.each([
    [{ target: 'own' }, 'exports no Result such as'],
    [{ resultModule: 'src/b.ts' }, 'The Result module src/b.ts does not exist.'],
    [{ resultModule: 'src/a.ts' }, 'src/a.ts exports no type that adtshift can write'],
  ] as const)('stops at %j', async (given, message) => {
    await expect(choose({}, given)).rejects.toThrow(message);
  });
});

test('ignores a library that is installed only for another package', async () => {
  expect((await choose(installed('effect', '4.2.1'))).nameAt()).toBe('local');
});

test('looks past a package.json that only sets the module type', async () => {
  const { nameAt } = await choose({
    'package.json': dependingOn('fp-ts'),
    'src/package.json': '{ "type": "module" }',
    ...installed('fp-ts', '2.16.0'),
  });
  expect(nameAt()).toBe('fp-ts');
});

test('asks which of several to write', async () => {
  const chooseTarget = vi.fn(async () => 'neverthrow' as const);
  const { root, nameAt } = await choose(TWO, { chooseTarget });
  expect(nameAt()).toBe('neverthrow');
  expect(chooseTarget.mock.calls).toEqual([[['fp-ts', 'neverthrow'], join(root, 'package.json')]]);
});

test('does not ask when --target says, or when no Option will be written', async () => {
  expect((await choose(TWO, { target: 'fp-ts' })).nameAt()).toBe('fp-ts');
  expect((await choose(TWO, { transforms: ['exhaustive'] })).nameAt()).toBe('local');
});

test('warns when the chosen library is installed and not listed', async () => {
  const { warnings } = await choose(installed('fp-ts', '2.16.0'), { target: 'fp-ts' });
  expect(warnings).toEqual([
    { file: 'package.json', message: expect.stringContaining('does not list fp-ts') },
  ]);
});

test.each<[string, Files, Partial<SessionOptions>, string]>([
  [
    'several libraries',
    TWO,
    {},
    'package.json depends on fp-ts and neverthrow. Say which to write with --target.',
  ],
  [
    'one that is not installed',
    { 'pnpm-lock.yaml': '' },
    { target: 'true-myth' },
    'true-myth is not installed. Run `pnpm add true-myth@9`.',
  ],
  [
    'another major version',
    { 'package.json': dependingOn('neverthrow'), ...installed('neverthrow', '6.1.0') },
    {},
    'neverthrow 6.1.0 is installed, and adtshift writes code for neverthrow 8. Run `npm install neverthrow@8`, or pass --target local.',
  ],
  [
    'too old a minor version',
    installed('fp-ts', '2.9.5'),
    { target: 'fp-ts' },
    'fp-ts 2.9.5 is installed, and adtshift writes code for fp-ts 2.10+. Run `npm install fp-ts@2`.',
  ],
])('stops at %s', async (_, files, options, message) => {
  await expect(choose(files, options)).rejects.toThrow(message);
});

test('the command exits 2 and writes nothing', () => {
  const project = createProject({ 'src/a.ts': CODE, ...TWO });
  const { status, stderr } = project.adtshift('--write');
  expect([status, project.read('src/a.ts')]).toEqual([2, CODE]);
  expect(stderr).toContain('fp-ts and neverthrow');
});

test('each package of a monorepo gets its own library, at its own version', () => {
  const compilerOptions = { ...COMPILER_OPTIONS, module: 'preserve' };
  const member = (name: string, fields: object, header = '') => ({
    [`packages/${name}/package.json`]: manifest({ name, ...fields }),
    [`packages/${name}/src/a.ts`]: header + CODE,
  });
  const header = "import * as Option from 'effect/Option';\n";
  const both = { dependencies: { 'fp-ts': '*', 'purify-ts': '*' } };
  const project = createProject({
    'package.json': manifest({ workspaces: ['packages/*'] }),
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['packages'] }),
    ...member('old', { dependencies: { effect: '3' } }, header),
    ...member('new', { dependencies: { effect: '4' } }, header),
    ...member('both', { ...both, adtshift: { target: 'purify-ts' } }),
    ...member('none', {}),
  });
  const links = [
    ['packages/old', 'effect', 'effect3'],
    ['.', 'effect', 'effect'],
    ['.', 'fp-ts', 'fp-ts'],
    ['.', 'purify-ts', 'purify-ts'],
  ];
  for (const [directory, name, folder] of links) {
    const modules = join(project.root, directory, 'node_modules');
    mkdirSync(modules, { recursive: true });
    symlinkSync(join(REPO, 'node_modules', folder), join(modules, name), 'junction');
  }

  const { status, stderr } = project.adtshift('--write');
  expect(status, stderr).toBe(0);
  expect(stderr.replace(/\s+/g, ' ')).toContain('Target: purify-ts, effect, local.');
  const codeOf = (name: string) => project.read(`packages/${name}/src/a.ts`);
  expect(codeOf('old')).toContain('Option.fromNullable(given).pipe(');
  expect(codeOf('new')).toContain('Option.fromNullishOr(given).pipe(');
  expect(codeOf('both')).toContain('Maybe.fromNullable(given).orDefault(80)');
  expect(codeOf('none')).toContain('Option.fromNullable(given).getOrElse(');
});
