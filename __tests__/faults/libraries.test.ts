import { describe } from 'vitest';
import { TRANSFORM_NAMES } from '../../src/catalog/transforms';
import { describeFaults } from '../support/faults';

const run = (main) => main.run();

describe('on effect', () =>
  describeFaults(
    {
      'parsed data that is no array': {
        program: `export function run() {
          const body = JSON.parse('{ "errors": { "name": "bad" } }') as { errors: string[] };
          return body.errors.length > 0 ? body.errors[0] : 'none';
        }`,
        run,
        right: 'none',
        rewritten: 'head',
      },
      'parsed data that passes a test for no elements': {
        program: `export function run() {
          const errors: string[] = JSON.parse('{ "0": "first" }');
          if (errors.length === 0) return 'none';
          return errors[0];
        }`,
        run,
        right: 'first',
        skipped: 'not-an-array',
      },
      'a Some of a missing element': {
        program: `import { Option } from 'effect';
        const firstRow = (rows: string[]): Option.Option<string> => Option.some(rows[0]);
        export function run() {
          const row = Option.getOrUndefined(firstRow([]));
          if (row === undefined) return 'none';
          return 'row ' + row;
        }`,
        run,
        right: 'none',
        skipped: 'already-option',
      },
      'a tag that is only declared': {
        program: `class Missing extends Error { declare readonly _tag: 'Missing'; }
        class Taken extends Error { declare readonly _tag: 'Taken'; }
        function claim(id: number): number {
          if (id === 0) throw new Missing();
          if (id === 1) throw new Taken();
          return id;
        }
        export function run() {
          try { return claim(1); } catch (error) {
            if (error instanceof Missing) return 'missing';
            if (error instanceof Taken) return 'taken';
            throw error;
          }
        }`,
        run,
        right: 'taken',
        rewritten: 'return-result',
      },
      'a missing value that is frozen': {
        program: `function find(rows: Record<string, { id: number }>, key: string): Readonly<{ id: number }> | null {
          if (key === '') return null;
          return Object.freeze(rows[key]);
        }
        export const run = () => [find({}, 'a') ?? 'none'];`,
        run,
        right: ['none'],
        rewritten: 'return-option',
      },
    },
    { transforms: TRANSFORM_NAMES, target: 'effect' },
  ));

describe('on neverthrow', () =>
  describeFaults(
    {
      'a mapper with a rest parameter': {
        program: `import { Result } from 'neverthrow';
        class Empty extends Error {}
        function parse(text: string): string {
          if (text === '') throw new Empty();
          return text;
        }
        export function run() {
          const parsed = Result.fromThrowable(() => parse(''), (...all) => new Error(JSON.stringify(all)))();
          return [parsed];
        }`,
        run: (main) => main.run()[0].error.message,
        right: '[{}]',
      },
      'an arm with a default': {
        program: `import { err, ok, type Result } from 'neverthrow';
        class Empty extends Error {}
        function size(n: number): Result<number, Empty> { return n === 0 ? err(new Empty()) : ok(n); }
        function sizes(n: number) {
          const found = size(n).match((value = 5) => value, (error) => { throw error; });
          return [found];
        }
        export const run = (n: number) => [sizes(n)];`,
        run,
        right: [[5]],
      },
    },
    { transforms: TRANSFORM_NAMES, target: 'neverthrow' },
  ));

describe('with ts-pattern', () =>
  describeFaults(
    {
      'a label that has no value yet': {
        program: `function rank(key: 'a' | 'b') { switch (key) { case 'a': return 1; case LAST: return 2; } }
        const early = rank('a');
        const LAST = 'b';
        export const run = () => early;`,
        run,
        right: 1,
      },
    },
    { transforms: ['exhaustive'], match: 'ts-pattern' },
  ));

describe('on ts-results-es, which has no method that gives undefined', () =>
  describeFaults(
    {
      'a parameter named undefined': {
        program: `const find = (id: string): string | undefined => (id === '' ? undefined : id);
        export const names = (id: string) => [find(id) ?? 'a', find(id) ?? 'b', find(id) ?? 'c'];
        function kept(id: string, undefined: string) {
          return [find(id)];
        }
        export const run = () => kept('', 'hidden')[0] ?? 'none';`,
        run,
        right: 'none',
        skipped: 'target-unsupported',
      },
    },
    { target: 'ts-results-es', transforms: TRANSFORM_NAMES },
  ));
