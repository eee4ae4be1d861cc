declare function parse(text: string): number;
declare function load(): Promise<number>;
declare function log(value: unknown): void;
declare function later(callback: () => unknown): void;

export function returnedReadMayThrow(boxes: { count: number }[]) {
  try {
    parse('a');
    return boxes[0].count;
  } catch {
    log('caught');
    return -1;
  }
}

export function assignmentMayThrow(text: string) {
  const frozen: { count: number } = Object.freeze({ count: 0 });
  try {
    frozen.count = parse(text);
  } catch {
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
  try {
    total += bump();
  } catch {
    return -1;
  }
  return total;
}

export function catchMayThrow(text: string) {
  try {
    return parse(text);
  } catch {
    return parse('fallback');
  }
}

export function whatFollowsIsNotCaught(text: string) {
  try {
    log(text);
  } catch {
    return -1;
  }
  return parse(text);
}

export function finallyOverrides(text: string) {
  try {
    return parse(text);
  } catch {
    return -1;
  } finally {
    if (text === '') return 0;
  }
}

export function blockScopeEnds(text: string) {
  const size = 5;
  try {
    log(text);
  } catch {
    const size = 0;
    log(size);
  }
  try {
    const size = parse(text);
    return size;
  } catch {
    return size;
  }
}

export function declaredInTheTry(text: string) {
  const read = () => total;
  let total: number | undefined;
  try {
    total = parse(text) + (read() ?? 1);
  } catch {
    return -1;
  }
  return total;
}

export function catchSeesTheVariable(text: string) {
  let total: number | undefined;
  try {
    total = parse(text);
  } catch {
    later(() => total);
    return -1;
  }
  return total;
}

export function eachTurnHasItsOwnError(lines: string[]) {
  for (const line of lines) {
    try {
      parse(line);
    } catch (error) {
      later(() => error);
    }
  }
}

export async function assignedBeforeOthersResume() {
  let total = 0;
  const pending = load();
  pending.catch(() => {});
  try {
    total = await pending;
  } catch {
    total = -1;
  }
  return total;
}

export async function defaultIsAPromise() {
  let total: number | Promise<number>;
  try {
    total = await load();
  } catch {
    total = load();
  }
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
    log(parse(text));
  } catch (error) {
    log(error);
  } finally {
    log('cleaning up');
    await load();
  }
}

export async function lastStatementIsNotAwaited() {
  try {
    load();
  } catch (error) {
    log(error);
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
  if (count === null) {
    parse('none');
  } else {
    parse(String(count));
  }
  return;
}

export function oneBranchReturnsNothing(count: number | null): unknown {
  if (count === null) {
    parse('none');
    return;
  }
  return parse(String(count));
}

export function fallsOffTheEnd(text: string): unknown {
  try {
    return parse(text);
  } catch {
    parse('failed');
  }
}

export function truthinessIsNotABoolean(user: { name: string } | null): unknown {
  return user ? user.name && true : false;
}

export function anyIsNotABoolean(user: { active: any } | null) {
  return user ? user.active : false;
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
  const read = count !== null ? () => count : () => 0;
  let assigned: () => number;
  if (count !== null) {
    assigned = () => count;
  } else {
    assigned = () => 0;
  }
  return [read(), assigned()];
}

export function methodLosesItsThis(hooks: { run?: () => unknown }) {
  return (hooks.run !== undefined ? hooks.run : () => 0)();
}
