interface Config {
  port: number;
}

declare function load(path: string): Promise<Config>;
declare function check(path: string): void;
declare function report(error: unknown): Promise<void>;
declare function warn(error: unknown): void;

export async function fallback(path: string) {
  try {
    return await load(path);
  } catch {
    return { port: 80 };
  }
}

export async function assignsOrLeaves(path: string) {
  let config: Config;
  try {
    config = await load(path);
  } catch (error) {
    warn(error);
    return;
  }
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
  try {
    await load(path);
    report('loaded');
  } catch (error) {
    warn(error);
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
  try {
    check(path);
  } catch (error) {
    await report(error);
  }
  warn('checked');
}

export async function bothAwait(path: string) {
  try {
    return await load(path);
  } catch (error) {
    await report(error);
    return await load('default');
  }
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
  try {
    check(path);
  } catch (error) {
    warn(error);
  }
  warn('checked');
}

export async function forAwait(configs: Promise<Config>[]) {
  try {
    for await (const config of configs) warn(config.port);
  } catch (error) {
    warn(error);
  }
}

export function awaitInANestedFunction(paths: string[]) {
  try {
    return Promise.all(paths.map(async (path) => (await load(path)).port));
  } catch {
    return [];
  }
}

export async function retries(path: string) {
  for (let attempt = 0; attempt < 3; attempt++) {
    try {
      return await load(path);
    } catch (error) {
      if (attempt === 2) throw error;
    }
  }
}
