import { Result } from './adt';

interface Config {
  port: number;
}

declare function read(path: string): string;
declare function parse(text: string): Config;
declare function warn(error: unknown): void;
declare function start(config: Config): void;

export function fallback(text: string) {
  return Result.try(() => JSON.parse(text)).getOrElse(() => ({}));
}

export function unusedBinding(text: string) {
  return Result.try(() => parse(text)).getOrElse(() => null);
}

export function readsTheError(text: string) {
  return Result.try(() => parse(text).port).getOrElse((error) => error instanceof Error ? error.message : 'unknown');
}

export function succeeds(text: string) {
  return Result.try(() => parse(text)).isOk();
}

export function literals(text: string): 'valid' | 'invalid' {
  return Result.try(() => {
    parse(text);
    return 'valid';
  }).getOrElse(() => 'invalid');
}

export function tagged(text: string): { ready: true; config: Config } | { ready: false; error: unknown } {
  return Result.try((): ReturnType<typeof tagged> =>
    ({ ready: true, config: parse(text) }),
  ).getOrElse((error) => ({ ready: false, error }));
}

export function severalStatements(path: string) {
  const result = Result.try(() => {
    const text = read(path);
    if (text === '') return { port: 80 };
    return parse(text);
  });
  if (result.isErr()) {
    warn(result.error);
    return { port: 8080 };
  }
  return result.value;
}

export function fallbackAfterTheCatch(text: string) {
  const result = Result.try(() => parse(text));
  if (result.isOk()) return result.value;
  return { port: 80 };
}

export function bothAssign(text: string) {
  const config: Config = Result.try(() => parse(text)).getOrElse(() => ({ port: 80 }));
  start(config);
}

export function keepsItsInitialValue(text: string) {
  let config: Config = { port: 80 };
  const configResult = Result.try(() => parse(text));
  if (configResult.isErr()) {
    warn(configResult.error);
  } else {
    config = configResult.value;
  }
  start(config);
}

export function assignsOrLeaves(text: string) {
  const configResult = Result.try(() => parse(text));
  if (configResult.isErr()) {
    warn(configResult.error);
    return;
  }
  const config: Config = configResult.value;
  start(config);
}

export function assignsTwo(path: string) {
  let text = 'unread';
  let config: Config | undefined;
  const configResult = Result.try(() => {
    text = read(path);
    return parse(text);
  });
  if (configResult.isErr()) {
    warn(configResult.error);
  } else {
    config = configResult.value;
  }
  return [text, config?.port];
}

export function assignsThenGoesOn(text: string) {
  let config: Config | undefined;
  try {
    config = parse(text);
    start(config);
  } catch {
    return config;
  }
  return config.port;
}

export function assignsAProperty(text: string, server: { get config(): Config; set config(next) }) {
  const result = Result.try(() => {
    server.config = parse(text);
  });
  if (result.isErr()) {
    warn(result.error);
  }
}

type Parsed = { ready: true; config: Config } | { ready: false; error: unknown };

export function taggedByName(text: string): Parsed {
  return Result.try((): Parsed =>
    ({ ready: true, config: parse(text) }),
  ).getOrElse((error) => ({ ready: false, error }));
}

export function resultByHand(text: string) {
  try {
    return { ok: true as const, value: parse(text) };
  } catch (error) {
    return { ok: false as const, error };
  }
}
