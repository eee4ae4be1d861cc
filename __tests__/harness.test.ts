import { describe, expect, test } from 'vitest';
import { examine, faultsOf, type FileReport } from './support/migration/examine';
import type { Migrate } from './support/migration/migrate';

// A check that cannot fail proves nothing, so the harness is shown wrong rewrites, made by hand.

const PRELUDE = `
declare function log(value: unknown): void;
declare function pick(): number;
declare function load(): Promise<number>;
declare function later(callback: () => unknown): void;
declare const host: { name: string } | undefined;
`;

/** Each is a function, and the text to replace in it. */
const WRONG: Record<string, [code: string, from: string, to: string]> = {
  'falsy value': ['function f(n?: number) { return n ?? 1; }', '??', '||'],
  'null for undefined': ['function f(n?: number | null) { return n !== null; }', '!==', '!='],
  'eager default': ['function f(n?: number) { return n ?? pick(); }', 'return', 'pick(); return'],
  'order of effects': ['function f() { log(1); log(2); }', 'log(1); log(2)', 'log(2); log(1)'],
  'one read of a getter': [
    'function f(o: { get n(): number }) { log(o.n); o.n; }',
    ' o.n; }',
    ' }',
  ],
  'lost receiver': ['function f(o: { go(): void }) { o.go(); }', 'o.go()', '[o.go][0]()'],
  'lost mutation': ['function f(xs: number[]) { xs.sort(); }', 'xs.sort', '[...xs].sort'],
  'stale closure': ['function f(n: number) { later(() => n); n = 5; }', 'n = 5', ''],
  'returned closure': ['function f() { return (n: number) => n + 1; }', '+ 1', '+ 2'],
  'swallowed throw': ['function f() { try { pick(); } finally {} }', 'finally', 'catch'],
  'wrapped throw': [
    'function f() { try { pick(); } catch (e) { throw e; } }',
    'throw e',
    'throw e instanceof Error ? e : new Error(String(e))',
  ],
  'caught rejection': [
    'async function f() { try { return load(); } catch { return 0; } }',
    'load()',
    'await load()',
  ],
  'gained await': ['async function f() { log(1); }', 'log(1)', 'await 0; log(1)'],
  'undeclared global': [
    "function f() { return typeof host === 'undefined'; }",
    "typeof host === 'undefined'",
    'host === undefined',
  ],
  generator: ['function* f() { yield pick(); yield 1; }', 'yield 1', 'yield 2'],
  method: ['class C { n = 0; add(by: number) { this.n += by; } }', '+=', '-='],
  'endless loop': ['function f() { for (let i = 0; i < 2; i++) { i += 0; } }', 'i++', ''],
};

const OTHERS: typeof WRONG = {
  sound: [
    'async function f(n?: number) { log(n ?? pick()); later(() => n); return await load(); }',
    'n ?? pick()',
    'n !== undefined ? n : pick()',
  ],
  'type error': ['function f(): number { return 1; }', '1', "'1'"],
  comment: ['function f() { return [/* twice */ 1 /* twice */]; }', '/* twice */', ''],
  widened: ["function f(b: boolean) { return b ? 'x' : 'y'; }", "'y'", "String('y')"],
  unreached: ['function f(n: number) { if (n * 0 > 1) {\nreturn 1; } return 2; }', '1;', '+1;'],
};

const fileOf = (name: string) => `src/${name.replaceAll(' ', '-')}.ts`;
const CASES = Object.entries({ ...WRONG, ...OTHERS }).map(([name, [code, from, to]]) => ({
  file: fileOf(name),
  before: `${PRELUDE}export ${code}`,
  after: `${PRELUDE}export ${code.replace(from, to)}`,
}));

const LAST_LINE = PRELUDE.split('\n').length + 1;
const byHand: Migrate = async () => ({
  texts: new Map(CASES.map(({ file, after }) => [file, after])),
  sites: [
    {
      file: fileOf('unreached'),
      line: LAST_LINE,
      column: 1,
      status: 'rewritten',
      transform: 'null-check',
      message: '',
    },
  ],
});

let reports: Promise<FileReport[]> | undefined;

async function reportOn(name: string) {
  const sources = Object.fromEntries(CASES.map(({ file, before }) => [file, before]));
  reports ??= examine(sources, { migrate: byHand });
  return (await reports).find(({ file }) => file === fileOf(name))!;
}

describe('the harness', () => {
  test('passes a sound rewrite', async () => {
    const { faults, compared } = await reportOn('sound');
    expect(Object.values(faults).flat()).toEqual([]);
    expect(compared).toBe(1);
  });

  test.each(Object.keys(WRONG))('sees a change of behaviour: %s', async (name) => {
    const { faults } = await reportOn(name);
    expect([...faults.inputErrors, ...faults.outputErrors]).toEqual([]);
    expect(faults.differences).toHaveLength(1);
  });

  test('sees a type error', async () => {
    const { faults } = await reportOn('type error');
    expect(faults.outputErrors).toEqual([expect.stringContaining('not assignable')]);
  });

  test('sees the loss of one of two equal comments', async () => {
    expect((await reportOn('comment')).faults.lostComments).toEqual(['/* twice */']);
  });

  test('sees an inferred return type change', async () => {
    const { faults } = await reportOn('widened');
    expect(faults.changedTypes).toEqual(['f: "x" | "y" became string']);
  });

  test('sees a site that never ran, and one that a second run rewrites', async () => {
    const { unreached, faults } = await reportOn('unreached');
    expect(unreached).toEqual([LAST_LINE]);
    expect(faults.secondRun).toEqual([`line ${LAST_LINE}: null-check`]);
  });

  test('runs the real library of another target, even one that is ESM only', async () => {
    const before = 'export const f = (n?: number) => n ?? 1;';
    const using = (fallback: number) => `
      import Maybe from 'true-myth/maybe';
      export const f = (n?: number) => Maybe.of(n).unwrapOr(${fallback});`;
    const texts = new Map([
      ['src/right.ts', using(1)],
      ['src/wrong.ts', using(2)],
    ]);
    const found = await examine(
      { 'src/right.ts': before, 'src/wrong.ts': before },
      { target: 'true-myth', migrate: async () => ({ texts, sites: [] }) },
    );
    expect(faultsOf(found)).toEqual([{ file: 'src/wrong.ts', differences: [expect.anything()] }]);
  });
});
