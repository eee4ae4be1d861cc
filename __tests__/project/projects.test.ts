import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createProject } from '../support/project';
import { build, COMMON_JS, GLOBALS, JS_MODULE, migrate, node, TS_MODULE } from './command';
import { json, tsconfig } from './workspace';

const EMIT = { rootDir: 'src', outDir: 'out' };

test('each package of a run follows its own settings', () => {
  const configs = {
    nodenext: tsconfig({ ...EMIT, module: 'nodenext' }),
    loose: tsconfig({ ...EMIT, strict: false }),
    commented: `// Shared settings.\n{ "extends": "../base.json", /* here */ "include": ["src",],
      "compilerOptions": { "rootDir": "src", "outDir": "out" } }`,
    strictest: tsconfig({
      ...EMIT,
      declaration: true,
      erasableSyntaxOnly: true,
      exactOptionalPropertyTypes: true,
      isolatedModules: true,
      noFallthroughCasesInSwitch: true,
      noImplicitOverride: true,
      noImplicitReturns: true,
      noPropertyAccessFromIndexSignature: true,
      noUncheckedIndexedAccess: true,
      noUnusedLocals: true,
      noUnusedParameters: true,
    }),
    old: tsconfig({
      ...EMIT,
      target: 'es5',
      lib: ['es5'],
      moduleResolution: 'node',
      baseUrl: '.',
      downlevelIteration: true,
      esModuleInterop: false,
      importsNotUsedAsValues: 'remove',
      suppressImplicitAnyIndexErrors: true,
    }),
  };
  const names = Object.keys(configs);
  const project = createProject({ 'tsconfig.json': undefined, 'base.json': tsconfig({}, {}) });
  for (const [name, config] of Object.entries(configs)) {
    project.write(`${name}/package.json`, json(name === 'nodenext' ? { type: 'module' } : {}));
    project.write(`${name}/tsconfig.json`, config);
    project.write(`${name}/src/globals.d.ts`, GLOBALS);
    project.write(`${name}/src/a.ts`, TS_MODULE);
  }

  const { status, stderr, rewritten } = migrate(project);

  expect(status, stderr).toBe(0);
  expect(rewritten).toEqual(names.map((name) => `${name}/src/a.ts`).sort());
  // TypeScript 6 builds the old project once the options that it removed are gone.
  const stillKnown = configs.old.replace(/,"importsNotUsedAsValues".*?true/, '');
  project.write(
    'old/tsconfig.json',
    stillKnown.replace('"target"', '"ignoreDeprecations":"6.0",$&'),
  );
  build(project, '-b', ...names);
  for (const name of names) expect(node(project, `${name}/out/a.js`)).toBe('hello \n');
});

test("a solution-style root, as in Vite's template, with paths and a circular alias", () => {
  const bundler = {
    module: 'esnext',
    moduleResolution: 'bundler',
    allowImportingTsExtensions: true,
    verbatimModuleSyntax: true,
    noEmit: true,
  };
  const project = createProject({
    'package.json': json({ type: 'module' }),
    'tsconfig.json': json({
      files: [],
      references: [{ path: './tsconfig.app.json' }, { path: './tsconfig.node.json' }],
    }),
    'tsconfig.app.json': tsconfig({ ...bundler, paths: { 'app/*': ['./src/*'] } }),
    'tsconfig.node.json': tsconfig(bundler, { include: ['vite.config.ts', 'src/globals.d.ts'] }),
    'vite.config.ts': TS_MODULE,
    'src/globals.d.ts': GLOBALS,
    'src/main.ts': "import './ui/a.ts';",
    'src/user.ts':
      "import { show } from './ui/a.ts';\nexport declare const user: { name: string } | undefined;\nshow();",
    'src/ui/a.ts':
      "import { user } from 'app/user';\nexport function show() {\n  if (user) {\n    console.log(user.name);\n  }\n}\n",
  });
  expect(migrate(project).rewritten).toEqual(['src/ui/a.ts', 'vite.config.ts']);
  expect(project.read('src/ui/a.ts')).toMatch(/^import { Option } from '..\/adt.ts';/);
  build(project, '-b');
});

/** Each of these would behave differently as an Option, for a caller that the types do not show. */
const NEEDS_TYPES = `
/** @param {{ id: number } | null} user */
function truthy(user = { id: 1 }) {
  if (user) {
    console.log('truthy', user);
  }
}
function defined(value = 1) {
  if (value !== undefined) {
    console.log('defined', value);
  }
}
function first(list = [1]) {
  return list.length > 0 ? list[0] : 'empty';
}
for (const value of [0, '', null, undefined]) {
  truthy(value);
  defined(value);
}
console.log(first([undefined]), first('ab'), first({}));
`;

test('plain JavaScript runs in plain Node afterwards, and a later run reuses its runtime', () => {
  const sources = {
    'cjs/a.js': `'use strict';\n${COMMON_JS}`,
    'cjs/b.mjs': JS_MODULE,
    'esm/a.js': JS_MODULE,
    'esm/b.cjs': COMMON_JS,
  };
  const project = createProject({
    'tsconfig.json': undefined,
    'cjs/package.json': json({ files: ['a.js'] }),
    'esm/package.json': json({ type: 'module' }),
  });
  for (const [path, text] of Object.entries(sources)) project.write(path, text + NEEDS_TYPES);
  const paths = Object.keys(sources);
  const before = paths.map((path) => node(project, path));

  const { rewritten, stderr } = migrate(project);

  expect(rewritten).toEqual(paths);
  expect(stderr).toMatch(/cjs\/package\.json.*Add adt\.js to "files"/);
  expect(paths.map((path) => node(project, path))).toEqual(before);
  expect(project.read('cjs/a.js')).toMatch(
    /^'use strict';\nconst { Option } = require\('.\/adt'\)/,
  );
  project.write('cjs/c.js', COMMON_JS);
  expect(migrate(project).rewritten).toEqual(['cjs/c.js']);
  expect(node(project, 'cjs/c.js')).toBe('hello \n');
  expect(readdirSync(`${project.root}/cjs`).filter((name) => name.startsWith('adt'))).toEqual([
    'adt.js',
    'adt.mjs',
  ]);
});

test('with dependencies missing, it says so and skips what needs their types', () => {
  const project = createProject({
    'package.json': json({ dependencies: { counter: '1' } }),
    'tsconfig.json': tsconfig({ types: ['node'] }),
    'src/globals.d.ts': GLOBALS,
    'src/a.ts': TS_MODULE,
    'src/b.ts': `import { count, type Count } from 'counter';
const total = count();
if (total) {
  console.log(total);
}
export function show(count: Count | null) {
  if (count) {
    console.log(count);
  }
}
`,
  });
  const { status, stderr, rewritten } = migrate(project);
  expect(status).toBe(0);
  expect(stderr).toContain('Dependencies are not installed (counter)');
  expect(rewritten).toEqual(['src/a.ts']);
});
