import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PACKAGES } from './packages';

export const WORK = join(tmpdir(), 'adtshift-bench');

/** The folder of a package's sources as a project. It is installed once and then kept. */
export function install(name: string): string {
  const directory = join(WORK, name);
  const marker = join(directory, 'node_modules/.ready');
  if (existsSync(marker)) return directory;

  const recipe = PACKAGES[name];
  const { spec, dependencies, compilerOptions, sources = 'src', exclude } = recipe;
  const shell = (command: string, ...args: string[]): string =>
    execFileSync(command, args, { cwd: directory, encoding: 'utf8' }).trim();
  rmSync(directory, { recursive: true, force: true });
  mkdirSync(directory, { recursive: true });
  shell('tar', '-xzf', shell('npm', 'pack', '--silent', spec), '--strip-components=1');

  const manifest = JSON.parse(readFileSync(join(directory, 'package.json'), 'utf8'));
  const isSource = (entry: string): boolean =>
    sources === '.' ? !/^_|\.tgz$/.test(entry) : entry === sources;
  for (const entry of readdirSync(directory).filter((each) => !isSource(each))) {
    rmSync(join(directory, entry), { recursive: true });
  }
  const kept = ['name', 'version', 'type', 'main', 'types', 'exports', 'imports'];
  const published = Object.fromEntries(kept.map((key) => [key, manifest[key]]));
  writeJson(directory, 'package.json', recipe.manifest ?? published);
  writeTsconfig(directory, sources, { types: ['node'], ...compilerOptions }, exclude);
  const flags = ['--silent', '--save-dev', '--ignore-scripts', '--legacy-peer-deps'];
  shell('npm', 'install', ...flags, '@types/node@22.20.8', ...dependencies.split(/\s+/));
  writeFileSync(marker, '');
  return directory;
}

export function writeTsconfig(
  directory: string,
  sources: string,
  options: object,
  excluded: readonly string[] = [],
): void {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'esnext',
    module: 'esnext',
    moduleResolution: 'bundler',
    ...options,
  };
  const exclude = ['node_modules', ...excluded];
  writeJson(directory, 'tsconfig.json', { compilerOptions, include: [sources], exclude });
}

export function writeJson(directory: string, file: string, content: object): void {
  writeFileSync(join(directory, file), JSON.stringify(content, null, 2));
}
