import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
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
  return { root, warnings, nameAt: (path = 'src/a.ts') => targetFor(join(root, path)).name };
}

const TWO = {
  'package.json': dependingOn('fp-ts', 'neverthrow'),
  ...installed('fp-ts', '2.16.0'),
  ...installed('neverthrow', '8.2.0'),
};

test.each(['dependencies', 'devDependencies', 'peerDependencies'])(
  'finds it in %s',
  async (key) => {
    const files = { 'package.json': manifest({ [key]: { effect: '*' } }) };
    const { nameAt, warnings } = await choose({ ...files, ...installed('effect', '3.22.0') });
    expect([nameAt(), warnings]).toEqual(['effect', []]);
  },
);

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
