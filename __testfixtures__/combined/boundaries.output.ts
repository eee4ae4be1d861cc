import { Option, Result } from './adt';

declare function parse(text: string): number;
declare function load(): Promise<number>;
declare function log(value: unknown): void;
declare function later(callback: () => unknown): void;

export function returnedReadMayThrow(boxes: { count: number }[]) {
  const result = Result.try(() => {
    parse('a');
    return boxes[0].count;
  });
  if (result.isErr()) {
    log('caught');
    return -1;
  }
  return result.value;
}

export function assignmentMayThrow(text: string) {
  const frozen: { count: number } = Object.freeze({ count: 0 });
  const result = Result.try(() => {
    frozen.count = parse(text);
  });
  if (result.isErr()) {
    return -1;
  }
  return frozen.count;
}

export function destructuringMayThrow(read: () => { count: number }[]) {
  let count: number;
  try {
    [{ count }] = read();
  } catch {
    return -1;
  }
  return count;
}

export function compoundAssignmentReadsFirst(text: string) {
  let total = 1;
  const bump = () => ((total = 100), parse(text));
  const result = Result.try(() => {
    total += bump();
  });
  if (result.isErr()) {
    return -1;
  }
  return total;
}

export function catchMayThrow(text: string) {
  return Result.try(() => parse(text)).getOrElse(() => parse('fallback'));
}

export function whatFollowsIsNotCaught(text: string) {
  const result = Result.try(() => {
    log(text);
  });
  if (result.isErr()) {
    return -1;
  }
  return parse(text);
}

export function finallyOverrides(text: string) {
  try {
    return Result.try(() => parse(text)).getOrElse(() => -1);
  } finally {
    if (text === '') return 0;
  }
}

export function blockScopeEnds(text: string) {
  const size = 5;
  const result = Result.try(() => {
    log(text);
  });
  if (result.isErr()) {
    const size = 0;
    log(size);
  }
  return Result.try(() => {
    const size = parse(text);
    return size;
  }).getOrElse(() => size);
}

export function declaredInTheTry(text: string) {
  const read = () => total;
  let total: number | undefined;
  const totalResult = Result.try(() => parse(text) + (read() ?? 1));
  if (totalResult.isErr()) {
    return -1;
  }
  total = totalResult.value;
  return total;
}

export function catchSeesTheVariable(text: string) {
  let total: number | undefined;
  const totalResult = Result.try(() => parse(text));
  if (totalResult.isErr()) {
    later(() => total);
    return -1;
  }
  total = totalResult.value;
  return total;
}

export function eachTurnHasItsOwnError(lines: string[]) {
  for (const line of lines) {
    const result = Result.try(() => parse(line));
    if (result.isErr()) {
      const error = result.error;
      later(() => error);
    }
  }
}

export async function assignedBeforeOthersResume() {
  let total = 0;
  const pending = load();
  pending.catch(() => {});
  const totalResult = await Result.tryAsync(async () => pending);
  total = totalResult.getOrElse(() => -1);
  return total;
}

export async function defaultIsAPromise() {
  const totalResult = await Result.tryAsync(async () => load());
  const total: number | Promise<number> = totalResult.getOrElse(() => load());
  log('assigned');
  return total;
}

export async function awaitsOnOnePath(text: string) {
  try {
    if (text !== '') await load();
    log(text);
  } catch (error) {
    log(error);
  }
  log('done');
}

export async function awaitIsOnlyInTheFinally(text: string) {
  try {
    const result = Result.try(() => {
      log(parse(text));
    });
    if (result.isErr()) {
      log(result.error);
    }
  } finally {
    log('cleaning up');
    await load();
  }
}

export async function lastStatementIsNotAwaited() {
  const result = Result.try(() => load());
  if (result.isErr()) {
    log(result.error);
  }
}

export async function awaitedArgumentOfAForgottenCall(save: (n: number) => Promise<void>) {
  try {
    save(await load());
  } catch (error) {
    log(error);
  }
}

export async function awaitedArgumentOfAReturnedCall(save: (n: number) => Promise<number>) {
  try {
    return save(await load());
  } catch {
    return -1;
  }
}

export async function genericMayBeAPromise<T>(wrap: (n: number) => T, fallback: T) {
  try {
    return wrap(await load());
  } catch {
    return fallback;
  }
}

export function effectsDoNotLeak(count: number | null): unknown {
  Option.fromNullOr(count).match({
    some: (count) => {
      parse(String(count));
    },
    none: () => {
      parse('none');
    },
  });
  return;
}

export function oneBranchReturnsNothing(count: number | null): unknown {
  return Option.fromNullOr(count).match({
    some: (count) => parse(String(count)),
    none: () => {
      parse('none');
      return;
    },
  });
}

export function fallsOffTheEnd(text: string): unknown {
  const result = Result.try(() => parse(text));
  if (result.isOk()) return result.value;
  parse('failed');
}

export function truthinessIsNotABoolean(user: { name: string } | null): unknown {
  return Option.fromNullable(user).match({ some: (user) => user.name && true, none: () => false });
}

export function anyIsNotABoolean(user: { active: any } | null) {
  return Option.fromNullable(user).match({ some: (user) => user.active, none: () => false });
}

export function lastInTheLoopButNotTheCase(counts: (number | null)[], mode: number) {
  for (const count of counts) {
    switch (mode) {
      case 0:
        if (count === null) continue;
        log(count);
      default:
        log('next case');
    }
  }
}

export function returnInsideALoop(counts: (number | null)[]) {
  for (const count of counts) {
    if (count === null) return;
    log(count);
  }
}

export function returnInsideATry(count: number | null) {
  try {
    if (count === null) return;
    log(count);
  } finally {
    log('finally');
  }
  log('after');
}

export function anonymousFunctionGetsNoName(count: number | null) {
  const read = Option.fromNullOr(count).match({
    some: (count) => () => count,
    none: () => () => 0,
  });
  let assigned: () => number;
  if (count !== null) {
    assigned = () => count;
  } else {
    assigned = () => 0;
  }
  return [read(), assigned()];
}

export function methodLosesItsThis(hooks: { run?: () => unknown }) {
  return Option.fromOptional(hooks.run).getOrElse(() => () => 0)();
}
