import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { quoteForShell } from '../../config/shell';
import { decode, encode, type SourceText } from '../../edit/encoding';
import { AdtshiftError } from '../../catalog/errors';

/** Opens a copy in the user's editor, so that the real file never holds unverified text. */
export function editText(file: string, source: SourceText): string {
  const editor =
    process.env.VISUAL || process.env.EDITOR || (process.platform === 'win32' ? 'notepad' : 'vi');
  const directory = mkdtempSync(join(tmpdir(), 'adtshift-edit-'));
  const copy = join(directory, basename(file));
  try {
    writeFileSync(copy, encode(source));
    // Through the shell, because the variable may hold arguments, as in "code --wait".
    const { status } = spawnSync(`${editor} ${quoteForShell(copy)}`, {
      shell: true,
      stdio: 'inherit',
    });
    if (status !== 0) throw new AdtshiftError(`The editor (${editor}) failed, so nothing changed.`);
    const saved = readFileSync(copy);
    // Bytes that happen to be valid UTF-8 must still be read as the file will be written.
    if (source.charset === 'latin1' && !source.bom) return saved.toString('latin1');
    return decode(saved).text;
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}
