import { read } from './read';

function shout(text: string): string {
  return read(text).toUpperCase();
}

export function run(text: string) {
  try {
    return shout(text);
  } catch {
    return 'nothing';
  }
}
