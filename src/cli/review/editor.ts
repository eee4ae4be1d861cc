import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { AdtshiftError } from '../../catalog/errors';
import { quoteForShell } from '../../config/shell';
import { decode, type SourceText } from '../../edit/encoding';
import type { FileUpdate } from '../../plan/plan';
import type { Disk } from './disk';

/**
 * Opens a copy in the user's editor, so that the real file never holds unverified text. The copy
 * lies beside it, and the rest of `updates` is on disk meanwhile, so that its imports resolve.
 */
export function editText(
  disk: Disk,
  { file, after }: FileUpdate,
  updates: readonly FileUpdate[],
): Promise<string> {
  const { dir, name, ext } = posix.parse(file);
  const copy = { file: posix.join(dir, `${name}.adtshift-edit${ext}`), before: undefined, after };
  const others = updates.filter((update) => update.file !== file);
  return disk.meanwhile([...others, copy], () => runEditor(resolve(disk.root, copy.file), after));
}

function runEditor(path: string, source: SourceText): string {
  const editor =
    process.env.VISUAL || process.env.EDITOR || (process.platform === 'win32' ? 'notepad' : 'vi');
  try {
    // Through the shell, because the variable may hold arguments, as in "code --wait".
    const { status } = spawnSync(`${editor} ${quoteForShell(path)}`, {
      shell: true,
      stdio: 'inherit',
    });
    if (status !== 0) throw new AdtshiftError(`The editor (${editor}) failed, so nothing changed.`);
    const saved = readFileSync(path);
    // Bytes that happen to be valid UTF-8 must still be read as the file will be written.
    if (source.charset === 'latin1' && !source.bom) return saved.toString('latin1');
    return decode(saved).text;
  } finally {
    rmSync(path, { force: true });
  }
}
