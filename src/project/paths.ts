import { realpathSync, statSync, type Stats } from 'node:fs';
import { posix, relative, resolve, sep } from 'node:path';

export const SOURCE_EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];

const SOURCE = /\.(?:[jt]sx?|[cm][jt]s)$/;
const DECLARATION = /\.d\.(?:[cm]?ts|[^./]+\.ts)$/;

export function absolute(...parts: string[]): string {
  return resolve(...parts).replaceAll(sep, '/');
}

export function relativeTo(directory: string, path: string): string {
  return relative(directory, path).replaceAll(sep, '/');
}

export function isWithin(directory: string, path: string): boolean {
  return path === directory || path.startsWith(directory.replace(/\/?$/, '/'));
}

/** The directory itself, then each one above it. */
export function upFrom(directory: string): string[] {
  const parent = absolute(directory, '..');
  return parent === directory ? [directory] : [directory, ...upFrom(parent)];
}

export function commonDirectory(files: readonly string[]): string | undefined {
  if (files.length === 0) return undefined;
  return upFrom(posix.dirname(files[0])).find((directory) =>
    files.every((file) => isWithin(directory, file)),
  );
}

export function isSource(path: string): boolean {
  return SOURCE.test(path) && !isDeclaration(path);
}

export function isDeclaration(path: string): boolean {
  return DECLARATION.test(path);
}

export function withoutExtension(path: string): string {
  return path.replace(SOURCE, '');
}

export function isJavaScript(path: string): boolean {
  return /\.(?:jsx?|[cm]js)$/.test(path);
}

export function inNodeModules(path: string): boolean {
  return path.includes('/node_modules/');
}

export function isGitRoot(directory: string): boolean {
  return stat(posix.join(directory, '.git')) !== undefined;
}

export function stat(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Also for a path that does not exist yet. */
export function realPath(path: string): string {
  try {
    return absolute(realpathSync.native(path));
  } catch {
    const parent = absolute(path, '..');
    return parent === path ? path : posix.join(realPath(parent), posix.basename(path));
  }
}
