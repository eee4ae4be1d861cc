import { lstatSync } from 'node:fs';
import { posix } from 'node:path';
import { AdtshiftError } from '../../catalog/errors';
import type { SessionOptions } from '../../catalog/options';
import { remember } from '../../code/memo';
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
import { Layout } from './layout';
import type { Repository } from '../repository';
import type { Sources } from '../sources';
import type { Tsconfig } from '../tsconfig';
import type { Project } from '../workspace';

const ALL_EXTENSIONS = ['.ts', '.tsx', '.d.ts', '.js', '.jsx'];

const layouts = new WeakMap<Repository, Map<string, Layout>>();

/** Where the runtime is for one file, or where a new one goes. */
export class Placement {
  /** The same for the files of a project that get the same answer. */
  readonly key: string;
  private readonly cwd: string;
  private readonly home: string;
  /** All that compile the importer. A shared folder's runtime has to suit each of them. */
  private readonly configs: readonly Tsconfig[];
  private readonly variants: readonly Tsconfig[];
  private readonly layout: Layout;

  constructor(
    private readonly project: Project,
    private readonly importer: string,
    private readonly kind: RuntimeKind,
    private readonly options: SessionOptions,
    private readonly sources: Sources,
  ) {
    const { repository } = project;
    this.cwd = realPath(absolute(options.cwd));
    this.home = repository.packageOf(importer);
    this.configs = repository.configsListing(importer);
    this.variants = repository.variantsListing(importer);
    this.layout = remember(
      remember(layouts, repository, () => new Map<string, Layout>()),
      `${this.home} ${this.isJavaScript()}`,
      () => new Layout(this.home, this.filesOfLanguage(), sources, this.packageFiles),
    );
    this.key = JSON.stringify([
      this.home,
      kind,
      this.layout.folderOf(importer),
      this.layout.isProduct(importer),
      [...this.configs, ...this.variants].map(({ path }) => path),
    ]);
  }

  private get packageFiles(): string[] {
    const { repository } = this.project;
    return repository.sourceFiles.filter((file) => repository.packageOf(file) === this.home);
  }

  private get ownFiles(): string[] {
    const { repository, ownFiles } = this.project;
    return ownFiles.filter(
      (file) =>
        repository.packageOf(file) === this.home &&
        this.configs.every(({ fileNames }) => fileNames.has(file)),
    );
  }

  /** Those that a tsconfig compiles, if there are any. */
  private filesOfLanguage(): string[] {
    const all = this.packageFiles.filter(
      (file) =>
        isJavaScript(file) === this.isJavaScript() &&
        !isRuntimeText(this.sources.read(file)?.text ?? ''),
    );
    const compiled = all.filter((file) => this.project.repository.ownerOf(file));
    return compiled.length > 0 ? compiled : all;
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

  /** The product does not import from its tests or examples, which are not shipped with it. */
  private existingPath(): string | undefined {
    const { layout, ownFiles } = this;
    const runtimes = this.packageFiles.filter(
      (file) =>
        this.isUsableRuntime(file) && (layout.isProduct(file) || !layout.isProduct(this.importer)),
    );
    const usable = [
      ...runtimes.filter((file) => ownFiles.includes(file)),
      ...runtimes.filter((file) => this.mayImport(file)),
    ];
    return usable.find((file) => this.suitsVariants(file)) ?? usable.at(0);
  }

  private newPath(): string {
    const { layout, ownFiles, home } = this;
    const { config, repository } = this.project;
    // The package's source root first, so that its projects and tests share one runtime.
    const directories = new Set([
      ...layout.sharedRootFor(this.importer),
      ...layout.rootsOf(ownFiles),
      home,
    ]);
    const extensions = this.extensions();
    const paths = [...directories].flatMap((directory) =>
      extensions.map((extension) => this.freePath(directory, extension)),
    );
    const quiet = paths.filter((path) => !layout.isCollected(path));
    const allowed = quiet.filter((path) => this.mayImport(path));
    const built = allowed.filter((path) => this.suitsVariants(path));
    const shipped = built.filter(
      (path) => !layout.isLeftBehind(path) && !repository.gitIgnore.wouldIgnore(path),
    );
    const fits = (path: string): boolean => !config || keepsLayout(config, path);
    // Some routers take every file in `app` for a screen. Where it is the source root, it stays.
    const isInApp = isWithin(posix.join(home, 'app'), shipped.at(0) ?? home);
    return (
      shipped.find((path) => isInApp && posix.dirname(path) === home) ??
      [...shipped, ...built, ...allowed].at(0) ??
      quiet.find((path) => !config || this.allows(config, path)) ??
      [...quiet, ...paths].find(fits) ??
      this.freePath(commonDirectory(ownFiles) ?? home, extensions[0])
    );
  }

  /** A build that lists its entry points takes in whatever they import. */
  private suitsVariants(path: string): boolean {
    return this.variants.every((config) =>
      config.listsEntries ? keepsLayout(config, path) : this.allows(config, path),
    );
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
    if (!config) return !repository.gitIgnore.wouldIgnore(path);
    return [config, ...this.configs].every((each) => this.allows(each, path));
  }

  private allows(config: Tsconfig, path: string): boolean {
    if (config.covers(path)) return keepsLayout(config, path);
    const references = this.project.repository.referencesOf(config);
    if (references.some((other) => other.covers(path))) return true;
    const { composite, noEmit, rootDir } = config.options;
    // One more import from a folder that it already imports from changes nothing about its build.
    const directory = posix.dirname(path);
    const isApart = ![...config.fileNames].some((file) => isWithin(directory, file));
    if (!composite && isApart && this.layout.reaches([...config.fileNames], directory)) return true;
    // A config that only checks, such as the tests', may use the runtime of one beside or above it.
    const host = this.configCovering(path);
    const onlyChecks = !!noEmit && !composite && rootDir === undefined;
    return onlyChecks && !!host && isWithin(host.directory, config.directory);
  }

  private configCovering(path: string): Tsconfig | undefined {
    return this.project.repository.configsAbove(path).find((config) => config.covers(path));
  }

  obstacleTo(path: string): string | undefined {
    const { config } = this.project;
    if (this.options.runtime === undefined && !this.exists(path) && this.layout.isCollected(path)) {
      return `The build only takes a runtime in ${this.shown(posix.dirname(path))}, where it may be loaded as a route or a test.`;
    }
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
