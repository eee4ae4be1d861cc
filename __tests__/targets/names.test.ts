import { expect, test } from 'vitest';
import { migrate } from '../support/migration/migrate';
import { setUp, type Sources } from '../support/migration/set-up';

/** A function to lift, with a caller that gains by it. */
const lifted = (body = "if (n < 0) throw new Negative('no');") => `
class Negative extends Error {}
function root(n: number): number {
  ${body}
  return n * 2;
}
export const twice = (n: number): number => root(n) * 2;
export function show(n: number): number {
  try {
    return root(n);
  } catch (thrown) {
    if (thrown instanceof Negative) return 0;
    throw thrown;
  }
}
`;

const PARSE = `
export function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return 'bad';
  }
}
`;

const UNWRAP = `import type { Result } from 'neverthrow';
export function unwrap<T, E>(result: Result<T, E>): T {
  if (result.isErr()) throw result.error;
  return result.value;
}
`;

async function migrated(sources: Sources) {
  const files = Object.entries(sources).map(([name, text]) => [`src/${name}.ts`, text]);
  const settings = { target: 'neverthrow', transforms: ['return-result', 'try-catch'] } as const;
  const { texts } = await migrate(setUp(Object.fromEntries(files), settings).options);
  const textOf = (name: string) => texts.get(`src/${name}.ts`) ?? '';
  return { textOf, importsOf: (name: string) => textOf(name).match(/^import (?!.*\/adt').*/gm) };
}

test('a name that the file uses for something else', async () => {
  const { textOf, importsOf } = await migrated({
    elsewhere: `${lifted()}
export function log(run: () => void) {
  try { run(); run(); } catch (err) { console.log(err); } finally { run(); }
}
export const isFine = (ok: boolean) => ({ ok });
declare const console: { log(value: unknown): void };`,
    around: lifted("const err: any = new Negative('no');\n  if (n < 0) throw new Negative(err);"),
    top: `const ok = 1;\nexport const fine = ok;${lifted()}`,
    type: `export type Result = string;${PARSE}`,
  });

  // It is imported as it is where that scope is elsewhere.
  expect(textOf('elsewhere')).toContain("return err(new Negative('no'))");
  expect(textOf('elsewhere')).toContain('return ok(n * 2)');

  // It gets an alias where that scope is around the new code.
  expect(textOf('around')).toContain('return neverthrowErr(new Negative(err))');
  expect(textOf('top')).toContain('return neverthrowOk(n * 2)');

  // It is not needed for a function that is exported by itself.
  expect(importsOf('type')).toEqual(["import { fromThrowable } from 'neverthrow';"]);
});

test("the team's own module", async () => {
  const { textOf, importsOf } = await migrated({
    'lib/result/index': "export * from 'neverthrow';\n" + UNWRAP,
    has: `import { err, ok, type Result } from './lib/result';
export const half = (n: number): Result<number, string> => (n % 2 ? err('odd') : ok(n / 2));${lifted()}`,
    'deep/lacks': lifted(),
    whole: `import * as R from './lib/result';\nexport const one = R.ok(1);${lifted()}`,
    direct: `import { ok } from 'neverthrow';\nexport const one = ok(1);${lifted()}`,
    renames: `import { ok as fine } from 'neverthrow';
export { err as bad, type Result } from 'neverthrow';
export const good = fine;`,
    renamed: `import { good } from './renames';\nexport const one = good(1);${lifted()}`,
  });

  // It gives the names that are in scope.
  expect(importsOf('has')).toEqual([expect.stringContaining("'./lib/result'")]);
  expect(textOf('has')).toContain('unwrap(root(');
  expect(textOf('has')).toContain('function root(n: number): Result<number, Negative>');
  expect(textOf('whole')).toContain('return R.ok(n * 2)');
  expect(textOf('renamed')).toContain('return good(n * 2)');

  // It gives new imports, unless the file goes its own way.
  expect(importsOf('deep/lacks')?.join()).toMatch(/\bok\b.* from '\.\.\/lib\/result';/);
  expect(importsOf('deep/lacks')?.join()).not.toContain('neverthrow');
  expect(importsOf('renamed')?.join()).toMatch(/\bbad\b.* from '\.\/renames';/);
  expect(importsOf('direct')?.[0]).toMatch(/\berr\b.* from 'neverthrow';/);
});

test('a barrel that also hands the library on', async () => {
  const { importsOf } = await migrated({
    'common/index': "export * from 'neverthrow';\nexport * from './clock';\n",
    'common/clock': 'export const started = Date.now();\n',
    has: `import { ok } from './common';\nexport const one = ok(1);${PARSE}`,
    lacks: PARSE,
  });

  // It is not loaded into a file that did without it.
  expect(importsOf('has')).toEqual(["import { fromThrowable, ok } from './common';"]);
  expect(importsOf('lacks')).toEqual(["import { Result } from 'neverthrow';"]);
});
