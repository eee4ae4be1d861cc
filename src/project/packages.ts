import { posix } from 'node:path';
import { globSync } from 'tinyglobby';
import { absolute, stat, upFrom } from './paths';
import { readSource } from './sources';

type Dependencies = Readonly<Record<string, string>>;

export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly type?: string;
  readonly main?: string;
  readonly files?: unknown;
  readonly workspaces?: string[] | { packages?: string[] };
  readonly dependencies?: Dependencies;
  readonly devDependencies?: Dependencies;
  readonly peerDependencies?: Dependencies;
  readonly adtshift?: Readonly<Partial<Record<'target' | 'resultModule' | 'resultAsync', unknown>>>;
}

/** Undefined without a package.json; empty if it is not valid. */
export function readManifest(directory: string): Manifest | undefined {
  const source = readSource(posix.join(directory, 'package.json'));
  if (!source) return undefined;
  try {
    return Object(JSON.parse(source.text));
  } catch {
    return {};
  }
}

export function nearestPackage(directory: string): string | undefined {
  return upFrom(directory).find((candidate) => stat(posix.join(candidate, 'package.json')));
}

export function packageType(file: string): string | undefined {
  const directory = nearestPackage(posix.dirname(file));
  return directory && readManifest(directory)?.type;
}

export function installedAt(directory: string, name: string): string | undefined {
  return upFrom(directory)
    .map((candidate) => posix.join(candidate, 'node_modules', name))
    .find((candidate) => stat(candidate));
}

export function declaredDependencies(directory: string): Dependencies {
  const manifest = readManifest(directory);
  return { ...manifest?.devDependencies, ...manifest?.dependencies };
}

/** The version of the project's own compiler, if it can be told. */
export function typeScriptVersion(directory: string): { major: number; minor: number } | undefined {
  for (const candidate of upFrom(directory)) {
    const installed = readManifest(posix.join(candidate, 'node_modules/typescript'))?.version;
    const found = /(\d+)(?:\.(\d+))?/.exec(
      installed ?? declaredDependencies(candidate).typescript ?? '',
    );
    if (found) return { major: Number(found[1]), minor: Number(found[2] ?? 0) };
  }
  return undefined;
}

/** The directories of the npm, Yarn or pnpm workspaces that are declared in `root`. */
export function workspaceMembers(root: string): string[] {
  const declared = readManifest(root)?.workspaces;
  const listed = Array.isArray(declared) ? declared : declared?.packages;
  const patterns = [...(Array.isArray(listed) ? listed : []), ...pnpmPatterns(root)];
  return globSync(
    patterns.map((pattern) => `${String(pattern).replace(/\/$/, '')}/package.json`),
    { cwd: root, ignore: ['**/node_modules/**'], expandDirectories: false },
  )
    .map((manifest) => absolute(root, manifest, '..'))
    .sort();
}

function pnpmPatterns(root: string): string[] {
  const yaml = readSource(posix.join(root, 'pnpm-workspace.yaml'))?.text ?? '';
  const list = /^packages:(.*(?:\r?\n(?![a-z]).*)*)/m.exec(yaml)?.[1] ?? '';
  return list.replace(/#.*|^\s*- /gm, ' ').match(/[^\s'",[\]]+/g) ?? [];
}
