import { posix } from 'node:path';
import type { Build } from '../../project/compiler';
import { inNodeModules } from '../../project/paths';
import { nativeOptions } from './options';
import { NativeProcess } from './process';

/** A build as the native compiler holds it. */
export interface Snapshot {
  readonly process: NativeProcess;
  /** Neither fails: whoever asks it something will hear of a failure. */
  readonly sent: Promise<void>;
  readonly opened: Promise<void>;
  ask<Result>(method: string, params?: object): Promise<Result>;
  release(): void;
}

/**
 * The native compiler gets this process's texts and resolutions, so it sees the same program:
 * files as they were first read, and sibling packages as sources.
 */
export function openSnapshot(build: Build): Snapshot {
  const compilerOptions = nativeOptions(build.program.getCompilerOptions());
  const process = NativeProcess.running();
  const own = build.program.getSourceFiles().filter(({ fileName }) => !inNodeModules(fileName));
  const resolver = process.ask<number>('createModuleResolver', {
    compilerOptions,
    moduleResolutions: { fallback: 'resolve', entries: resolutionsOf(build) },
  });
  const opening = resolver.then(async (moduleResolver) => {
    const rootFiles = build.program.getRootFileNames();
    const { snapshot, projects } = await process.ask<{
      snapshot: number;
      projects: { handle: number }[];
    }>('createSnapshot', {
      createPrograms: [{ rootFiles, compilerOptions, options: { moduleResolver } }],
      fileSystem: {
        kind: 'layer',
        files: Object.fromEntries(own.map(({ fileName, text }) => [fileName, text])),
      },
    });
    process.tell('releaseModuleResolver', { resolver: moduleResolver });
    return { snapshot, project: projects[0].handle };
  });
  const opened = opening.catch(() => undefined);
  return {
    process,
    sent: resolver.then(
      () => process.flush(),
      () => undefined,
    ),
    opened: opened.then(() => undefined),
    ask: async (method, params) => process.ask(method, { ...(await opening), ...params }),
    release: () =>
      void opened.then((open) => open && process.tell('release', { snapshot: open.snapshot })),
  };
}

function resolutionsOf({ imports }: Build): object[] {
  const entries = new Map<string, object>();
  for (const { from, specifier, mode, resolved } of imports) {
    const directory = posix.dirname(from);
    entries.set(`${mode} ${directory} ${specifier}`, {
      moduleName: specifier,
      containingDirectory: directory,
      resolutionMode: mode,
      result: { resolvedFileName: resolved?.resolvedFileName, packageId: resolved?.packageId },
    });
  }
  return [...entries.values()];
}
