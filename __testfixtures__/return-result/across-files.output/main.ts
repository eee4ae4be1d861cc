import { Result } from '../adt';
import type { Empty } from './errors';
import { read } from './read';

function shout(text: string): Result<string, Empty> {
  const readResult = read(text);
  if (readResult.isErr()) {
    return readResult;
  }
  return Result.ok(readResult.value.toUpperCase());
}

export function run(text: string) {
  try {
    return shout(text).getOrThrow();
  } catch {
    return 'nothing';
  }
}
