import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { remember } from '../code/memo';
import { declaredDependencies, installedAt } from './packages';
import { stat, upFrom } from './paths';

/** What Prettier 2 and 3 have in common. */
interface Prettier {
  getFileInfo(path: string, options: object): Promise<{ ignored: boolean }>;
  resolveConfig(path: string, options: object): Promise<{ plugins?: unknown[] } | null>;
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
    const plugins = config?.plugins?.map((plugin) => resolvePlugin(plugin, path));
    const options = { ...config, ...(plugins && { plugins }), filepath: path };
    const isKeptClean =
      before === undefined
        ? config !== null || isDeclared(path)
        : (await prettier.format(before, options)) === before;
    if (!isKeptClean) return after;
    // Prettier lays out code inside some templates, which changes the string if it has moved.
    for (const extra of [{}, { embeddedLanguageFormatting: 'off' }]) {
      const formatted = await prettier.format(after, { ...options, ...extra });
      if (templateTexts(path, formatted) === templateTexts(path, after)) return formatted;
    }
    return after;
  } catch {
    return after;
  }
}

/** Prettier would look for a plugin from the working directory, not from the package. */
function resolvePlugin(plugin: unknown, path: string): unknown {
  try {
    return typeof plugin === 'string' ? createRequire(path).resolve(plugin) : plugin;
  } catch {
    return plugin;
  }
}

/** Prettier may be installed only because another package depends on it. */
function isDeclared(path: string): boolean {
  return upFrom(posix.dirname(path)).some((above) => 'prettier' in declaredDependencies(above));
}

function templateTexts(path: string, text: string): string {
  const texts: string[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isTemplateLiteralToken(node)) texts.push(node.text);
    ts.forEachChild(node, visit);
  };
  if (text.includes('`')) visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest));
  return JSON.stringify(texts);
}

async function isIgnored(prettier: Prettier, path: string): Promise<boolean> {
  for (const directory of upFrom(posix.dirname(path))) {
    const ignorePath = posix.join(directory, '.prettierignore');
    if (stat(ignorePath) && (await prettier.getFileInfo(path, { ignorePath })).ignored) return true;
  }
  return false;
}
