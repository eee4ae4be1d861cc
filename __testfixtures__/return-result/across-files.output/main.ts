import type { Result } from '../adt';
import type { Empty } from './errors';
import { read } from './read';

function shout(text: string): Result<string, Empty> {
  return read(text).map((value) => value.toUpperCase());
}

export function run(text: string) {
  try {
    return shout(text).getOrThrow();
  } catch {
    return 'nothing';
  }
}
