import { createRequire } from 'node:module';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import type { Site } from '../src/plan/plan';
import type { Session } from '../src/plan/session';
import { compile, typeErrors } from './support/migration/compile';
import { type Settings, setUp, type Sources } from './support/migration/set-up';
import { BIN, createProject } from './support/project';

const built = (path: string) => createRequire(__filename)(`../dist/${path}.js`);
const open = (options: unknown): Promise<Session> =>
  built('src/api/open-session').openSession(options);

const outcomes = (sites: readonly Site[]) =>
  sites.map((site) => `${site.file}:${site.line} ${'reason' in site ? site.reason : site.status}`);

const COMPILERS = [
  ['the native compiler', '', []],
  ['TypeScript 6', '/no/such/tsc', [/^Verified with TypeScript 6.*could not start/]],
  [
    'TypeScript 6, after a crash',
    join(__dirname, 'support/crashing-compiler.cjs'),
    [/^Verified with TypeScript 6.*stopped \(SIGKILL\)/],
  ],
] as const;

afterEach(() => void vi.unstubAllEnvs());

const DECLARED = `declare function assertText(value: unknown): asserts value is string;
declare function log(value: unknown): void;
`;
/** As an Option, the two objects are no longer given each other's properties. */
const WIDENS = 'radius != null ? { radius } : { missing: true }';

/** Each line that holds a site ends in what becomes of it. */
const CASES: Sources = {
  'src/old-error.ts': `${DECLARED}export function read(id: unknown, port: number | null, host: string | null) {
  const broken: number = 'an error that was here before, after an 😀';
  if (port != null) log(port); // rewritten
  if (id !== undefined) assertText(id); // type-error
  if (host != null) log(host + broken); // rewritten
  const text: string | undefined = id;
  log(text);
}
`,
  'src/far-cause.ts': `${DECLARED}export function read(id: unknown, port: number | null): string | undefined {
${'if (port != null) log(port); // rewritten\n'.repeat(3)}if (id !== undefined) assertText(id); // type-error
${'if (port != null) log(port); // rewritten\n'.repeat(9)}return id;
}
`,
  'src/method.ts': `${DECLARED}export class Reader {
  constructor(port: number | null) {
    if (port != null) log(port); // rewritten
  }
  read(id: unknown): string | undefined {
    if (id !== undefined) assertText(id); // type-error
    return id;
  }
}
`,
  'src/shape.ts': `export function shape(radius: number | null) {
  return ${WIDENS}; // type-changed
}
`,
  'src/shape-alias.ts': `import { shape as made } from './shape';
export const unit = () => made(1);
`,
  'src/shape-users.ts': `import { shape } from './shape';
import { unit } from './shape-alias';
export function isMissing(radius: number | null): boolean | undefined {
  return radius != null ? shape(radius).missing : false; // rewritten
}
export function handedOn(radius: number | null) {
  const size = radius != null ? radius : 1; // rewritten
  return [size, unit()] as const;
}
`,
  'src/nameless.ts': `export default function (radius: number | null) {
  return ${WIDENS}; // type-changed
}
export class Shapes {
  [Symbol.match](radius: number | null) {
    return ${WIDENS}; // type-changed
  }
}
declare const radius: number | null;
export const [size] = [${WIDENS}]; // type-changed
`,
};

const EXPECTED = Object.entries(CASES)
  .sort(([a], [b]) => (a < b ? -1 : 1))
  .flatMap(([file, text]) =>
    text.split('\n').flatMap((line, index) => {
      const [, outcome] = / \/\/ ([\w-]+)$/.exec(line) ?? [];
      return outcome ? `${file}:${index + 1} ${outcome}` : [];
    }),
  );

function errorsOf(root: string) {
  const program = compile(root);
  const files = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(root));
  return files.flatMap((file) => typeErrors(program, file)).map((each) => each.split(': ')[1]);
}

test.each(COMPILERS)('%s backs out what is at fault, and nothing else', async (_, tsc, said) => {
  vi.stubEnv('ADTSHIFT_TSC', tsc);
  const { project, options } = setUp(CASES, {});
  const before = errorsOf(project.root);
  expect(before).toHaveLength(1);

  const session = await open(options);
  const plan = await session.plan();
  expect(outcomes(plan.sites)).toEqual(EXPECTED);
  expect(plan.warnings.map(({ message }) => message)).toEqual(
    said.map((pattern) => expect.stringMatching(pattern)),
  );
  for (const { file, after } of await session.render(plan)) project.write(file, after.text);
  expect(errorsOf(project.root)).toEqual(before);
  expect((await (await open(options)).plan()).changes).toEqual([]);
});

test.each(COMPILERS.slice(0, 2))('%s checks all that can see a hand edit', async (_, tsc) => {
  vi.stubEnv('ADTSHIFT_TSC', tsc);
  const { options } = setUp(
    {
      'src/a.ts': 'export const size = () => 1;\n',
      'src/b.ts': "export * from './a';\n",
      'src/c.ts': "import { size } from './b';\nexport const n: number = size();\n",
      'src/d.ts': "import './a';\nexport const old: number = '';\n",
    },
    {},
  );
  const session = await open(options);
  const edited = (text: string) =>
    session.newErrors([
      { file: 'src/a.ts', before: undefined, after: { text, charset: 'utf8', bom: false } },
    ]);
  expect(await edited('export const size = () => 2;\n')).toEqual([]);
  expect(await edited("export const size = () => '';\n")).toMatchObject([
    { file: 'src/c.ts', line: 2, column: 14 },
  ]);
  expect(await edited('export const size = () => (;\n')).toContainEqual(
    expect.objectContaining({ file: 'src/a.ts', line: 1 }),
  );
});

test.each<[Settings['compilerOptions'], string[]]>([
  [{ module: 'commonjs', moduleResolution: 'node10', esModuleInterop: false }, []],
  [
    { target: 'es5' },
    ['Verified with TypeScript 6, which is slower: the native compiler has no target ES5.'],
  ],
])('options that TypeScript 7 has removed: %j', async (removed, warnings) => {
  const { options } = setUp(
    {
      'src/assert.ts': DECLARED.replaceAll('declare', 'export declare'),
      'src/a.ts': `import { assertText, log } from 'src/assert';
export function read(id: unknown, port: number | null): string | undefined {
  if (port != null) log(port);
  if (id !== undefined) assertText(id);
  return id;
}
`,
    },
    { compilerOptions: { ...removed, baseUrl: '.' } },
  );
  const plan = await (await open(options)).plan();
  expect(outcomes(plan.sites)).toEqual(['src/a.ts:3 rewritten', 'src/a.ts:4 type-error']);
  expect(plan.warnings.map(({ message }) => message)).toEqual(warnings);
});

test('a rewrite whose edits overlap is backed out alone', async () => {
  const { head } = built('transforms/head');
  const { examine } = head;
  const spy = vi.spyOn(head, 'examine').mockImplementation((node, file) => {
    const rewrite = examine(node, file);
    const isPlanted = rewrite && String(rewrite.edits[0].source.text).includes('twice');
    return isPlanted ? { ...rewrite, edits: [...rewrite.edits, ...rewrite.edits] } : rewrite;
  });
  const source = 'export const once = (xs: number[]) => (xs.length > 0 ? xs[0] : 0);\n';
  const { options } = setUp(
    { 'src/a.ts': source, 'src/b.ts': source.replace('once', 'twice') },
    {},
  );
  const plan = await (await open(options)).plan().finally(() => spy.mockRestore());
  expect(outcomes(plan.sites)).toEqual(['src/a.ts:1 rewritten', 'src/b.ts:1 edits-overlap']);
});

test('a bug in one transform on one file skips that file, and the run goes on', () => {
  const source = 'export const first = (xs: number[]) => (xs.length > 0 ? xs[0] : 0);\n';
  const project = createProject({ 'src/lucky.ts': source, 'src/unlucky.ts': source });
  const preload = join(__dirname, 'support/break-head.cjs');
  const run = project.spawn(process.execPath, ['--require', preload, BIN, '--write']);

  expect(run.status).toBe(2);
  expect(run.stderr).toMatch(/unlucky\.ts.*bug in adtshift.*planted fault/);
  expect(project.read('src/unlucky.ts')).toBe(source);
  expect(project.read('src/lucky.ts')).toContain('Option.head(xs)');
});

test('an edit that widens an inferred type takes no good site of another file with it', () => {
  const project = createProject({
    'src/mode.ts': `export function modeOf(saved: { dark: boolean } | null) {
  if (saved != null) return [saved.dark] as const;
  return [];
}
export const kind = (n: number | null) => (n != null ? { n } : { none: true });
`,
    'src/user.ts': `import { kind } from './mode';
export const size = (n: number | null): number => (n != null ? n : (kind(1).n ?? 0));
`,
  });
  expect(project.adtshift('--write').status).toBe(0);
  expect(project.read('src/user.ts')).toContain('getOrElse');
  expect(project.typeErrors()).toBeNull();
  expect(project.adtshift('--check').status).toBe(0);
});
