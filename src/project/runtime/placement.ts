import { lstatSync } from 'node:fs';
import { posix } from 'node:path';
import { AdtshiftError } from '../../catalog/errors';
import type { SessionOptions } from '../../catalog/options';
import { lacksEs2015Library } from '../compiler-options';
import {
  absolute,
  commonDirectory,
  isJavaScript,
  isSource,
  isWithin,
  realPath,
  relativeTo,
  withoutExtension,
} from '../paths';
import { isOfKind, javaScriptDialect, type RuntimeKind } from './kind';
import { type Flavour, isRuntimeText } from './text';
import { sourceRootsOf } from './source-roots';
import type { Sources } from '../sources';
import type { Tsconfig } from '../tsconfig';
import type { Project } from '../workspace';

const ALL_EXTENSIONS = ['.ts', '.tsx', '.d.ts', '.js', '.jsx'];

/** Where the runtime is for some files of a package, or where a new one goes. */
export class Placement {
  private readonly cwd: string;
  private readonly packageFiles: readonly string[];
  private readonly ownFiles: readonly string[];

  constructor(
    private readonly project: Project,
    /** All that compile the importer. A shared folder's runtime has to suit each of them. */
    private readonly configs: readonly Tsconfig[],
    private readonly home: string,
    private readonly kind: RuntimeKind,
    private readonly options: SessionOptions,
    private readonly sources: Sources,
  ) {
    const { repository, ownFiles } = project;
    const inPackage = (file: string): boolean => repository.packageOf(file) === home;
    this.cwd = realPath(absolute(options.cwd));
    this.packageFiles = repository.sourceFiles.filter(inPackage);
    this.ownFiles = ownFiles.filter(
      (file) => inPackage(file) && configs.every(({ fileNames }) => fileNames.has(file)),
    );
  }

  path(): string {
    return this.chosenPath() ?? this.existingPath() ?? this.newPath();
  }

  flavourAt(path: string): Required<Omit<Flavour, 'contents'>> {
    const { options = this.project.compilerOptions } = this.configCovering(path) ?? {};
    return { dialect: this.kind.dialect, needsLibrary: lacksEs2015Library(options) };
  }

  /** `--runtime`, with another extension for the files that cannot load that one. */
  private chosenPath(): string | undefined {
    const { runtime } = this.options;
    if (runtime === undefined) return undefined;
    const given = realPath(absolute(this.cwd, runtime));
    if (!isSource(given)) {
      throw new AdtshiftError(`--runtime needs a file name such as src/adt.ts, not ${runtime}`);
    }
    const stem = withoutExtension(given);
    const fits = this.kind.extensions.includes(posix.extname(given));
    const sameLanguage = isJavaScript(given) === this.isJavaScript();
    const path = fits
      ? given
      : stem + (sameLanguage ? this.kind.extensions[0] : this.ownExtension());
    if (this.isTaken(path)) {
      throw new AdtshiftError(
        `${this.shown(path)} exists and is not an adtshift runtime that these files can load. Give --runtime another name.`,
      );
    }
    return path;
  }

  private ownExtension(): string {
    return this.kind.extensions[this.kind.extensions.length - 1];
  }

  private existingPath(): string | undefined {
    const runtimes = this.packageFiles.filter((file) => this.isUsableRuntime(file));
    return (
      runtimes.find((file) => this.ownFiles.includes(file)) ??
      runtimes.find((file) => this.mayImport(file))
    );
  }

  private newPath(): string {
    const paths = this.directories().flatMap((directory) =>
      this.extensions().map((extension) => this.freePath(directory, extension)),
    );
    const { config } = this.project;
    const ownRoot = commonDirectory(this.ownFiles) ?? this.home;
    return (
      paths.find((path) => this.mayImport(path)) ??
      paths.find((path) => !config || this.allows(config, path)) ??
      paths.find((path) => !config || keepsLayout(config, path)) ??
      this.freePath(ownRoot, this.extensions()[0])
    );
  }

  /** The package's source root first, so that its projects and tests share one runtime. */
  private directories(): string[] {
    const { repository } = this.project;
    const sameLanguage = this.packageFiles.filter(
      (file) => isJavaScript(file) === this.isJavaScript() && !this.isUsableRuntime(file),
    );
    const compiled = sameLanguage.filter((file) => repository.ownerOf(file));
    const shared = sourceRootsOf(compiled.length > 0 ? compiled : sameLanguage, this.home).slice(
      0,
      1,
    );
    return [...new Set([...shared, ...sourceRootsOf(this.ownFiles, this.home)])];
  }

  /** In a package without a `type`, `.js` goes to the module system that most .js files use. */
  private extensions(): readonly string[] {
    const { extensions, dialect } = this.kind;
    if (!this.isJavaScript() || extensions.length === 1) return extensions;
    const plain = this.packageFiles.filter((file) => /\.jsx?$/.test(file));
    const esm = plain.filter(
      (file) => javaScriptDialect(file, this.sources.read(file)?.text ?? '') === 'esm',
    );
    const prevailing = esm.length * 2 >= plain.length && esm.length > 0 ? 'esm' : 'commonjs';
    return prevailing === dialect ? extensions : extensions.slice(1);
  }

  private freePath(directory: string, extension: string): string {
    // adt.js would clash with the adt.ts of the package's TypeScript.
    const isMixed = extension === '.js' && !this.packageFiles.every(isJavaScript);
    const usual = isMixed ? 'adt-js' : 'adt';
    for (let attempt = 0; ; attempt++) {
      const name = [usual, `${usual}-runtime`][attempt] ?? `${usual}-runtime-${attempt}`;
      const stem = posix.join(directory, name);
      if (this.isUsableRuntime(stem + extension)) return stem + extension;
      // `./adt` must not come to mean another file or folder than it does now.
      const rivals = [extension, '', ...ALL_EXTENSIONS].map((ending) => stem + ending);
      const isForeign = (path: string): boolean =>
        this.exists(path) && !isRuntimeText(this.sources.read(path)?.text ?? '');
      if (!this.exists(stem + extension) && !rivals.some(isForeign)) return stem + extension;
    }
  }

  private mayImport(path: string): boolean {
    const { config, repository } = this.project;
    if (!config) return !repository.gitIgnore.ignoresFile(path);
    return [config, ...this.configs].every((each) => this.allows(each, path));
  }

  private allows(config: Tsconfig, path: string): boolean {
    if (config.covers(path)) return keepsLayout(config, path);
    const references = this.project.repository.referencesOf(config);
    if (references.some((other) => other.covers(path))) return true;
    // A config that only checks, such as the tests', may use the runtime of one beside or above it.
    const { composite, noEmit, rootDir } = config.options;
    const host = this.configCovering(path);
    const onlyChecks = !!noEmit && !composite && rootDir === undefined;
    return onlyChecks && !!host && isWithin(host.directory, config.directory);
  }

  private configCovering(path: string): Tsconfig | undefined {
    return this.project.repository.configsAbove(path).find((config) => config.covers(path));
  }

  obstacleTo(path: string): string | undefined {
    const { config } = this.project;
    if (!config || this.allows(config, path)) return undefined;
    const [runtime, tsconfig] = [this.shown(path), this.shown(config.path)];
    if (!keepsLayout(config, path)) {
      return `The runtime ${runtime} is outside ${this.shown(config.sourceRoot)}, the source root of ${tsconfig}.`;
    }
    return config.options.composite
      ? `${tsconfig} is composite and does not include the runtime ${runtime}.`
      : undefined;
  }

  private isJavaScript(): boolean {
    return this.kind.dialect === 'esm' || this.kind.dialect === 'commonjs';
  }

  private isUsableRuntime(path: string): boolean {
    if (!this.kind.extensions.includes(posix.extname(path))) return false;
    const text = this.sources.read(path)?.text ?? '';
    return isRuntimeText(text) && isOfKind(path, text, this.kind);
  }

  private isTaken(path: string): boolean {
    return this.exists(path) && !this.isUsableRuntime(path);
  }

  /** A runtime that this session wrote still counts as new, as `sources` never saw it. */
  private exists(path: string): boolean {
    if (this.sources.read(path)) return true;
    try {
      return !lstatSync(path).isFile();
    } catch {
      return false;
    }
  }

  private shown(path: string): string {
    return relativeTo(this.cwd, path) || '.';
  }
}

function keepsLayout({ options, sourceRoot }: Tsconfig, path: string): boolean {
  const { rootDir, outDir, declarationDir, composite } = options;
  const hasLayout = composite || [rootDir, outDir, declarationDir].some(Boolean);
  return !hasLayout || isWithin(sourceRoot, path);
}
