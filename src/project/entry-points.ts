import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { readManifest } from './packages';
import { isDeclaration, isWithin, relativeTo, upFrom } from './paths';
import type { Repository } from './repository';
import { readSource } from './sources';

const FIELDS = ['exports', 'main', 'module', 'types', 'typings', 'browser', 'source'];
const CODE = /(?:\.d)?\.(?:[cm]?[jt]s|[jt]sx)$/;
const OUTPUT_FOLDERS =
  /^(?:(?:dist|build|lib|out|esm?\d*|cjs|umd|commonjs|_?types|dts|_esm|_cjs|development|production)[^/]*\/)+/;
const SOURCE_FOLDERS = ['src', 'source', 'lib', '.'];
const FORMAT =
  /(?:\.(?:esm?\d*|[cm]js|umd|iife|module|modern|min|dev(?:elopment)?|prod(?:uction)?))+(?=\.\w+$)/;
const OTHER_MANIFESTS = ['jsr.json', 'jsr.jsonc', 'deno.json', 'deno.jsonc', 'ng-package.json'];

type Fields = Record<string, unknown>;

/** The source files that a package offers to its users. Undefined if one cannot be traced. */
export function entryPointsOf(home: string, repository: Repository): string[] | undefined {
  const manifest: Fields = { ...readManifest(home) };
  const own = [...repository.sourceFiles, ...repository.declarationFiles].filter((file) =>
    isWithin(home, file),
  );
  const trace = (target: string): string[] => sourcesOf(target, home, own, repository);
  const entries = [
    ...entriesOf(manifest),
    ...entriesOf(Object(manifest.publishConfig)),
    ...otherEntries(home, own, repository),
  ];
  if (entries.length === 0) {
    if (manifest.private === true || manifest.bin || !manifest.name) return [];
    return Array.isArray(manifest.files) ? shipped(manifest.files, own, trace) : trace('index.js');
  }
  const traced = entries.flatMap((targets) =>
    targets.map((each) => traceAmong(each, targets, trace)),
  );
  return traced.every(({ length }) => length > 0) ? [...new Set(traced.flat())] : undefined;
}

/** A target may be another build of one beside it: `index.umd.js`, or `index.js` in another folder. */
function traceAmong(
  target: string,
  targets: readonly string[],
  trace: (target: string) => string[],
): string[] {
  const nameOf = (path: string): string =>
    posix.basename(path).replace(FORMAT, '').replace(CODE, '');
  const isOfFormat = (path: string): boolean =>
    !/\b(browser|node|web|worker|deno|bun|native|server|client|edge)\b/.test(posix.dirname(path));
  const builds = targets.filter((each) => isOfFormat(target) && nameOf(each) === nameOf(target));
  return (
    [target, target.replace(FORMAT, ''), ...builds].map(trace).find(({ length }) => length > 0) ??
    []
  );
}

/** With no entry, users import each published file by its path. */
function shipped(
  patterns: readonly unknown[],
  own: string[],
  trace: (target: string) => string[],
): string[] {
  return patterns.map(String).flatMap((pattern) => {
    if (
      pattern.startsWith('!') ||
      !isCode(pattern) ||
      /^(LICEN[CS]E|README|CHANGELOG)/i.test(pattern)
    )
      return [];
    const [folder] = pattern.split(/\/?[*{]/);
    const found = trace(CODE.test(folder) ? folder : `${folder || '.'}/`);
    return found.length > 0 ? found : own;
  });
}

/** For each path that can be imported, the files that it may lead to. */
function entriesOf(manifest: Fields): string[][] {
  const { exports, browser } = manifest;
  const subpaths = Object.entries(Object(exports))
    .filter(([key]) => key.startsWith('./'))
    .map(([, value]) => value);
  const main = FIELDS.map((field) => {
    if (field === 'exports' && subpaths.length > 0) return Object(exports)['.'];
    // As an object, it also maps dependencies to others.
    const isMap = field === 'browser' && typeof browser === 'object';
    return isMap ? stringsIn(browser).filter((path) => path.startsWith('.')) : manifest[field];
  });
  return [main, ...subpaths]
    .map((value) => stringsIn(value).filter(isCode))
    .filter(({ length }) => length > 0);
}

/** The entries for other registries and packagers. Their manifests need no package.json beside them. */
function otherEntries(home: string, own: readonly string[], repository: Repository): string[][] {
  const directories = own
    .filter((file) => repository.packageOf(file) === home)
    .map((file) => posix.dirname(file));
  const around = [home, ...new Set(directories)]
    .flatMap(upFrom)
    .filter((each) => isWithin(home, each));
  return [...new Set(around)].flatMap((directory) =>
    OTHER_MANIFESTS.flatMap((name) => {
      const text = readSource(posix.join(directory, name))?.text;
      const { exports, lib } = Object(text && ts.parseConfigFileTextToJson(name, text).config);
      return stringsIn([exports, lib?.entryFile])
        .filter(isCode)
        .map((target) => [relativeTo(home, posix.join(directory, target))]);
    }),
  );
}

function isCode(path: string): boolean {
  return CODE.test(path) || !/\.[a-z\d]+$/i.test(path);
}

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value ? Object.values(value).flatMap(stringsIn) : [];
}

function sourcesOf(
  target: string,
  home: string,
  files: readonly string[],
  repository: Repository,
): string[] {
  const path = posix.join(home, target.replace(/\/$/, '/*').replace(CODE, ''));
  const configs = [...new Set(files.flatMap((file) => repository.ownerOf(file) ?? []))];
  const compiled = configs.flatMap(({ options, sourceRoot }) =>
    [options.outDir, options.declarationDir].flatMap((directory) =>
      directory && isWithin(directory, path)
        ? posix.join(sourceRoot, relativeTo(directory, path))
        : [],
    ),
  );
  const inner = relativeTo(home, path).replace(OUTPUT_FOLDERS, '');
  const usual = SOURCE_FOLDERS.map((folder) => posix.join(home, folder, inner));
  for (const stem of [path, ...compiled, ...usual]) {
    const literal = stem.replace(/[.+?^${}()|[\]\\]/g, '\\$&').replaceAll('*', '.*');
    const pattern = new RegExp(`^${literal}(?:/index)?${CODE.source}`);
    const found = files.filter((file) => pattern.test(file));
    // Output that is committed is not the source.
    const isOutput = stem === path && (compiled.length > 0 || found.some(isDeclaration));
    if (found.length > 0 && !isOutput) return found;
  }
  return [];
}
