import { posix } from 'node:path';
import { saysGenerated } from './generated';
import { isWithin, stat, upFrom } from './paths';
import { isRuntimeText } from './runtime/text';

const LICENCES = ['LICENSE', 'LICENSE.md', 'LICENSE.txt', 'LICENCE', 'COPYING'];

/** Why nobody edits this file by hand, to follow "it is". */
export function whyNotEdited(path: string, text: string): string | undefined {
  if (isRuntimeText(text)) return "adtshift's runtime";
  if (saysGenerated(text)) return 'marked as generated';
  if (isVendored(path)) return "a copy of another project's code";
  return /[.-]min\.[cm]?js$/.test(path) || looksMinified(text) ? 'minified' : undefined;
}

/** A shop's `vendor` folder is its own, so only a licence shows that the code is not. */
function isVendored(path: string): boolean {
  const home = /^.*\/(vendor(ed)?|third[-_]party)(?=\/)/.exec(path)?.[0];
  const hasLicence = (folder: string): boolean =>
    LICENCES.some((name) => stat(`${folder}/${name}`));
  // A project of the user's may itself be kept under such a folder.
  const isCopy = (folder: string): boolean => hasLicence(folder) && !stat(`${folder}/package.json`);
  return (
    !!home &&
    upFrom(posix.dirname(path))
      .filter((each) => isWithin(home, each))
      .some(isCopy)
  );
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
