import { Empty } from './errors';

export function read(text: string): string {
  if (text === '') throw new Empty();
  return text;
}
