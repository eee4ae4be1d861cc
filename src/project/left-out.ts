import { saysGenerated } from './generated';
import { isRuntimeText } from './runtime/text';

/** Why nobody edits this file by hand, to follow "it is". */
export function machineMade(path: string, text: string): string | undefined {
  if (isRuntimeText(text)) return "adtshift's runtime";
  if (saysGenerated(text)) return 'marked as generated';
  return /[.-]min\.[cm]?js$/.test(path) || looksMinified(text) ? 'minified' : undefined;
}

/** Mostly very long lines of code without spaces. A long string or table of data is not that. */
function looksMinified(text: string): boolean {
  const long = text
    .split('\n')
    .filter((line) => line.length > 500)
    .join('');
  if (long.length < text.length / 2) return false;
  const tight = long.match(/[;{}][a-z]|\)[{;]\S/gi)?.length ?? 0;
  return tight > long.length / 200;
}
