import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_TRANSFORMS } from '../../../src/catalog/transforms';
import type { SessionOptions } from '../../../src/catalog/options';
import { COMPILER_OPTIONS, createProject, REPO, type WhenDone } from '../project';

export interface Settings extends Partial<
  Pick<
    SessionOptions,
    'transforms' | 'match' | 'public' | 'target' | 'resultAsync' | 'eager' | 'errors' | 'only'
  >
> {
  /** Added to the default tsconfig. */
  compilerOptions?: Record<string, unknown>;
  /**
   * The project's dependencies, each with its folder in this repository's node_modules.
   * By default, the target library and ts-pattern, if they are asked for.
   */
  packages?: Record<string, string>;
}

export type Sources = Record<string, string>;

const JSX_TYPES = `declare namespace JSX {
  interface Element { readonly isElement?: true }
  interface IntrinsicElements { [tag: string]: Record<string, unknown> }
}
`;

export const isLocal = ({ target = 'local' }: Settings) => target === 'local';

function packagesOf(settings: Settings) {
  const names = [
    ...(isLocal(settings) || settings.target === 'own' ? [] : [settings.target!]),
    ...(settings.match === 'ts-pattern' ? ['ts-pattern'] : []),
  ];
  return Object.entries({
    ...Object.fromEntries(names.map((name) => [name, name])),
    ...settings.packages,
  }).map(([name, folder]) => {
    const path = join(REPO, 'node_modules', folder);
    const { version } = JSON.parse(readFileSync(join(path, 'package.json'), 'utf8'));
    return { name, path, version };
  });
}

/** A temporary project that holds the sources, and the options to migrate it with. */
export function setUp(sources: Sources, settings: Settings, whenDone?: WhenDone) {
  const packages = packagesOf(settings);
  const manifest = JSON.parse(sources['package.json'] ?? '{ "name": "sample", "private": true }');
  for (const { name, version } of packages) {
    manifest.dependencies = { ...manifest.dependencies, [name]: version };
  }
  const compilerOptions = {
    ...COMPILER_OPTIONS,
    module: 'esnext',
    moduleResolution: 'bundler',
    jsx: 'preserve',
    ...settings.compilerOptions,
  };
  const project = createProject(
    {
      'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
      'src/jsx.d.ts': JSX_TYPES,
      ...sources,
      'package.json': JSON.stringify(manifest),
    },
    whenDone,
  );

  mkdirSync(join(project.root, 'node_modules'), { recursive: true });
  for (const { name, path } of packages) {
    symlinkSync(path, join(project.root, 'node_modules', name), 'junction');
  }

  const options: SessionOptions = {
    cwd: project.root,
    paths: [],
    ignore: [],
    transforms: settings.transforms ?? DEFAULT_TRANSFORMS,
    match: settings.match ?? 'native',
    public: settings.public ?? 'keep',
    // The widest reach puts the most code to the test.
    eager: settings.eager ?? true,
    errors: settings.errors ?? [],
    only: settings.only ?? [],
    target: settings.target ?? 'local',
    resultAsync: settings.resultAsync,
  };
  return { project, options };
}
