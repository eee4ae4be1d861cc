import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { decode } from '../edit/encoding';
import { GitIgnore } from '../project/git-ignore';
import {
  absolute,
  isDeclaration,
  isJavaScript,
  isWithin,
  realPath,
  relativeTo,
  upFrom,
} from '../project/paths';

const SOURCES = '**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,vue,svelte,astro}';
const EXTENSION = /\.[cm]?[jt]sx?$/;
const SPECIFIER = /\b(?:from|import|require)\s*(?:\(\s*)?(['"`])([^'"`\n]+)\1/g;

/**
 * For each of `files` that is imported, one file that imports it. It reads text and loads no
 * compiler, so it takes a path alias that ends in the file's name to mean that file.
 */
export function importersOf(
  root: string,
  files: readonly string[],
  except: readonly string[],
): Map<string, string> {
  const importers = new Map<string, string>();
  if (files.length === 0) return importers;

  const pathOf = (file: string): string => realPath(resolve(root, file));
  const excepted = new Set(except.map(pathOf));
  const targets = files.map((file) => ({ file, path: pathOf(file) }));
  const names = targets.map(({ path }) => nameOf(path));

  for (const source of sourcesAround(root, files)) {
    const text = readText(resolve(root, source));
    if (!names.some((name) => text.includes(name))) continue;
    const from = pathOf(source);
    if (excepted.has(from) || isCompilerOutput(from)) continue;
    for (const [, , specifier] of text.matchAll(SPECIFIER)) {
      for (const { file, path } of targets) {
        if (!importers.has(file) && refersTo(specifier, from, path)) importers.set(file, source);
      }
    }
  }
  return importers;
}

/**
 * A run may start below its package's root, and the rest of the package can import too. What git
 * ignores is build output, which the next build replaces.
 */
function sourcesAround(root: string, files: readonly string[]): string[] {
  const packages = files.map((file) => packageOf(resolve(root, file)) ?? root);
  const top = packages.reduce((top, next) => (isWithin(next, top) ? next : top), absolute(root));
  const gitIgnore = new GitIgnore(realPath(top));
  return globSync(SOURCES, {
    cwd: top,
    dot: true,
    absolute: true,
    followSymbolicLinks: false,
    ignore: ['**/node_modules/**', '**/.git/**'],
  })
    .filter((path) => !gitIgnore.ignoresFile(absolute(realPath(top), relativeTo(top, path))))
    .map((path) => relativeTo(root, path))
    .sort();
}

function refersTo(specifier: string, from: string, target: string): boolean {
  if (specifier.startsWith('.')) {
    const path = stem(absolute(dirname(from), specifier));
    return path === stem(target) || `${path}/index` === stem(target);
  }
  if (nameOf(specifier.replace(/^[#~@$]/, '')) !== nameOf(target)) return false;
  const home = packageOf(target);
  const installed = installedPackage(specifier, dirname(from));
  return installed === undefined ? packageOf(from) === home : realPath(installed) === home;
}

function installedPackage(specifier: string, directory: string): string | undefined {
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  const holder = findUp(directory, join('node_modules', name));
  return holder && join(holder, 'node_modules', name);
}

function packageOf(path: string): string | undefined {
  return findUp(dirname(path), 'package.json');
}

function findUp(directory: string, name: string): string | undefined {
  return upFrom(absolute(directory)).find((holder) => existsSync(join(holder, name)));
}

function isCompilerOutput(path: string): boolean {
  const sources = ['.ts', '.tsx', '.mts', '.cts'].map((extension) => stem(path) + extension);
  return (
    (isJavaScript(path) || isDeclaration(path)) && sources.some((source) => existsSync(source))
  );
}

/** What a specifier for this path must end in. */
function nameOf(path: string): string {
  const name = basename(stem(path));
  return name === 'index' ? basename(dirname(path)) : name;
}

function stem(path: string): string {
  return path.replace(EXTENSION, '').replace(/\.d$/, '');
}

function readText(path: string): string {
  try {
    return decode(readFileSync(path)).text;
  } catch {
    return '';
  }
}
