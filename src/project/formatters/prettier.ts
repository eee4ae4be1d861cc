import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { remember } from '../../code/memo';
import { installedAt } from '../packages';
import { stat, upFrom } from '../paths';
import { type Formatter, isDeclared } from './formatter';

/** What Prettier 2 and 3 have in common. */
interface Prettier {
  getFileInfo(path: string, options: object): Promise<{ ignored: boolean }>;
  resolveConfig(path: string, options: object): Promise<{ plugins?: unknown[] } | null>;
  format(text: string, options: object): string | Promise<string>;
}

const loaded = new Map<string, Prettier>();

export async function prettierFor(path: string): Promise<Formatter | undefined> {
  const home = installedAt(posix.dirname(path), 'prettier');
  if (home === undefined) return undefined;
  const prettier = remember(loaded, home, () => createRequire(path)(home) as Prettier);
  if (await isIgnored(prettier, path)) return undefined;
  const config = await prettier.resolveConfig(path, { editorconfig: true });
  const plugins = config?.plugins?.map((plugin) => resolvePlugin(plugin, path));
  const options = { ...config, ...(plugins && { plugins }), filepath: path };
  return {
    isChosen: config !== null || isDeclared('prettier', path),
    format: async (text, how) =>
      prettier.format(text, {
        ...options,
        ...(how?.keepsTemplates && { embeddedLanguageFormatting: 'off' }),
      }),
  };
}

/** Prettier would look for a plugin from the working directory, not from the package. */
function resolvePlugin(plugin: unknown, path: string): unknown {
  try {
    return typeof plugin === 'string' ? createRequire(path).resolve(plugin) : plugin;
  } catch {
    return plugin;
  }
}

async function isIgnored(prettier: Prettier, path: string): Promise<boolean> {
  for (const directory of upFrom(posix.dirname(path))) {
    const ignorePath = posix.join(directory, '.prettierignore');
    if (stat(ignorePath) && (await prettier.getFileInfo(path, { ignorePath })).ignored) return true;
  }
  return false;
}
