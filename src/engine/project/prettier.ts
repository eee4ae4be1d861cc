import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { remember } from './memo';
import { installedAt } from './packages';
import { stat, upFrom } from './paths';

/** What Prettier 2 and 3 have in common. */
interface Prettier {
  getFileInfo(path: string, options: object): Promise<{ ignored: boolean }>;
  resolveConfig(path: string, options: object): Promise<object | null>;
  format(text: string, options: object): string | Promise<string>;
}

const loaded = new Map<string, Prettier>();

/**
 * Formats `after` with the project's own Prettier if `before` was clean or there was no file.
 * Otherwise, and if anything goes wrong, gives `after` as it is.
 */
export async function formatLike(
  path: string,
  before: string | undefined,
  after: string,
): Promise<string> {
  try {
    const home = installedAt(posix.dirname(path), 'prettier');
    if (home === undefined) return after;
    const prettier = remember(loaded, home, () => createRequire(path)(home) as Prettier);
    if (await isIgnored(prettier, path)) return after;
    const config = await prettier.resolveConfig(path, { editorconfig: true });
    const options = { ...config, filepath: path };
    if (before !== undefined && (await prettier.format(before, options)) !== before) return after;
    // Formatting code inside a template literal would change the string.
    return await prettier.format(after, { ...options, embeddedLanguageFormatting: 'off' });
  } catch {
    return after;
  }
}

async function isIgnored(prettier: Prettier, path: string): Promise<boolean> {
  for (const directory of upFrom(posix.dirname(path))) {
    const ignorePath = posix.join(directory, '.prettierignore');
    if (stat(ignorePath) && (await prettier.getFileInfo(path, { ignorePath })).ignored) return true;
  }
  return false;
}
