import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { remember } from '../code/memo';
import { inNodeModules, isJavaScript, isSource, isWithin, realPath, relativeTo } from './paths';
import type { Project } from './workspace';

type Resolution = ts.ResolvedModuleWithFailedLookupLocations;

const OUTPUT_EXTENSION = /(?:\.d\.([cm]?)ts|\.([cm]?)js)$/;
const USUAL_OUTPUT = /^(?:dist|build|lib|out)\/(?:(?:esm?|cjs|types|dts|src)\/)?/;

/**
 * Resolves imports as the compiler does, except that a sibling package leads to its sources, built
 * or not. A change in one package is then seen by its callers in another.
 */
export class ModuleResolver {
  private readonly resolutions = new Map<string, Resolution & { readonly specifier: string }>();
  private readonly caches = new Map<ts.CompilerOptions, ts.ModuleResolutionCache>();
  private readonly manifests: ts.PackageJsonInfoCache;
  private readonly optionsByFile = new Map<string, ts.CompilerOptions>();
  private readonly members: ReadonlyMap<string | undefined, string>;
  private readonly asIfBuilt: ts.ModuleResolutionHost;

  constructor(
    private readonly project: Project,
    private readonly host: ts.ModuleResolutionHost,
  ) {
    this.manifests = ts
      .createModuleResolutionCache(project.directory, (path) => path)
      .getPackageJsonInfoCache();
    this.members = project.repository.membersByName();
    for (const file of project.ownFiles) this.optionsByFile.set(file, project.compilerOptions);
    this.asIfBuilt = {
      fileExists: (path) => {
        const real = this.linked(path);
        return host.fileExists(real) || this.sourceOf(real) !== undefined;
      },
      readFile: (path) => host.readFile(this.linked(path)),
      realpath: (path) => this.linked(path),
      getCurrentDirectory: host.getCurrentDirectory,
    };
  }

  cacheFor(options: ts.CompilerOptions): ts.ModuleResolutionCache {
    return remember(this.caches, options, () =>
      ts.createModuleResolutionCache(
        this.project.directory,
        (path) => path,
        options,
        this.manifests,
      ),
    );
  }

  /** Forgets what the coming or going of these files could change. */
  invalidate(paths: readonly string[]): void {
    const stems = paths.map((path) => posix.parse(path).name);
    for (const [key, { specifier, resolvedModule }] of this.resolutions) {
      const target = resolvedModule?.resolvedFileName;
      const mayBeHidden = stems.some(
        (stem) => specifier.includes(stem) || posix.basename(target ?? '').includes(stem),
      );
      if (target === undefined || mayBeHidden) this.resolutions.delete(key);
    }
    this.caches.clear();
    if (paths.some((path) => path.endsWith('/package.json'))) this.manifests.clear();
  }

  resolve(literal: ts.StringLiteralLike, from: ts.SourceFile): Resolution {
    const options = this.optionsOf(from.fileName);
    const mode = ts.getModeForUsageLocation(from, literal, options);
    const key = [literal.text, mode, options.configFilePath, posix.dirname(from.fileName)].join();
    return remember(this.resolutions, key, () => {
      const attempt = (
        host: ts.ModuleResolutionHost,
        cache?: ts.ModuleResolutionCache,
      ): Resolution =>
        ts.resolveModuleName(literal.text, from.fileName, options, host, cache, undefined, mode);
      const plain = attempt(this.host, this.cacheFor(options));
      const mayBeUnbuilt = !plain.resolvedModule && this.maySeekSibling(literal.text, from);
      const found = this.towardsSource(mayBeUnbuilt ? attempt(this.asIfBuilt) : plain);
      return { ...found, specifier: literal.text };
    });
  }

  /** A sibling's imports follow its own `paths`. */
  private optionsOf(file: string): ts.CompilerOptions {
    const { repository, compilerOptions } = this.project;
    if (inNodeModules(file) || !isSource(file)) return compilerOptions;
    return remember(
      this.optionsByFile,
      file,
      () => repository.ownerOf(file)?.options ?? compilerOptions,
    );
  }

  private maySeekSibling(specifier: string, from: ts.SourceFile): boolean {
    if (inNodeModules(from.fileName) || specifier.startsWith('node:')) return false;
    return this.members.size > 0 || (this.project.config?.references.length ?? 0) > 0;
  }

  private towardsSource(resolution: Resolution): Resolution {
    const found = resolution.resolvedModule;
    if (!found || inNodeModules(found.resolvedFileName)) return resolution;
    const path = this.sourceOf(found.resolvedFileName) ?? found.resolvedFileName;
    if (!isSource(path) || (path === found.resolvedFileName && !found.isExternalLibraryImport)) {
      return resolution;
    }
    return {
      resolvedModule: {
        resolvedFileName: path,
        extension: posix.extname(path),
        isExternalLibraryImport: false,
        resolvedUsingTsExtension: found.resolvedUsingTsExtension,
      },
    };
  }

  /** Where a path through node_modules leads, or would once the workspaces were linked. */
  private linked(path: string): string {
    const [, name, rest] = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)(.*)/.exec(path) ?? [];
    if (name === undefined) return path;
    const member = this.members.get(name);
    return member === undefined ? realPath(path) : member + rest;
  }

  /** The source file that a build turns into `output`. */
  private sourceOf(output: string): string | undefined {
    const { repository } = this.project;
    const match = OUTPUT_EXTENSION.exec(output);
    if (!match || inNodeModules(output) || !isWithin(repository.root, output)) return undefined;
    const stem = output.slice(0, match.index);
    const configs = [
      ...repository.configsAbove(output),
      ...repository.referencesOf(this.project.config),
    ];
    const stems = configs.flatMap(({ options, sourceRoot }) =>
      [options.declarationDir, options.outDir].flatMap((directory) =>
        directory && isWithin(directory, stem)
          ? posix.join(sourceRoot, relativeTo(directory, stem))
          : [],
      ),
    );
    // A bundler's output is in no tsconfig, so go by the usual layout.
    const home = repository.packageOf(output);
    const inPackage = relativeTo(home, stem);
    if (repository.members.includes(home) && USUAL_OUTPUT.test(inPackage)) {
      const isBuilt = !this.host.fileExists(output) || repository.gitIgnore.ignoresFile(output);
      if (isBuilt) stems.push(posix.join(home, inPackage.replace(USUAL_OUTPUT, 'src/')));
    }
    const extensions = [`.${match[1] ?? match[2]}ts`, '.ts', '.tsx'];
    if (isJavaScript(output)) extensions.push(posix.extname(output));
    return stems
      .flatMap((candidate) => extensions.map((extension) => candidate + extension))
      .find((candidate) => this.host.fileExists(candidate));
  }
}
