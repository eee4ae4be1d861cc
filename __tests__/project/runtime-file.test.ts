import { expect, test } from 'vitest';
import { runtimeText } from '../../src/project/runtime/text';
import { createProject, type Files } from '../support/project';
import { json, MODULE, modules, open, openNew, tsconfig } from './workspace';

const OURS = '// adtshift runtime, format 1\nexport const edited = true;\n';
const CJS = 'module.exports = 1;';
const NO_CONFIG = { 'tsconfig.json': undefined };
const including = (options: object, ...include: string[]) => ({
  'tsconfig.json': tsconfig(options, { include }),
});

const TWO_APPS = {
  ...NO_CONFIG,
  ...modules('client/src/a.ts', 'server/src/a.ts', 'server/src/b.ts', 'shared/a.ts'),
  'client/tsconfig.json': tsconfig({ noEmit: true }, { include: ['src', '../shared'] }),
  'server/tsconfig.json': tsconfig(
    { composite: true, rootDir: '..' },
    { include: ['src', '../shared'] },
  ),
};

const CHECKS = { noEmit: true, jsx: 'preserve' };
const OWN_TESTS_CONFIG = {
  ...modules('src/b.ts'),
  'tests/a.ts': "import '../src/b';",
  'tests/tsconfig.json': tsconfig({ outDir: '../out' }, { include: ['.'] }),
};
const DEMO = {
  ...modules('lib/a.ts'),
  'src/demo.ts': "import '../lib/a';",
  ...including(CHECKS, 'src', 'lib'),
};
const CORE = {
  ...modules('core/a.ts'),
  'src/demo.ts': "import '@/core/a';",
  ...including(CHECKS, 'src', 'core'),
};
const SITE = {
  'package.json': json({ main: 'dist/a.js' }),
  'index.html': '<script type="module" src="/src/demo.ts"></script>',
};

test.each<[string, string, Files]>([
  ['client/src/a.ts', 'shared/adt.ts', TWO_APPS],
  ['server/src/a.ts', 'server/src/adt.ts', TWO_APPS],
  ['shared/a.ts', 'shared/adt.ts', TWO_APPS],
  ['src/in/a.ts', 'src/adt.ts', {}],
  ['src/in/a.ts', 'src/in/adt.ts', including({ outDir: 'out' }, 'src')],
  ['src/in/a.ts', 'src/adt.ts', including({ outDir: 'out', rootDir: 'src' }, 'src')],
  ['test/a.ts', 'src/adt.ts', { ...modules('src/b.ts'), ...including({}, 'src', 'test') }],
  ['test/a.ts', 'src/adt.ts', modules('src/b.ts')],
  ['app/a.ts', 'adt.ts', { ...modules('ui/b.ts'), ...including({}, '**/*') }],
  ['app/a.ts', 'app/adt.ts', { ...modules('ui/b.ts'), ...including({}, 'app', 'ui') }],
  ['src/a.ts', 'src/adt-runtime.ts', modules('src/adt.ts')],
  ['src/a.ts', 'src/adt-runtime.ts', modules('src/adt/index.ts')],
  ['src/a.ts', 'src/util/option.ts', { 'src/util/option.ts': OURS }],
  ['p/b/a.ts', 'p/b/adt.ts', { 'p/b/package.json': '{}', 'p/adt.ts': OURS, ...including({}, 'p') }],
  ['src/a.cts', 'src/adt.ts', modules('src/b.ts')],
  ['lib/a.js', 'lib/adt.js', { ...NO_CONFIG, 'lib/a.js': CJS, 'index.js': CJS }],
  ['a.mjs', 'adt.mjs', { ...NO_CONFIG, 'b.js': CJS }],
  ['a.cjs', 'adt.cjs', { ...NO_CONFIG, 'package.json': json({ type: 'module' }) }],
  ['src/a.js', 'src/adt-js.js', modules('src/b.ts')],
  // Not where it would be a route or a test.
  ['pages/a.tsx', 'adt.ts', { ...modules('pages/api/b.ts'), ...including(CHECKS, '**/*') }],
  ['pages/a.tsx', 'adt.ts', including(CHECKS, 'pages')],
  ['pages/a.tsx', 'ui/adt.ts', { ...modules('ui/b.ts'), ...including(CHECKS, 'pages', 'ui') }],
  [
    'jobs/a.ts',
    'adt.ts',
    {
      ...including(CHECKS, 'jobs'),
      'run.mjs':
        "for (const name of readdirSync('./dist/jobs')) await import(`./dist/jobs/${name}`);",
    },
  ],
  ['src/pages/a.tsx', 'src/adt.ts', including(CHECKS, 'src/pages')],
  ['app/a.tsx', 'adt.ts', including(CHECKS, '**/*')],
  ['app/routes/a.tsx', 'app/adt.ts', including(CHECKS, 'app')],
  ['api/a.mjs', 'adt.mjs', NO_CONFIG],
  ['api/src/a.ts', 'api/src/adt.ts', including({}, 'api')],
  ['tests/a.test.ts', 'adt.ts', including({}, 'tests')],
  ['src/__tests__/a.ts', 'src/adt.ts', including({}, 'src')],
  ['test/a.mjs', 'adt.mjs', NO_CONFIG],
  ['tests/a.ts', 'src/adt.ts', OWN_TESTS_CONFIG],
  ['src/a.ts', 'src/adt.ts', { 'tests/adt.ts': OURS, ...including({}, 'src', 'tests') }],
  // Where the migrated code's own build holds it.
  ['lib/a.ts', 'lib/adt.ts', DEMO],
  ['src/demo.ts', 'lib/adt.ts', DEMO],
  ['lib/a.ts', 'lib/adt.ts', { ...DEMO, 'src/demo.ts': MODULE }],
  [
    'lib/b.ts',
    'src/adt.ts',
    { ...DEMO, 'src/demo.ts': MODULE, 'lib/b.ts': "import '../src/demo';" },
  ],
  [
    'core/a.ts',
    'core/adt.ts',
    { ...CORE, 'tsconfig.build.json': tsconfig({}, { include: ['core'] }) },
  ],
  ['core/a.ts', 'core/adt.ts', { ...CORE, 'package.json': json({ files: ['core'] }) }],
  ['core/a.ts', 'core/adt.ts', { ...CORE, ...SITE }],
  ['src/demo.ts', 'core/adt.ts', { ...CORE, ...SITE }],
])('%s imports %s (%#)', (file, expected, files) => {
  const { root } = createProject({ ...modules(file), ...files });
  for (const paths of [[file], ['.']]) {
    const runtime = open(root, { paths }).runtimeOf(file);
    expect(runtime.path).toBe(expected);
    expect(runtime.create === undefined).toBe(expected in files);
    expect(runtime.obstacle).toBeUndefined();
  }
});

test('--runtime is taken as given, but never over a foreign file', () => {
  const { root } = createProject(modules('src/a.ts', 'src/b.ts'));
  const runtimeAt = (runtime: string) => open(root, { runtime }).runtimeOf('src/a.ts');
  expect(runtimeAt('src/new/fp.ts').path).toBe('src/new/fp.ts');
  expect(() => runtimeAt('src/b.ts')).toThrow('src/b.ts exists and is not an adtshift runtime');
  expect(() => runtimeAt('src')).toThrow('--runtime needs a file name');
});

test('a runtime of a newer format is an error', () => {
  const found = openNew({ ...modules('src/a.ts'), 'src/adt.ts': OURS.replace('1', '3') });
  expect(() => found.runtimeOf('src/a.ts')).toThrow('src/adt.ts is a runtime of format 3');
});

test('a composite project that lists its files cannot take a runtime', () => {
  const found = openNew({ ...modules('a.ts'), ...including({ composite: true }, 'a.ts') });
  expect(found.runtimeOf('a.ts').obstacle).toContain('does not include the runtime adt.ts');
});

test('a build that only takes a runtime among its routes asks for a place', () => {
  const found = openNew({
    ...modules('routes/a.ts'),
    ...including({ rootDir: 'routes' }, 'routes'),
  });
  expect(found.runtimeOf('routes/a.ts').obstacle).toContain('may be loaded as a route or a test');
});

test('every dialect compiles, has the types of the original and gives its results', () => {
  const use = `const port = Option.fromNullable([8].find((n) => n > 1));
export const all = {
  a: port.getOrElse(() => 'none'),
  b: port.map((n) => [n]).match({ some: (list) => list, none: () => null }),
  c: port.isSome() ? port.value : false,
  d: Option.head(['']).filter(Boolean).toUndefined(),
  e: Result.try((): number => JSON.parse('{')).match({ ok: (n) => n, err: () => 'bad' }),
  f: Result.ok(1).flatMap((n) => Result.err([n])).getOrElse((error) => error),
  g: await Result.tryAsync(async () => port.tag).then((result) => result.getOrThrow()),
};`;
  const from = (path: string) => `import { Option, Result } from '${path}';\n${use}`;
  const project = createProject({
    'tsconfig.json': tsconfig({
      module: 'nodenext',
      verbatimModuleSyntax: true,
      checkJs: true,
      declaration: true,
      rootDir: 'src',
      outDir: 'out',
    }),
    'src/ts.mts': runtimeText({ dialect: 'typescript' }, 'ts.mts'),
    'src/cts.cts': runtimeText({ dialect: 'typescript-commonjs' }, 'cts.cts'),
    'src/esm.mjs': runtimeText({ dialect: 'esm' }, 'esm.mjs'),
    'src/cjs.cjs': runtimeText({ dialect: 'commonjs' }, 'cjs.cjs'),
    'src/use-ts.mts': from('./ts.mjs'),
    'src/use-cts.mts': `import adt from './cts.cjs';\nconst { Option, Result } = adt;\n${use}`,
    'src/use-esm.mts': from('./esm.mjs'),
    'src/use-cjs.mts': from('./cjs.cjs'),
  });
  expect(project.tsc().stdout).toBe('');
  for (const name of ['cts', 'esm', 'cjs']) {
    expect(project.read(`out/use-${name}.d.mts`)).toBe(project.read('out/use-ts.d.mts'));
    const print = `import('./out/use-${name}.mjs').then((m) => console.log(JSON.stringify(m.all)))`;
    const { stdout } = project.spawn(process.execPath, ['-e', print]);
    expect(JSON.parse(stdout)).toEqual({ a: 8, b: [8], c: 8, e: 'bad', f: [1], g: 'some' });
  }
});
