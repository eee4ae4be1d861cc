import type { SourceText } from '../../edit/encoding';
import type { FileUpdate } from '../../plan/plan';
import { compareLines, headerOf, signedLines, type Passage } from './lines';
import { shown } from './words';

/** What Windows-1252 has at 0x80 to 0x9f, where Latin-1 has control characters. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The update as a person reads it: decoded, whatever the file's encoding. */
export function passagesOf({ before, after }: FileUpdate): Passage[] {
  return compareLines(before ? readable(before) : '', readable(after));
}

/** A unified diff to read, not to apply: printable lines without their ends. */
export function readableDiff(update: FileUpdate): string[] {
  return passagesOf(update).flatMap((passage) => [
    headerOf(passage),
    ...signedLines(passage).map(shown),
  ]);
}

export function readable({ text, charset }: SourceText): string {
  if (charset !== 'latin1') return text;
  return text.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
}
