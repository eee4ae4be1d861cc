import { Result } from './adt';

class Invalid extends Error {}

declare function log(value: unknown): void;

function viaJson(text: string): unknown {
  if (text === '') throw new Invalid();
  return JSON.parse(text);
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

function inCallback(texts: string[]): number {
  if (texts.length === 0) throw new Invalid();
  texts.forEach((text) => {
    if (text === '') throw new Invalid();
  });
  return texts.length;
}

function withCallback(text: string, visit: () => void): string {
  if (text === '') throw new Invalid();
  visit();
  return text;
}

function byIndex(texts: string[]): number {
  if (texts.length > 2) throw new Invalid();
  return texts[0].length;
}

function withDefault(text: string, fallback: unknown = JSON.parse(text)): unknown {
  if (text === 'a') throw new Invalid();
  return fallback;
}

function assertText(value: unknown): asserts value is string {
  if (typeof value !== 'string') throw new Invalid();
}

export function catchesAll(text: string, texts: string[]) {
  try {
    log([viaJson(text)]);
  } catch {}
  try {
    inCallback(texts);
  } catch {
    log('callback');
  }
  try {
    byIndex(texts);
  } catch {
    log('index');
  }
  try {
    withDefault(text);
  } catch {
    log('default');
  }
  try {
    assertText(text);
  } catch {
    log('guard');
  }
  return ownTry(text).getOrElse(() => null);
}

export function catchesOne(text: string) {
  const sortedResult = sorted(text);
  if (sortedResult.isErr()) {
    const error = sortedResult.error;
    if (!(error instanceof Invalid)) throw error satisfies never;
    return 'invalid';
  }
  return sortedResult.value;
}

export function catchesCallback(text: string, fail: boolean) {
  try {
    return withCallback(text, () => {
      if (fail) throw new Invalid();
    });
  } catch (error) {
    if (error instanceof Invalid) return 'invalid';
    throw error;
  }
}
