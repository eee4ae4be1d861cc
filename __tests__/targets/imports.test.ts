import { describe, expect, test } from 'vitest';
import { compile, typeErrors } from '../support/migration/compile';
import { migrate } from '../support/migration/migrate';
import { setUp, type Settings, type Sources } from '../support/migration/set-up';
import { LIBRARIES } from './libraries';

const CODE = `export function port(given: number | null) {
  return given != null ? given : 80;
}
`;

/** The import lines and the rewritten expression of each file, which starts with these lines. */
async function migrated(headers: string[], settings: Settings) {
  const path = (index: number) => `src/f${index}.ts`;
  const sources = Object.fromEntries(headers.map((text, at) => [path(at), `${text}\n${CODE}`]));
  const { texts } = await migrate(setUp(sources, settings).options);
  return headers.map((_, index) =>
    texts
      .get(path(index))
      ?.replace(/export function.*|\n}\n$/g, '')
      .replace(/\s+/g, ' ')
      .trim(),
  );
}

describe('imports that a file has', () => {
  test('effect', async () => {
    const headers = [
      "import * as O from 'effect/Option';",
      "import * as Fx from 'effect/Function';",
      "import { identity } from 'effect/Function';\nconst O = 1;",
      "import type { Option } from 'effect/Option';\nconst O = 1;",
      "import { fromNullishOr, getOrElse as orElse } from 'effect/Option';",
    ];
    const [alias, sibling, taken, type, members] = await migrated(headers, { target: 'effect' });
    expect(alias).toBe(`${headers[0]} return O.fromNullishOr(given).pipe(O.getOrElse(() => 80));`);
    expect(sibling, "the project's name for it").toContain("import * as O from 'effect/Option';");
    expect(taken).toContain("import * as Option from 'effect/Option';");
    expect(type).toContain("import * as EffectOption from 'effect/Option';");
    expect(members).toBe(`${headers[4]} return fromNullishOr(given).pipe(orElse(() => 80));`);
  });

  test('fp-ts', async () => {
    const headers = [
      "import { option as Opt, function as F } from 'fp-ts';",
      "import * as fp from 'fp-ts';",
      "import { flow } from 'fp-ts/lib/function';",
      "import { either } from 'fp-ts';",
    ];
    const [aliases, whole, lib, root] = await migrated(headers, { target: 'fp-ts' });
    expect(aliases).toBe(
      `${headers[0]} return F.pipe( Opt.fromNullable(given), Opt.getOrElse(() => 80), );`,
    );
    expect(whole).toContain('return fp.function.pipe( fp.option.fromNullable(given),');
    expect(lib).toContain("import { flow, pipe } from 'fp-ts/lib/function';");
    expect(lib).toContain("import * as O from 'fp-ts/lib/Option';");
    expect(root).toContain("import { either, option as Opt } from 'fp-ts';");
  });

  test('true-myth', async () => {
    const names = {
      "import Perhaps from 'true-myth/maybe';": 'Perhaps',
      "import * as maybe from 'true-myth/maybe';": 'maybe',
      "import { Maybe } from 'true-myth';": 'Maybe',
      "import { maybe as M } from 'true-myth';": 'M',
    };
    expect(await migrated(Object.keys(names), { target: 'true-myth' })).toEqual(
      Object.entries(names).map(([line, name]) => `${line} return ${name}.of(given).unwrapOr(80);`),
    );
  });

  test('purify-ts', async () => {
    const headers = [
      "import type { Maybe } from 'purify-ts/Maybe';",
      "import { Right } from 'purify-ts';",
      'type Maybe<T> = T | null;',
    ];
    const [type, merged, taken] = await migrated(headers, { target: 'purify-ts' });
    expect(type).toMatch(/^import { Maybe } from 'purify-ts\/Maybe'; return Maybe\./);
    expect(merged).toMatch(/^import { Maybe, Right } from 'purify-ts'; return Maybe\./);
    expect(taken).toContain('return PurifyMaybe.fromNullable(given)');
  });
});

const PROGRAM = `function first(names: string[]) {
  return names.length > 0 ? names[0] : 'nobody';
}
function size(text: string | null) {
  return text != null ? text.length : 0;
}
function parse(text: string) {
  try {
    return JSON.parse(text);
  } catch {
    return 'bad';
  }
}
async function settle(task: Promise<string>) {
  try {
    return await task;
  } catch {
    return 'failed';
  }
}
declare const console: { log(...values: unknown[]): void };
settle(Promise.reject(1)).then((end) => console.log(first([]), size('ab'), parse('{'), end));
export {};
`;

/** Emits the project, and gives its type errors. */
function build(root: string) {
  const program = compile(root);
  program.emit();
  const own = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(`${root}/src`));
  return own.flatMap((file) => typeErrors(program, file));
}

async function written(sources: Sources, settings: Settings) {
  const { project, options } = setUp(sources, settings);
  const { sites, texts } = await migrate(options);
  texts.forEach((text, file) => project.write(file, text));
  return { project, sites };
}

test.each(Object.entries(LIBRARIES))(
  '%s loads in Node, from ESM and CommonJS',
  async (_, library) => {
    const compilerOptions = {
      module: 'nodenext',
      moduleResolution: 'nodenext',
      rootDir: 'src',
      outDir: 'out',
    };
    const { project, sites } = await written(
      { 'src/esm.mts': PROGRAM, 'src/cjs.ts': PROGRAM },
      { ...library, compilerOptions },
    );
    expect(sites.map(({ status }) => status)).toEqual(Array(8).fill('rewritten'));
    expect(build(project.root)).toEqual([]);
    for (const file of ['out/esm.mjs', 'out/cjs.js']) {
      const { stdout, stderr } = project.spawn(process.execPath, [file]);
      expect(stdout, stderr).toBe('nobody 2 bad failed\n');
    }
  },
);

describe('a library that is only an ES module, in a CommonJS project', () => {
  const NODE_10 = { module: 'commonjs', moduleResolution: 'node10', ignoreDeprecations: '6.0' };

  test.each([
    ['effect', NODE_10, "cannot resolve 'effect'"],
    ['true-myth', { module: 'node16', moduleResolution: 'node16' }, 'is an ES module'],
  ] as const)(
    '%s is not written where it would not compile',
    async (target, compilerOptions, why) => {
      const { sites } = await written({ 'src/a.ts': CODE }, { target, compilerOptions });
      expect(sites).toMatchObject([
        { reason: 'target-unreachable', message: expect.stringContaining(why) },
      ]);
    },
  );

  test('true-myth comes from its root where subpaths do not resolve', async () => {
    const settings: Settings = { target: 'true-myth', compilerOptions: NODE_10 };
    const { project } = await written({ 'src/a.ts': PROGRAM }, settings);
    expect(project.read('src/a.ts')).toMatch(/^import { Maybe, .* } from 'true-myth';\n\nfunction/);
    expect(build(project.root)).toEqual([]);
    expect(project.spawn(process.execPath, ['src/a.js']).stdout).toBe('nobody 2 bad failed\n');
  });
});

test('JavaScript gets require and no type syntax', async () => {
  const text = `/** @param {string | null} first @param {string | null} last */
function nameOf(first, last) {
  return first !== null && last !== null ? first + last : 'nobody';
}
module.exports = { nameOf };
console.log(nameOf('a', 'b'), nameOf(null, 'b'));
`;
  const settings: Settings = { target: 'purify-ts', compilerOptions: { allowJs: true } };
  const { project } = await written({ 'src/a.js': text }, settings);
  expect(project.read('src/a.js')).toContain("const { Maybe } = require('purify-ts');");
  expect(project.spawn(process.execPath, ['src/a.js']).stdout).toBe('ab nobody\n');
});

test('a compiler that infers no type guards is given one', async () => {
  const { project } = await written(
    {
      'node_modules/typescript/package.json': '{ "version": "5.4.5" }',
      'src/a.ts': 'export const f = (n?: number | null) => (n !== undefined ? String(n) : "");\n',
    },
    { target: 'fp-ts' },
  );
  expect(project.read('src/a.ts')).toContain('value is Exclude<typeof value, undefined>');
});
