import { encode } from '../edit/encoding';
import type { FileUpdate } from '../plan/plan';
import { binaryPatch } from './binary-patch';
import { compareLines, headerOf, signedLines } from './compare/lines';
import { readableDiff } from './compare/update';
import { printable } from './printable';
import { repositoryPaths } from './repository-path';

/** A patch for `git apply`, in each file's own bytes. `root` is what the paths are relative to. */
export function unifiedDiff(updates: readonly FileUpdate[], root = process.cwd()): Buffer {
  if (updates.length === 0) return Buffer.alloc(0);
  const pathOf = repositoryPaths(root);
  return Buffer.concat(updates.flatMap((update) => patchFor(update, pathOf(update.file))));
}

function patchFor(update: FileUpdate, path: string): Buffer[] {
  const before = update.before && encode(update.before);
  const after = encode(update.after);
  if (before?.equals(after)) return [];

  const [from, to] = [quoted(`a/${path}`), quoted(`b/${path}`)];
  const header = `diff --git ${from} ${to}\n${before ? '' : 'new file mode 100644\n'}`;
  if (update.after.charset.startsWith('utf16')) {
    // Git takes UTF-16 for binary, and skips the comment that shows the reader what changes.
    const comment = [`${to} is UTF-16. The binary patch below does this:`, ...readableDiff(update)];
    const lines = comment.map((line) => `# ${line}\n`).join('');
    return [Buffer.from(lines + header + binaryPatch(before, after))];
  }

  // A tab ends a name that has spaces in it.
  const end = path.includes(' ') ? '\t\n' : '\n';
  const names = `--- ${before ? from + end : '/dev/null\n'}+++ ${to}${end}`;
  // As Latin-1, every byte is one character and comes back unchanged.
  const body = compareLines(before?.toString('latin1') ?? '', after.toString('latin1'))
    .flatMap((passage) => [`${headerOf(passage)}\n`, ...signedLines(passage)])
    .map((line) => (line.endsWith('\n') ? line : `${line}\n\\ No newline at end of file\n`))
    .join('');
  return [Buffer.from(body ? header + names : header), Buffer.from(body, 'latin1')];
}

/** Git's C-style quoting, for the names that need it. */
function quoted(path: string): string {
  const escaped = [...path].map((character) => {
    if (character === '"' || character === '\\') return `\\${character}`;
    if (character !== '\t' && printable(character) === character) return character;
    return [...Buffer.from(character)]
      .map((byte) => `\\${byte.toString(8).padStart(3, '0')}`)
      .join('');
  });
  return escaped.join('') === path ? path : `"${escaped.join('')}"`;
}
