import { Result, type Err, type Ok, type Option } from '../../../src/runtime/adt';
import { a, typeOf, type Mode, type User } from './expect';

const user = a<Result<User, RangeError>>();

export async function makers() {
  typeOf(Result.ok()).is<Result<void, never>>();
  typeOf(Result.ok(1)).is<Result<number, never>>();
  typeOf(Result.err('no')).is<Result<never, string>>();
  typeOf(Result.try(() => a<User>())).is<Result<User, unknown>>();
  typeOf(Result.try(() => a<Promise<User>>())).is<Result<Promise<User>, unknown>>();
  typeOf(Result.try(() => a<boolean>())).is<Result<boolean, unknown>>();
  typeOf(Result.tryAsync(async () => a<User>())).is<Promise<Result<User, unknown>>>();
  typeOf(await Result.tryAsync(() => a<Promise<User | null>>())).is<Result<User | null, unknown>>();
  typeOf(await Result.tryAsync(() => a<User | Promise<User>>())).is<Result<User, unknown>>();
  typeOf(await Result.tryAsync(async () => {})).is<Result<void, unknown>>();
  typeOf(Result.all([user, a<Result<number, Mode>>()])).is<
    Result<[User, number], RangeError | Mode>
  >();
  typeOf(Result.all(a<Result<number, Mode>[]>())).is<Result<number[], Mode>>();
}

export async function literalsSurvive(): Promise<Mode[]> {
  const now = Result.try(() => 'on').getOrElse(() => 'off');
  const later = (await Result.tryAsync(async () => 'on')).getOrElse(() => 'off');
  return [now, later, user.match({ ok: () => 'on', err: () => 'off' })];
}

export async function generics<T>(
  make: () => T,
  load: () => Promise<T>,
  fallback: T,
): Promise<T[]> {
  const made: T = Result.try(() => make()).getOrElse(() => fallback);
  const loaded: T = (await Result.tryAsync(async () => load())).getOrElse(() => fallback);
  return [made, loaded];
}

export async function declaredTypes(): Promise<Result<{ mode: Mode }, { code: 404 } | RangeError>> {
  if (user.isErr()) return user;
  const state: { mode: Mode } = a<Result<{ mode: 'on' }, 0>>().getOrElse(() => ({ mode: 'off' }));
  if (state.mode === 'off') return Result.ok(state);
  if (user.value.nickname) return Result.err({ code: 404 });
  // @ts-expect-error the value is required
  if (user.value.name) return Result.ok();
  return Result.ok({ mode: 'on' });
}

export function narrowing() {
  if (user.isOk()) typeOf(user).is<Ok<User>>();
  else typeOf(user).is<Err<RangeError>>();
  // @ts-expect-error Err has no value
  return user.value;
}

export function steps() {
  typeOf(user.map((user) => user.name)).is<Result<string, RangeError>>();
  typeOf(user.mapErr((error) => error.message)).is<Result<User, string>>();
  typeOf(user.flatMap(() => a<Result<number, Mode>>())).is<Result<number, RangeError | Mode>>();
  typeOf(user.flatMap((user) => Result.ok(user.name))).is<Result<string, RangeError>>();
  typeOf(user.getOrElse((error) => error.message)).is<User | string>();
  typeOf(a<Result<string[], Mode>>().getOrElse(() => [])).is<string[]>();
  typeOf(user.match({ ok: (user) => user, err: (error) => error.message })).is<User | string>();
  const parsed = Result.try(() => JSON.parse('')).getOrElse(() => ({}));
  typeOf(parsed).is<ReturnType<typeof JSON.parse>>();
  const mode = a<Result<Mode, string>>().getOrElse(() => 'off');
  typeOf(mode).is<Mode>();
  typeOf(user.getOrThrow()).is<User>();
  typeOf(user.toOption()).is<Option<User>>();
  // @ts-expect-error an arm is missing
  user.match({ ok: (user) => user.name });
}

export function unionsOfResults() {
  const check = ({ name }: User) => {
    if (name === '') return Result.err(a<Mode>());
    if (name === '?') return Result.err(a<number>());
    return Result.ok(name);
  };
  typeOf(check(a<User>()).mapErr((error) => [error])).is<Result<string, (Mode | number)[]>>();
  typeOf(user.flatMap(check)).is<Result<string, RangeError | Mode | number>>();
}
