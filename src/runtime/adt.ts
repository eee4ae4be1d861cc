// adtshift runtime, format 2

/** A value that may be absent. */
export type Option<T> = Some<T> | None;

export const Option = {
  some: <T>(value: T): Option<T> => new Some(value),

  none: <T = never>(): Option<T> => new None(),

  /** None for null and for undefined. */
  fromNullable: <T extends Anything>(value: T | null | undefined | NoResult): Option<T & {}> =>
    someIf(value !== null && value !== undefined, value),

  /** None for undefined only. */
  fromOptional: <T extends Anything>(
    value: T | undefined | NoResult,
  ): Option<(T & {}) | (T & null)> => someIf(value !== undefined, value),

  /** None for null only. */
  fromNullOr: <T extends Anything>(value: T | null): Option<(T & {}) | (T & undefined)> =>
    someIf(value !== null, value),

  /** The first item, even if it is undefined. None if there are no items. */
  head: <Items extends ArrayLike<unknown>>(items: Items): Option<Items[0]> => Option.at(items, 0),

  /** The item at `index`. None if that is out of bounds, as every negative index is. */
  at: <Items extends ArrayLike<unknown>, Index extends number>(
    items: Items,
    index: Index,
  ): Option<Items[Index]> =>
    index >= 0 && index < items.length ? new Some(items[index]) : new None(),

  /** All the values, or None if any is missing. */
  all: <Os extends readonly AnyOption[]>(options: readonly [...Os]): Option<ValuesOf<Os>> =>
    options.every((option) => option.isSome())
      ? new Some(options.map(valueIn) as ValuesOf<Os>)
      : new None(),
};

abstract class OptionMethods {
  abstract readonly tag: 'some' | 'none';

  isSome(): this is { readonly tag: 'some' } {
    return this.tag === 'some';
  }

  isNone(): this is { readonly tag: 'none' } {
    return this.tag === 'none';
  }

  /** Changes the value. Whatever `f` returns is kept, null and undefined too. */
  map<O extends AnyOption, U>(this: O, f: (value: ValueOf<O>) => U): Option<U> {
    return this.isSome() ? new Some(f(valueIn(this))) : new None();
  }

  flatMap<O extends AnyOption, U = never>(this: O, f: (value: ValueOf<O>) => Option<U>): Option<U> {
    return this.isSome() ? f(valueIn(this)) : new None();
  }

  /** Like `map`, but null and undefined become None. */
  mapNullable<O extends AnyOption, U extends Anything>(
    this: O,
    f: (value: ValueOf<O>) => U | null | undefined | NoResult,
  ): Option<U & {}> {
    return this.isSome() ? Option.fromNullable(f(valueIn(this))) : new None();
  }

  /** Keeps the value if `test` returns something truthy. */
  filter<O extends AnyOption, U extends ValueOf<O>>(
    this: O,
    test: (value: ValueOf<O>) => value is U,
  ): Option<U>;
  filter<O extends AnyOption>(this: O, test: BooleanConstructor): Option<Truthy<ValueOf<O>>>;
  filter<O extends AnyOption>(this: O, test: (value: ValueOf<O>) => unknown): Option<ValueOf<O>>;
  filter(this: AnyOption, test: (value: unknown) => unknown): AnyOption {
    return this.isSome() && test(this.value) ? this : new None();
  }

  /** Whether there is a value and it passes `test`. */
  exists<O extends AnyOption>(this: O, test: (value: ValueOf<O>) => boolean): boolean {
    return this.isSome() && test(valueIn(this));
  }

  /** Whether there is a value and it is `===` to `other`. */
  contains<O extends AnyOption>(this: O, other: ValueOf<O> | null | undefined): boolean {
    return this.isSome() && valueIn(this) === other;
  }

  forEach<O extends AnyOption>(this: O, f: (value: ValueOf<O>) => unknown): void {
    if (this.isSome()) {
      f(valueIn(this));
    }
  }

  /** This option if it has a value, or else the one that `fallback` returns. */
  orElse<O extends AnyOption, U = never>(
    this: O,
    fallback: () => Option<U>,
  ): Option<ValueOf<O> | U> {
    return this.isSome() ? new Some(valueIn(this)) : fallback();
  }

  /** The value, or else what `fallback` returns. */
  getOrElse<T, U extends T>(this: Option<T>, fallback: Fallback<T, U>): T;
  getOrElse<O extends AnyOption, U>(this: O, fallback: () => Literal<U>): ValueOf<O> | U;
  getOrElse(this: AnyOption, fallback: () => unknown): unknown {
    return this.isSome() ? this.value : fallback();
  }

  /** Calls the arm that applies and returns its result. */
  match<O extends AnyOption, A, B extends A>(
    this: O,
    arms: { some: (value: ValueOf<O>) => Literal<A>; none: () => Literal<A | B> } & UnlessAny<B>,
  ): A;
  match<O extends AnyOption, A, B>(
    this: O,
    arms: { some: (value: ValueOf<O>) => Literal<A>; none: () => Literal<B> },
  ): A | B;
  match(
    this: AnyOption,
    { some, none }: { some: (value: unknown) => unknown; none: () => unknown },
  ): unknown {
    return this.isSome() ? some(this.value) : none();
  }

  /** Ok of the value, or else Err of what `error` returns. */
  okOr<O extends AnyOption, E>(this: O, error: () => E): Result<ValueOf<O>, E> {
    return this.isSome() ? new Ok(valueIn(this)) : new Err(error());
  }

  toNull<O extends AnyOption>(this: O): ValueOf<O> | null {
    return this.isSome() ? valueIn(this) : null;
  }

  toUndefined<O extends AnyOption>(this: O): ValueOf<O> | undefined {
    return this.isSome() ? valueIn(this) : undefined;
  }
}

class Some<T> extends OptionMethods {
  readonly tag = 'some';
  readonly value: T;

  constructor(value: T) {
    super();
    this.value = value;
  }
}

class None extends OptionMethods {
  readonly tag = 'none';
}

export type { None, Some };

/** The value of something that worked, or the error of something that failed. */
export type Result<T, E> = Ok<T> | Err<E>;

export const Result = {
  ok: ((value?: unknown): AnyResult => new Ok(value)) as {
    <E = never>(): Result<void, E>;
    <T, E = never>(value: T): Result<T, E>;
  },

  err: <E, T = never>(error: E): Result<T, E> => new Err(error),

  /** Calls `f` now. What it throws becomes the error, whether or not it is an Error. */
  try: <T>(f: () => Literal<T>): Result<T, unknown> => {
    try {
      return new Ok(f());
    } catch (error) {
      return new Err(error);
    }
  },

  /** Calls `f` now. A throw or a rejection becomes the error, so the promise never rejects. */
  tryAsync: ((f: () => unknown): Promise<AnyResult> => {
    try {
      return Promise.resolve(f()).then(Result.ok, Result.err);
    } catch (error) {
      return Promise.resolve(new Err(error));
    }
  }) as {
    <T>(f: () => PromiseLike<Literal<T>>): Promise<Result<T, unknown>>;
    <T>(f: () => T): Promise<Result<Awaited<T>, unknown>>;
  },

  /** All the values, or the first error. */
  all: <Rs extends readonly AnyResult[]>(
    results: readonly [...Rs],
  ): Result<ValuesOf<Rs>, ErrorOf<Rs[number]>> => {
    const failed = results.find((result) => result.isErr());
    return failed ? new Err(errorIn(failed)) : new Ok(results.map(valueIn) as ValuesOf<Rs>);
  },
};

abstract class ResultMethods {
  abstract readonly tag: 'ok' | 'err';

  isOk(): this is { readonly tag: 'ok' } {
    return this.tag === 'ok';
  }

  isErr(): this is { readonly tag: 'err' } {
    return this.tag === 'err';
  }

  /** Changes the value. A throw in `f` is not caught, here or in any other method. */
  map<R extends AnyResult, U>(this: R, f: (value: ValueOf<R>) => U): Result<U, ErrorOf<R>> {
    return this.isOk() ? new Ok(f(valueIn(this))) : new Err(errorIn(this));
  }

  mapErr<R extends AnyResult, F>(this: R, f: (error: ErrorOf<R>) => F): Result<ValueOf<R>, F> {
    return this.isOk() ? new Ok(valueIn(this)) : new Err(f(errorIn(this)));
  }

  /** Goes on to a step that may fail too. */
  flatMap<R extends AnyResult, U = never, F = never>(
    this: R,
    f: (value: ValueOf<R>) => Result<U, F>,
  ): Result<U, ErrorOf<R> | F>;
  flatMap<R extends AnyResult, Next extends AnyResult>(
    this: R,
    f: (value: ValueOf<R>) => Next,
  ): Result<ValueOf<Next>, ErrorOf<R | Next>>;
  flatMap(this: AnyResult, f: (value: unknown) => AnyResult): AnyResult {
    return this.isOk() ? f(this.value) : this;
  }

  /** The value, or else what `fallback` makes of the error. */
  getOrElse<T, U extends T, E>(this: Result<T, E>, fallback: (error: E) => Literal<T | U>): T;
  getOrElse<R extends AnyResult, U>(
    this: R,
    fallback: (error: ErrorOf<R>) => Literal<U>,
  ): ValueOf<R> | U;
  getOrElse(this: AnyResult, fallback: (error: unknown) => unknown): unknown {
    return this.isOk() ? this.value : fallback(this.error);
  }

  /** Calls the arm that applies and returns its result. */
  match<R extends AnyResult, A, B extends A>(
    this: R,
    arms: { ok: (value: ValueOf<R>) => Literal<A>; err: (error: ErrorOf<R>) => Literal<A | B> },
  ): A;
  match<R extends AnyResult, A, B>(
    this: R,
    arms: { ok: (value: ValueOf<R>) => Literal<A>; err: (error: ErrorOf<R>) => Literal<B> },
  ): A | B;
  match(
    this: AnyResult,
    { ok, err }: { ok: (value: unknown) => unknown; err: (error: unknown) => unknown },
  ): unknown {
    return this.isOk() ? ok(this.value) : err(this.error);
  }

  /** Returns the value, or throws the error as it is, Error or not. */
  getOrThrow<R extends AnyResult>(this: R): ValueOf<R> {
    if (this.isOk()) {
      return valueIn(this);
    }
    throw errorIn(this) as Error;
  }

  /** Forgets the error. */
  toOption<R extends AnyResult>(this: R): Option<ValueOf<R>> {
    return this.isOk() ? new Some(valueIn(this)) : new None();
  }
}

class Ok<T> extends ResultMethods {
  readonly tag = 'ok';
  readonly value: T;

  constructor(value: T) {
    super();
    this.value = value;
  }
}

class Err<E> extends ResultMethods {
  readonly tag = 'err';
  readonly error: E;

  constructor(error: E) {
    super();
    this.error = error;
  }
}

export type { Err, Ok };

// The rest only serves type inference.

// Methods read their types from `this`, so any union of these classes can call them.
type ValueOf<X> = X extends { readonly value: infer T } ? T : never;

type ValuesOf<Xs> = { [K in keyof Xs]: ValueOf<Xs[K]> };

type ErrorOf<X> = X extends { readonly error: infer E } ? E : never;

type AnyOption = Option<unknown>;

type AnyResult = Result<unknown, unknown>;

// Without `strictNullChecks`, the compiler learns nothing from a test for null.
function someIf<T>(isPresent: boolean, value: unknown): Option<T> {
  return isPresent ? new Some(value as T) : new None();
}

// The compiler cannot narrow a generic `this`. Each caller has tested the tag.
function valueIn<X>(holder: X): ValueOf<X> {
  return (holder as { value: ValueOf<X> }).value;
}

function errorIn<X>(holder: X): ErrorOf<X> {
  return (holder as { error: ErrorOf<X> }).error;
}

type Truthy<T> = Exclude<T, false | 0 | 0n | '' | null | undefined>;

// What a call gives if it returns nothing: undefined, which the compiler tells apart as `void`.
type NoResult = ReturnType<() => void>;

// `unknown`, spelled so that 'a' does not widen to string.
type Anything<Rest = unknown> = string | NonNullable<Rest> | null | undefined | NoResult;

// `T`, spelled so that 'a' does not widen to string.
type Literal<T> = T | (T & ('' | 0 | false));

// Returns a `T`, and has no say in what `T` is. A literal in it takes its shape from where
// the result goes (the first half) or from `T` (the second).
type Fallback<T, U extends T> = (() => Literal<T | U>) | (U extends unknown ? () => U : never);

// An `any` arm makes the whole match `any`, as it does a ternary, so it takes the wider overload.
type UnlessAny<T> = 0 extends 1 & T ? { arms: never } : unknown;
