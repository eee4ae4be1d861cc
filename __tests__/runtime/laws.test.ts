import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Option, Result } from '../../src/runtime/adt';

const anything = fc.oneof(fc.constantFrom(null, undefined, 0, NaN, '', false), fc.jsonValue());
const options = fc.oneof(anything.map(Option.some), fc.constant(Option.none<unknown>()));
const results = fc.oneof<fc.Arbitrary<Result<unknown, unknown>>[]>(
  anything.map((value) => Result.ok(value)),
  anything.map((error) => Result.err(error)),
);
const functions = fc.func(anything);

function law<Values extends [unknown, ...unknown[]]>(
  name: string,
  inputs: { [K in keyof Values]: fc.Arbitrary<Values[K]> },
  sides: (...values: Values) => [left: unknown, right: unknown],
) {
  test(name, () => {
    const holds = (values: Values) => {
      const [left, right] = sides(...values);
      expect(left).toStrictEqual(right);
    };
    fc.assert(fc.property(fc.tuple<Values>(...inputs), holds), { seed: 1 });
  });
}

const someIf = (present: unknown, value: unknown) => (present ? Option.some(value) : Option.none());

describe('Option', () => {
  const steps = fc.func(options);

  law('map keeps identity', [options], (o) => [o.map((x) => x), o]);
  law('map composes', [options, functions, functions], (o, f, g) => [
    o.map(f).map(g),
    o.map((x) => g(f(x))),
  ]);
  law('some is a left identity', [anything, steps], (x, f) => [Option.some(x).flatMap(f), f(x)]);
  law('some is a right identity', [options], (o) => [o.flatMap(Option.some), o]);
  law('flatMap associates', [options, steps, steps], (o, f, g) => [
    o.flatMap(f).flatMap(g),
    o.flatMap((x) => f(x).flatMap(g)),
  ]);
  law('orElse takes the first Some', [options, options], (a, b) => [
    a.orElse(() => b),
    a.tag === 'some' ? a : b,
  ]);
  law('match takes apart what the makers build', [options], (o) => [
    o.match({ some: Option.some, none: Option.none }),
    o,
  ]);
  law('isSome and isNone follow the tag', [options], (o) => [
    [o.isSome(), o.isNone()],
    [o.tag === 'some', o.tag === 'none'],
  ]);
  law('fromNullable is != null', [anything], (x) => [Option.fromNullable(x), someIf(x != null, x)]);
  law('fromNullOr is !== null', [anything], (x) => [Option.fromNullOr(x), someIf(x !== null, x)]);
  law('fromOptional is !== undefined', [anything], (x) => [
    Option.fromOptional(x),
    someIf(x !== undefined, x),
  ]);
  law('filter(Boolean) is truthiness', [anything], (x) => [
    Option.some(x).filter(Boolean),
    someIf(x, x),
  ]);
  law('filter takes any truthy answer', [anything, anything], (x, answer) => [
    Option.some(x).filter(() => answer),
    someIf(answer, x),
  ]);
  law('mapNullable is map, then fromNullable', [options, functions], (o, f) => [
    o.mapNullable(f),
    o.map(f).flatMap(Option.fromNullable),
  ]);
  law('getOrElse is ??', [anything, anything], (x, fallback) => [
    Option.fromNullable(x).getOrElse(() => fallback),
    x ?? fallback,
  ]);
  law('exists is &&', [options, fc.boolean()], (o, answer) => [
    o.exists(() => answer),
    o.isSome() && answer,
  ]);
  law('contains is ===', [options, anything], (o, x) => [
    [o.contains(x), Option.some(x).contains(x)],
    [o.isSome() && o.value === x, !Number.isNaN(x)],
  ]);
  law('toNull undoes fromNullOr', [anything], (x) => [Option.fromNullOr(x).toNull(), x]);
  law('toUndefined undoes fromOptional', [anything], (x) => [
    Option.fromOptional(x).toUndefined(),
    x,
  ]);

  const lists = fc.oneof(fc.array(anything, { maxLength: 3 }), fc.string({ maxLength: 3 }));
  const indexes = fc.constantFrom(-1, -0, 0, 0.5, 1, 2, 3, NaN, Infinity);
  law('head is a length check', [lists], (xs) => [Option.head(xs), someIf(xs.length > 0, xs[0])]);
  law('at is a bounds check', [lists, indexes], (xs, i) => [
    Option.at(xs, i),
    someIf(i >= 0 && i < xs.length, xs[i]),
  ]);
  law('all needs every value', [fc.array(options, { maxLength: 3 })], (os) => [
    Option.all(os),
    someIf(
      os.every((o) => o.tag === 'some'),
      os.map((o) => o.toNull()),
    ),
  ]);
});

describe('Result', () => {
  const steps = fc.func(results);

  law('map and mapErr keep identity', [results], (r) => [r.map((x) => x).mapErr((e) => e), r]);
  law('map and mapErr each change their own side', [results, functions, functions], (r, f, g) => [
    r.map(f).mapErr(g),
    r.tag === 'ok' ? Result.ok(f(r.value)) : Result.err(g(r.error)),
  ]);
  law('ok is a left identity', [anything, steps], (x, f) => [Result.ok(x).flatMap(f), f(x)]);
  law('ok is a right identity', [results], (r) => [r.flatMap((x) => Result.ok(x)), r]);
  law('flatMap associates', [results, steps, steps], (r, f, g) => [
    r.flatMap(f).flatMap(g),
    r.flatMap((x) => f(x).flatMap(g)),
  ]);
  law('match takes apart what the makers build', [results], (r) => [
    r.match({ ok: Result.ok, err: Result.err }),
    r,
  ]);
  law('isOk and isErr follow the tag', [results], (r) => [
    [r.isOk(), r.isErr()],
    [r.tag === 'ok', r.tag === 'err'],
  ]);
  law('try undoes getOrThrow', [results], (r) => [Result.try(() => r.getOrThrow()), r]);
  law('getOrElse is given the error', [results, functions], (r, f) => [
    r.getOrElse(f),
    r.tag === 'ok' ? r.value : f(r.error),
  ]);
  law('toOption keeps just the value', [results], (r) => [
    r.toOption(),
    r.tag === 'ok' ? Option.some(r.value) : Option.none(),
  ]);
  law('all stops at the first error', [fc.array(results, { maxLength: 3 })], (rs) => [
    Result.all(rs),
    Result.try(() => rs.map((r) => r.getOrThrow())),
  ]);
});
