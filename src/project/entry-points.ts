import { posix } from 'node:path';
import { readManifest } from './packages';
import { isDeclaration, isWithin, relativeTo } from './paths';
import type { Repository } from './repository';

const FIELDS = ['exports', 'main', 'module', 'types', 'typings', 'browser', 'source'];
const CODE = /(?:\.d)?\.(?:[cm]?[jt]s|[jt]sx)$/;
const OUTPUT_FOLDERS =
  /^(?:(?:dist|build|lib|out|esm?\d*|cjs|umd|commonjs|_?types|dts|_esm|_cjs|development|production)[^/]*\/)+/;
const SOURCE_FOLDERS = ['src', 'source', 'lib', '.'];

/**
 * The source files that a package's manifest offers to its users. Undefined if an entry cannot be
 * traced. An entry is traced if any of its conditions is, as they are builds of one source.
 */
export function entryPointsOf(home: string, repository: Repository): string[] | undefined {
  const manifest: Record<string, unknown> = { ...readManifest(home) };
  const own = [...repository.sourceFiles, ...repository.declarationFiles].filter((file) =>
    isWithin(home, file),
  );
  const trace = (target: string): string[] => sourcesOf(target, home, own, repository);
  const entries = entriesOf(manifest);
  if (entries.length === 0) {
    const isImportable = manifest.private !== true && !manifest.bin && !!manifest.name;
    return isImportable ? trace('index.js') : [];
  }
  const traced = entries.map((targets) => targets.flatMap(trace));
  return traced.every(({ length }) => length > 0) ? [...new Set(traced.flat())] : undefined;
}

/** For each path that can be imported, the files that it may lead to. */
function entriesOf(manifest: Record<string, unknown>): string[][] {
  const { exports } = manifest;
  const subpaths = Object.entries(Object(exports))
    .filter(([key]) => key.startsWith('./'))
    .map(([, value]) => value);
  const main = FIELDS.map((field) =>
    field === 'exports' && subpaths.length > 0 ? Object(exports)['.'] : manifest[field],
  );
  const isCode = (path: string): boolean => CODE.test(path) || !/\.[a-z\d]+$/i.test(path);
  return [main, ...subpaths]
    .map((value) => stringsIn(value).filter(isCode))
    .filter(({ length }) => length > 0);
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
