import { Result } from './adt';

declare function parse(text: string): number;
declare function useNumber(text: string): number;
declare function log(value: unknown): void;

export function catchContinues(lines: string[]) {
  const numbers: number[] = [];
  for (const line of lines) {
    const nResult = Result.try(() => parse(line));
    if (nResult.isErr()) {
      continue;
    }
    const n: number = nResult.value;
    numbers.push(n);
  }
  return numbers;
}

export function catchBreaks(lines: string[]) {
  for (const line of lines) {
    const result = Result.try(() => {
      log(parse(line));
    });
    if (result.isErr()) {
      log(result.error);
      break;
    }
  }
}

export function retries(text: string) {
  for (let attempt = 0; attempt < 3; attempt++) {
    const result = Result.try(() => parse(text));
    if (result.isOk()) return result.value;
    log(result.error);
  }
  return -1;
}

export function tryBreaks(lines: string[]) {
  for (const line of lines) {
    try {
      if (parse(line) === 0) break;
    } catch {
      log(line);
    }
  }
}

export function loopInside(lines: string[]) {
  const result = Result.try(() => {
    for (const line of lines) {
      if (line === '') continue;
      log(parse(line));
    }
  });
  if (result.isErr()) {
    log(result.error);
  }
}

export function returnsOnSomePaths(text: string) {
  try {
    if (text !== '') return parse(text);
  } catch (error) {
    log(error);
  }
  log('fell through');
  return 0;
}

export function bareReturn(text: string) {
  try {
    if (text === '') return;
    log(parse(text));
  } catch (error) {
    log(error);
  }
  log('done');
}

export function labelled(text: string) {
  attempt: try {
    if (text === '') break attempt;
    log(parse(text));
  } catch (error) {
    log(error);
  }
}

export function* yields(text: string) {
  try {
    yield parse(text);
  } catch {
    yield -1;
  }
}

export function* yieldsInCatch(text: string) {
  const result = Result.try(() => {
    log(parse(text));
  });
  if (result.isErr()) {
    yield result.error;
  }
}

export function varIsHoisted(text: string) {
  try {
    var n = parse(text);
  } catch {
    return -1;
  }
  return n;
}

export function useSafeNumber(text: string) {
  try {
    return useNumber(text);
  } catch {
    return 0;
  }
}

export function inACase(text: string) {
  switch (text) {
    case 'a': {
      const result = Result.try(() => {
        log(parse(text));
      });
      if (result.isErr()) {
        break;
      }
    }
    default:
      log('fell through');
  }
}

export function withoutBraces(text: string) {
  if (text !== '') {
    const result = Result.try(() => {
      log(parse(text));
    });
    if (result.isErr()) {
      return -1;
    }
  }
  else log('empty');
  return 0;
}
