import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compile } from './support/migration/compile';
import { migrate } from './support/migration/migrate';
import { setUp } from './support/migration/set-up';
import { COMPILER_OPTIONS, createProject, REPO } from './support/project';

const types = (extra: boolean) => `
export type Light = 'red' | 'amber' | 'green'${extra ? " | 'off'" : ''};
export enum Level { Low = 'l', Middle = 'm', High = 'h'${extra ? ", Top = 't'" : ''} }
export type Shape =
  | { kind: 'circle'; radius: number }
  | { kind: 'square'; side: number }${extra ? " | { kind: 'dot' }" : ''};
`;

const MATCHES = {
  everyCase: `(light: Light) {
    switch (light) {
      case 'red': log(0); break;
      case 'amber': case 'green': log(1);
    }`,
  catchAll: `(light: Light) {
    switch (light) {
      case 'red': return 0;
      default: return 1;
    }`,
  unhandled: `(level: Level) {
    switch (level) {
      case Level.Low: log(0);
    }`,
  inferredResult: `(shape: Shape) {
    switch (shape.kind) {
      case 'circle': return shape.radius;
      case 'square': return shape.side;
    }`,
  declaredResult: `(level: Level): string {
    switch (level) {
      case Level.Low: return 'low';
      case Level.Middle: case Level.High: return 'high';
    }`,
  call: `(next: () => Light) {
    switch (next()) {
      case 'red': log(0); break;
      default: log(1);
    }`,
  chain: `(shape: Shape) {
    if (shape.kind === 'circle') log(shape.radius);
    else if (shape.kind === 'square') log(shape.side);`,
  optionalChain: `(shape?: Shape) {
    if (shape?.kind === 'circle') log(shape.radius);
    else if (shape?.kind === 'square') log(shape.side);`,
  run: `(light: Light) {
    if (light === 'red') return 0;
    if (light === 'amber') return 1;
    return 2;`,
};

const SWITCH = `export function show(state: 'on' | 'off' | 'broken'): number | undefined {
  switch (state) {
    case 'on':
      return 1;
  }
}
`;

test.each(['native', 'ts-pattern'] as const)(
  'a new member is a compile error at each match (%s)',
  async (match) => {
    const files = Object.entries(MATCHES).map(([name, text]) => [
      `src/${name}.ts`,
      `import { Level, type Light, type Shape } from './types';
declare function log(value: unknown): void;
export function ${name}${text}\n}\n`,
    ]);
    const { project, options } = setUp(
      { ...Object.fromEntries(files), 'src/types.ts': types(false) },
      { transforms: ['exhaustive'], match },
    );
    const failingWith = (extra: boolean) => {
      project.write('src/types.ts', types(extra));
      const program = compile(project.root);
      return Object.keys(MATCHES).filter((name) => {
        const source = program.getSourceFile(join(project.root, `src/${name}.ts`));
        return program.getSemanticDiagnostics(source).length > 0;
      });
    };
    expect(failingWith(true)).toEqual(['declaredResult']);

    project.write('src/types.ts', types(false));
    const { texts } = await migrate(options);
    texts.forEach((text, file) => project.write(file, text));

    const matches = [...texts.values()].filter((text) => text.includes('.exhaustive('));
    expect(matches).toHaveLength(match === 'native' ? 0 : 4);
    expect(failingWith(false)).toEqual([]);
    expect(failingWith(true)).toEqual(Object.keys(MATCHES));
  },
);

test('finds its own check behind the semicolon that a formatter puts first', async () => {
  const { options } = setUp(
    {
      'src/show.ts': `export function show(type: 'on' | 'off' | 'broken') {
  switch (type) {
    case 'on':
      return 1
    default:
      ;(type) satisfies 'off' | 'broken'
      return 0
  }
}
export function chain(type: 'on' | 'off' | 'broken') {
  if (type === 'on') {
    return 1
  }
  if (type === 'off') {
    return 2
  }
  ;(type) satisfies 'broken'
  return 0
}
`,
    },
    { transforms: ['exhaustive'] },
  );
  expect((await migrate(options)).sites).toEqual([]);
});

test('names unhandled members, and skips what cannot hold the check', () => {
  const project = createProject({
    'tsconfig.json': JSON.stringify({
      compilerOptions: { ...COMPILER_OPTIONS, allowJs: true },
      include: ['src'],
    }),
    'src/show.ts': SWITCH,
    'src/plain.js': `/** @param {'on' | 'off'} state */
export function show(state) {
  switch (state) {
    case 'on':
      return 1;
  }
}
`,
    'old/package.json': JSON.stringify({ devDependencies: { typescript: '~4.8.4' } }),
    'old/tsconfig.json': JSON.stringify({ compilerOptions: COMPILER_OPTIONS }),
    'old/show.ts': SWITCH,
    'five/package.json': JSON.stringify({ devDependencies: { typescript: '~5.4.0' } }),
    'five/tsconfig.json': JSON.stringify({ compilerOptions: COMPILER_OPTIONS }),
    'five/level.ts': `enum Level { Low, High }
export function show(level: Level) {
  switch (level) {
    case 0:
      return 1;
  }
}
`,
  });
  const run = project.adtshift('--transform', 'exhaustive', '--dry-run', '--format', 'json');
  const { sites, warnings } = JSON.parse(run.stdout);

  expect(sites).toMatchObject([
    { file: 'five/level.ts', reason: 'enum-by-value' },
    { file: 'old/show.ts', reason: 'old-typescript' },
    { file: 'src/plain.js', reason: 'needs-typescript' },
    { file: 'src/show.ts', message: "Lists what is not handled: 'off' and 'broken'." },
  ]);
  const message = "The switch on `state` does not handle 'off' and 'broken'.";
  expect(warnings).toContainEqual({ file: 'src/show.ts', line: 2, column: 3, message });
  expect(run.stderr).toContain(message);
});

test.each([
  [undefined, 'ts-pattern is not installed.'],
  ['5.6.2', 'ts-pattern 5.6.2 is installed, and adtshift writes code for ts-pattern 5.7+.'],
])('--match ts-pattern stops when the installed version is %s', (version, fault) => {
  const project = createProject({
    'src/show.ts': SWITCH,
    'node_modules/ts-pattern/package.json': version && JSON.stringify({ version }),
  });
  const run = project.adtshift('--transform', 'exhaustive', '--match', 'ts-pattern', '--write');

  expect(run.status).toBe(2);
  expect(run.stderr).toContain(`${fault} Run \`npm install ts-pattern@5\`.`);
  expect(project.read('src/show.ts')).toBe(SWITCH);
});

test('a package without ts-pattern gets the native form', () => {
  const project = createProject({
    'src/with/package.json': '{}',
    'src/with/show.ts': SWITCH,
    'src/without/show.ts': SWITCH,
  });
  const modules = join(project.root, 'src/with/node_modules');
  mkdirSync(modules);
  symlinkSync(join(REPO, 'node_modules/ts-pattern'), join(modules, 'ts-pattern'), 'junction');
  project.adtshift('--transform', 'exhaustive', '--match', 'ts-pattern', '--write');

  expect(project.read('src/with/show.ts')).toContain(".with('off', 'broken', () => undefined)");
  expect(project.read('src/without/show.ts')).toContain('state satisfies never;');
});

test('runs under the jscodeshift command, and keeps CRLF', () => {
  const fixture = (side: string) =>
    readFileSync(join(REPO, `__testfixtures__/exhaustive/switches.${side}.ts`), 'utf8').replaceAll(
      '\n',
      '\r\n',
    );
  const project = createProject({ 'src/switches.ts': fixture('input') });
  project.spawn(process.execPath, [
    join(REPO, 'node_modules/jscodeshift/bin/jscodeshift.js'),
    ...['-t', join(REPO, 'dist/transforms/exhaustive.js'), '--extensions=ts', 'src'],
  ]);

  expect(project.read('src/switches.ts')).toBe(fixture('output'));
});

test('a subject named `type` gets one check, in a file without semicolons', () => {
  const project = createProject({
    'src/a.ts': `export function log(type: 'a' | 'b', seen: string[]) {
  switch (type) {
    case 'a':
      seen.push('a')
      break
    case 'b':
      seen.push('b')
      break
    default:
      ;(type) satisfies never
  }
}
`,
  });
  expect(project.adtshift('--check', '--transform', 'exhaustive').status).toBe(0);
});
