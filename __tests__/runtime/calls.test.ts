import { describe, expect, test, vi } from 'vitest';
import { Option, Result } from '../../src/runtime/adt';

type Callback = (...args: unknown[]) => never;

const [some, none] = [Option.some('value'), Option.none<string>()];
const [ok, err] = [Result.ok<string, string>('value'), Result.err<string, string>('error')];

function callsOf(use: (callback: Callback) => unknown) {
  const callback = vi.fn();
  use(callback as unknown as Callback);
  expect(callback.mock.contexts.filter((self) => self !== undefined)).toEqual([]);
  return callback.mock.calls;
}

describe('a callback gets only its argument, no this, and no call unless it applies', () => {
  const unused = () => {};

  test.each<[string, (option: Option<string>, f: Callback) => unknown]>([
    ['map', (o, f) => o.map(f)],
    ['flatMap', (o, f) => o.flatMap(f)],
    ['mapNullable', (o, f) => o.mapNullable(f)],
    ['filter', (o, f) => o.filter(f)],
    ['exists', (o, f) => o.exists(f)],
    ['forEach', (o, f) => o.forEach(f)],
    ['match', (o, f) => o.match({ some: f, none: unused })],
  ])('Some: %s', (_, use) => {
    expect(callsOf((f) => use(some, f))).toEqual([['value']]);
    expect(callsOf((f) => use(none, f))).toEqual([]);
  });

  test.each<[string, (option: Option<string>, f: Callback) => unknown]>([
    ['orElse', (o, f) => o.orElse(f)],
    ['okOr', (o, f) => o.okOr(f)],
    ['getOrElse', (o, f) => o.getOrElse(f)],
    ['match', (o, f) => o.match({ some: unused, none: f })],
  ])('None: %s', (_, use) => {
    expect(callsOf((f) => use(none, f))).toEqual([[]]);
    expect(callsOf((f) => use(some, f))).toEqual([]);
  });

  test.each<[string, (result: Result<string, string>, f: Callback) => unknown]>([
    ['map', (r, f) => r.map(f)],
    ['flatMap', (r, f) => r.flatMap(f)],
    ['match', (r, f) => r.match({ ok: f, err: unused })],
  ])('Ok: %s', (_, use) => {
    expect(callsOf((f) => use(ok, f))).toEqual([['value']]);
    expect(callsOf((f) => use(err, f))).toEqual([]);
  });

  test.each<[string, (result: Result<string, string>, f: Callback) => unknown]>([
    ['mapErr', (r, f) => r.mapErr(f)],
    ['getOrElse', (r, f) => r.getOrElse(f)],
    ['match', (r, f) => r.match({ ok: unused, err: f })],
  ])('Err: %s', (_, use) => {
    expect(callsOf((f) => use(err, f))).toEqual([['error']]);
    expect(callsOf((f) => use(ok, f))).toEqual([]);
  });

  test('try and tryAsync call their thunk at once', () => {
    expect(callsOf(Result.try)).toEqual([[]]);
    expect(callsOf(Result.tryAsync)).toEqual([[]]);
  });
});

describe('throws', () => {
  const thrower = (error: unknown) => () => {
    throw error;
  };

  test.each([new Error('broken'), 'text', null, undefined])(
    '%s is kept as it is',
    async (error) => {
      for (const result of [
        Result.try(thrower(error)),
        await Result.tryAsync(thrower(error)),
        await Result.tryAsync(() => Promise.reject(error)),
      ]) {
        expect(result.isErr() ? result.error : 'no error').toBe(error);
      }
    },
  );

  test('tryAsync waits for a promise, and try does not', async () => {
    const promise = Promise.resolve(1);
    expect(await Result.tryAsync(() => promise)).toStrictEqual(Result.ok(1));
    expect(Result.try(() => promise).getOrThrow()).toBe(promise);
  });

  test('a throw in a later step is not caught', () => {
    expect(() => Result.try(() => 1).map(thrower(new Error('later')))).toThrow('later');
  });
});

test('the names are exactly the promised ones', () => {
  const methodsOf = (value: object): string[] => {
    const prototype = Object.getPrototypeOf(value);
    if (prototype === Object.prototype) return [];
    const own = Object.getOwnPropertyNames(prototype).filter((name) => name !== 'constructor');
    return [...own, ...methodsOf(prototype)];
  };
  expect(Object.keys(Option).join(' ')).toBe(
    'some none fromNullable fromOptional fromNullOr head at all',
  );
  expect(methodsOf(some).join(' ')).toBe(
    'isSome isNone map flatMap mapNullable filter exists contains forEach orElse getOrElse match okOr toNull toUndefined',
  );
  expect(Object.keys(Result).join(' ')).toBe('ok err try tryAsync all');
  expect(methodsOf(ok).join(' ')).toBe(
    'isOk isErr map mapErr flatMap getOrElse match getOrThrow toOption',
  );
  expect([some, none, ok, err, Result.ok()].map((each) => ({ ...each }))).toStrictEqual([
    { tag: 'some', value: 'value' },
    { tag: 'none' },
    { tag: 'ok', value: 'value' },
    { tag: 'err', error: 'error' },
    { tag: 'ok', value: undefined },
  ]);
});
