import { Result } from './adt';

interface Config {
  port: number;
}

declare function load(path: string): Promise<Config>;
declare function check(path: string): void;
declare function report(error: unknown): Promise<void>;
declare function warn(error: unknown): void;

export async function fallback(path: string) {
  const result = await Result.tryAsync(async () => load(path));
  return result.getOrElse(() => ({ port: 80 }));
}

export async function assignsOrLeaves(path: string) {
  const configResult = await Result.tryAsync(async () => load(path));
  if (configResult.isErr()) {
    warn(configResult.error);
    return;
  }
  const config: Config = configResult.value;
  return config.port;
}

export async function throwsBeforeTheAwait(path: string) {
  try {
    check(path);
    const config = await load(path);
    return config.port;
  } catch (error) {
    warn(error);
    return 80;
  }
}

export async function returnedWithoutAwait(path: string) {
  try {
    return load(path);
  } catch {
    return { port: 80 };
  }
}

export async function awaitsOneAndReturnsAnother(path: string) {
  try {
    await load(path);
    return load(`${path}.local`);
  } catch {
    return { port: 80 };
  }
}

export async function assignedWithoutAwait(path: string) {
  let pending: Promise<Config>;
  try {
    await load(path);
    pending = load(`${path}.local`);
  } catch {
    return 80;
  }
  warn('started');
  return (await pending).port;
}

export async function startedAndForgotten(path: string) {
  const result = await Result.tryAsync(async () => {
    await load(path);
    report('loaded');
  });
  if (result.isErr()) {
    warn(result.error);
  }
}

export async function mayBeAPromise(path: string, decode: (config: Config) => unknown) {
  try {
    return decode(await load(path));
  } catch {
    return 'failed';
  }
}

export async function returnsAPromiseAsUnknown(path: string) {
  const decode = (): unknown => load(path);
  try {
    await load(path);
    return decode();
  } catch {
    return 'failed';
  }
}

export async function onlyTheCatchAwaits(path: string) {
  const result = Result.try(() => {
    check(path);
  });
  if (result.isErr()) {
    await report(result.error);
  }
  warn('checked');
}

export async function bothAwait(path: string) {
  const result = await Result.tryAsync(async () => load(path));
  if (result.isErr()) {
    await report(result.error);
    return await load('default');
  }
  return result.value;
}

export async function catchReturnsAPromise(path: string) {
  try {
    return await load(path);
  } catch {
    return load('default');
  } finally {
    warn('done');
  }
}

export async function synchronousInAsync(path: string) {
  const result = Result.try(() => {
    check(path);
  });
  if (result.isErr()) {
    warn(result.error);
  }
  warn('checked');
}

export async function forAwait(configs: Promise<Config>[]) {
  const result = await Result.tryAsync(async () => {
    for await (const config of configs) warn(config.port);
  });
  if (result.isErr()) {
    warn(result.error);
  }
}

export function awaitInANestedFunction(paths: string[]) {
  return Result.try(() => Promise.all(paths.map(async (path) => (await load(path)).port)))
    .getOrElse(() => []);
}

export async function retries(path: string) {
  for (let attempt = 0; attempt < 3; attempt++) {
    const result = await Result.tryAsync(async () => load(path));
    if (result.isOk()) return result.value;
    if (attempt === 2) throw result.error;
  }
}
