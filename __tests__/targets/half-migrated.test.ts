import { expect, test } from 'vitest';
import { TRANSFORM_NAMES } from '../../src/catalog/transforms';
import { examine, faultsOf } from '../support/migration/examine';
import type { Settings } from '../support/migration/set-up';

async function migrated(text: string, settings: Settings) {
  const options = { ...settings, transforms: TRANSFORM_NAMES, eager: false };
  const reports = await examine({ 'src/main.ts': text }, options);
  expect(faultsOf(reports), reports[0].after).toEqual([]);
  return reports[0].after;
}

test('a neverthrow project: wrappers count as gain, and Results widen', async () => {
  const after = await migrated(
    `import { err, fromPromise, fromThrowable, ok, type Result } from 'neverthrow';
declare function log(value: unknown): void;
class Negative extends Error {}
class TooBig extends Error {}

function positive(n: number): number {
  if (n === -1) throw new Negative();
  return n;
}
async function small(n: number): Promise<number> {
  if (n > 1) throw new TooBig();
  log(n);
  return n;
}
function half(n: number): Result<number, 'odd'> {
  if (n % 2 === 1) return err('odd');
  if (n > 4) throw new TooBig();
  return ok(positive(n) / 2);
}
function quarter(n: number): Result<number, 'odd'> {
  return half(n).map((value) => value / 2);
}

export const wrapped = (n: number) => fromThrowable(() => positive(n), () => 'bad')().unwrapOr(-1);
export const awaited = async (n: number) => (await fromPromise(small(n), String)).unwrapOr(-1);
export function shown(n: number) {
  try {
    return quarter(n).unwrapOr(0);
  } catch (err) {
    log(err);
    return -1;
  }
}
`,
    { target: 'neverthrow' },
  );
  expect(after).toMatch(/wrapped = \(n: number\) =>\s+positive\(n\)\s*\.mapErr\(\(\) => 'bad'\)/);
  expect(after).toContain('Promise<Result<number, TooBig>>');
  expect(after).toContain("quarter(n: number): Result<number, 'odd' | TooBig | Negative>");
  expect(after).not.toMatch(/neverthrow(Ok|Err)|NeverthrowResult/);
});

test.each(['effect', 'effect3'])(
  'a tagged error of %s is lifted, and its catch goes',
  async (effect) => {
    const after = await migrated(
      `import { Data } from 'effect';
class Missing extends Data.TaggedError('Missing')<{ id: number }> {}

function load(id: number): string {
  if (id < 1) throw new Missing({ id });
  return 'row';
}
export function show(id: number): string {
  try {
    return load(id);
  } catch (error) {
    if (error instanceof Missing) return \`no \${error.id}\`;
    throw error;
  }
}
`,
      { target: 'effect', packages: { effect } },
    );
    expect(after).toMatch(/(Result|Either)<string, Missing>/);
    expect(after).toContain("error._tag === 'Missing'");
    expect(after).not.toContain('catch');
  },
);

test.each([
  ['an interface that the thrown class fits', 'interface Old { message: string }', 'new Denied()'],
  [
    'an Error with more to it',
    'type Old = Error & { code: 1 };',
    'Object.assign(new Denied(), { code: 1 as const })',
  ],
  [
    'an interface that an heir fits',
    'interface Old { code: 1 }\nclass Soft extends Denied { code = 1 as const; }',
    'new Soft()',
  ],
])('a Result is not widened where its old errors may be new ones: %s', async (_, old, error) => {
  const after = await migrated(
    `import { err, ok, type Result } from 'neverthrow';
class Denied extends Error {}
${old}
function load(n: number): Result<number, Old> {
  if (n === 0) throw new Denied();
  return n === 1 ? err(${error}) : ok(n);
}
export const run = (n: number) => [load(n).isOk()];
`,
    { target: 'neverthrow' },
  );
  expect(after).toContain('throw new Denied()');
});

test('a Result is not handed on past an argument that a throw kept from running', async () => {
  const after = await migrated(
    `import { err, ok, type Result } from 'neverthrow';
declare function stamper(): (n: number) => number;
class Denied extends Error {}
function load(n: number): Result<number, string> {
  if (n === 0) throw new Denied();
  return n === 1 ? err('one') : ok(n);
}
function stamped(n: number): Result<number, string> {
  return load(n).map(stamper());
}
export const run = (n: number) => [stamped(n).isOk()];
`,
    { target: 'neverthrow' },
  );
  expect(after).toContain('stamped(n: number): Result<number, string> {');
});
