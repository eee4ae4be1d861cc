import { Result } from '../adt';
import { Empty } from './errors';

export function read(text: string): Result<string, Empty> {
  if (text === '') return Result.err(new Empty());
  return Result.ok(text);
}
