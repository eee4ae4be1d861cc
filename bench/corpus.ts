import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

interface Recipe {
  readonly spec: string;
  readonly dependencies: string;
  readonly compilerOptions: object;
  /** The folder of its TypeScript, if that is not `src`. */
  readonly sources?: string;
}

/** Packages that publish their TypeScript sources, with what those need to compile. */
export const CORPUS: Readonly<Record<string, Recipe>> = {
  rxjs: { spec: 'rxjs@7.8.2', dependencies: 'tslib@2.9.1', compilerOptions: { types: [] } },
  trpc: {
    spec: '@trpc/server@11.25.2',
    dependencies: `@fastify/websocket@11.3.8 @types/aws-lambda@8.10.164 @types/express@5.0.6
      @types/react@19.3.4 @types/ws@8.18.2 fastify@5.12.10 next@15.5.31`,
    compilerOptions: { paths: { '@trpc/server/vendor/*': ['./src/vendor/*'] } },
  },
  'react-router': {
    spec: '@tanstack/react-router@1.171.0',
    dependencies: `@tanstack/history@1.162.5 @tanstack/react-store@0.11.4 isbot@5.2.5 react@19.3.1
      @tanstack/router-core@1.172.0 @types/react@19.3.4 @types/react-dom@19.3.0 react-dom@19.3.1`,
    compilerOptions: { jsx: 'react-jsx' },
  },
  zod: {
    spec: 'zod@4.6.7',
    dependencies: 'vitest@4.1.12',
    compilerOptions: { customConditions: ['@zod/source'] },
  },
  viem: {
    spec: 'viem@2.58.13',
    dependencies: `@noble/curves@1.9.1 @noble/hashes@1.8.0 @scure/bip32@1.7.0 @scure/bip39@1.6.0
      @types/ws@8.18.2 abitype@1.2.3 isows@1.0.7 ox@0.16.4`,
    compilerOptions: { exactOptionalPropertyTypes: true },
    sources: '.',
  },
};

export const WORK = join(tmpdir(), 'adtshift-bench');

/** The folder of a package's sources as a project. It is installed once and then kept. */
export function install(name: string): string {
  const directory = join(WORK, name);
  const marker = join(directory, 'node_modules/.ready');
  if (existsSync(marker)) return directory;

  const { spec, dependencies, compilerOptions, sources = 'src' } = CORPUS[name];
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
  writeJson(directory, 'package.json', Object.fromEntries(kept.map((key) => [key, manifest[key]])));
  writeTsconfig(directory, sources, { types: ['node'], ...compilerOptions });
  const flags = ['--silent', '--save-dev', '--ignore-scripts', '--legacy-peer-deps'];
  shell('npm', 'install', ...flags, '@types/node@22.20.8', ...dependencies.split(/\s+/));
  writeFileSync(marker, '');
  return directory;
}

export function writeTsconfig(directory: string, sources: string, options: object): void {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'esnext',
    module: 'esnext',
    moduleResolution: 'bundler',
    ...options,
  };
  const exclude = ['node_modules', 'src/**/tests', 'src/**/benchmarks'];
  writeJson(directory, 'tsconfig.json', { compilerOptions, include: [sources], exclude });
}

export function writeJson(directory: string, file: string, content: object): void {
  writeFileSync(join(directory, file), JSON.stringify(content, null, 2));
}
