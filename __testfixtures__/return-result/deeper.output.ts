import { Result } from './adt';

class Invalid extends Error {}

declare function log(value: unknown): void;

function viaJson(text: string): Result<unknown, Invalid> {
  if (text === '') return Result.err(new Invalid());
  return Result.ok(JSON.parse(text));
}

function sorted(text: string): Result<unknown, Invalid> {
  if (text === '') return Result.err(new Invalid());
  return Result.ok(JSON.parse(text));
}

function ownTry(text: string): Result<unknown, Invalid> {
  try {
    if (text === 'a') throw new Error('inner');
    return Result.ok(JSON.parse(text));
  } catch {
    return Result.err(new Invalid(text));
  }
}

function inCallback(texts: string[]): Result<number, Invalid> {
  if (texts.length === 0) return Result.err(new Invalid());
  texts.forEach((text) => {
    if (text === '') throw new Invalid();
  });
  return Result.ok(texts.length);
}

function withCallback(text: string, visit: () => void): Result<string, Invalid> {
  if (text === '') return Result.err(new Invalid());
  visit();
  return Result.ok(text);
}

function byIndex(texts: string[]): Result<number, Invalid> {
  if (texts.length > 2) return Result.err(new Invalid());
  return Result.ok(texts[0].length);
}

function withDefault(text: string, fallback: unknown = JSON.parse(text)): Result<unknown, Invalid> {
  if (text === 'a') return Result.err(new Invalid());
  return Result.ok(fallback);
}

function assertText(value: unknown): asserts value is string {
  if (typeof value !== 'string') throw new Invalid();
}

export function catchesAll(text: string, texts: string[]) {
  try {
    log([viaJson(text).getOrThrow()]);
  } catch {}
  try {
    inCallback(texts).getOrThrow();
  } catch {
    log('callback');
  }
  try {
    byIndex(texts).getOrThrow();
  } catch {
    log('index');
  }
  try {
    withDefault(text).getOrThrow();
  } catch {
    log('default');
  }
  try {
    assertText(text);
  } catch {
    log('guard');
  }
  try {
    return ownTry(text).getOrThrow();
  } catch {
    return null;
  }
}

export function catchesOne(text: string) {
  const sortedResult = sorted(text);
  if (sortedResult.isErr()) {
    const error = sortedResult.error;
    if (!(error instanceof Invalid)) return error satisfies never;
    return 'invalid';
  }
  return sortedResult.value;
}

export function catchesCallback(text: string, fail: boolean) {
  try {
    return withCallback(text, () => {
      if (fail) throw new Invalid();
    }).getOrThrow();
  } catch (error) {
    if (error instanceof Invalid) return 'invalid';
    throw error;
  }
}
