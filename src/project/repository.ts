import { readdirSync, type Dirent } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { buildOutputAmong } from './build-output';
import { GitIgnore } from './git-ignore';
import { remember } from '../code/memo';
import { nearestPackage, readManifest, workspaceMembers } from './packages';
import {
  absolute,
  inNodeModules,
  isDeclaration,
  isGitRoot,
  isSource,
  isWithin,
  realPath,
  stat,
  upFrom,
} from './paths';
import { readSource } from './sources';
import { readTsconfig, type Tsconfig } from './tsconfig';

const MAIN_CONFIGS = ['tsconfig.json', 'jsconfig.json'];
const OTHER_CONFIG = /^tsconfig\..+\.json$/;
const VENDORED = new Set(['node_modules', 'bower_components', 'jspm_packages']);

/** The package or monorepo around a run. It does not depend on which files the run migrates. */
export class Repository {
  readonly gitIgnore: GitIgnore;
  /** The directories of the workspaces. */
  readonly members: readonly string[];
  /** In path order; without what git ignores, build output, hidden folders and symlinks. */
  readonly sourceFiles: string[] = [];
  readonly declarationFiles: string[] = [];
  readonly linkedFiles: string[] = [];
  readonly unreadableDirectories: string[] = [];
  private readonly configFiles = new Set<string>();
  private readonly buildOutput: ReadonlySet<string>;
  private byName: ReadonlyMap<string | undefined, string> | undefined;
  private all: readonly Tsconfig[] | undefined;
  private readonly configs = new Map<string, Tsconfig>();
  private readonly configsByDirectory = new Map<string, Tsconfig[]>();
  private readonly reachable = new Map<Tsconfig, ReadonlySet<string>>();
  private readonly owners = new Map<string, Tsconfig | undefined>();
  private readonly packages = new Map<string, string>();

  constructor(
    readonly root: string,
    readonly chosenConfig: string | undefined,
  ) {
    this.gitIgnore = new GitIgnore(root);
    this.members = workspaceMembers(root);
    const files = [...this.walk(root)];
    this.buildOutput = buildOutputAmong(files, [...this.configFiles]);
    for (const file of files.filter((file) => !this.isBuildOutput(file))) {
      (isSource(file) ? this.sourceFiles : this.declarationFiles).push(file);
    }
  }

  /** Whether a compiler wrote this file, though git does not ignore it. */
  isBuildOutput(file: string): boolean {
    return this.buildOutput.has(file);
  }

  filesUnder(directory: string): string[] {
    return [...this.walk(directory)].filter((file) => !this.isBuildOutput(file));
  }

  private *walk(directory: string): Generator<string> {
    for (const entry of this.entriesOf(directory)) {
      const path = posix.join(directory, entry.name);
      if (entry.isDirectory()) {
        if (entry.name.startsWith('.') || VENDORED.has(entry.name)) continue;
        if (!this.gitIgnore.ignoresDirectory(path)) yield* this.walk(path);
      } else if (MAIN_CONFIGS.includes(entry.name) || OTHER_CONFIG.test(entry.name)) {
        this.configFiles.add(path);
      } else if (entry.isSymbolicLink()) {
        if (isSource(path)) this.linkedFiles.push(path);
      } else if (entry.isFile() && (isSource(path) || isDeclaration(path))) {
        if (!this.gitIgnore.ignoresFile(path)) yield path;
      }
    }
  }

  packageOf(file: string): string {
    const directory = posix.dirname(file);
    return remember(this.packages, directory, () => {
      const found = nearestPackage(directory);
      const top = this.gitIgnore.topOf(directory);
      return found && (isWithin(top, found) || !isWithin(this.root, file)) ? found : top;
    });
  }

  /** The workspaces' directories by package name. */
  membersByName(): ReadonlyMap<string | undefined, string> {
    return (this.byName ??= new Map(this.members.map((home) => [readManifest(home)?.name, home])));
  }

  /** The config that compiles a file, chosen as an editor does. It may have a fault. */
  ownerOf(file: string): Tsconfig | undefined {
    return remember(this.owners, file, () => {
      const configs = [...this.chosenConfigs(), ...this.configsAbove(file)];
      return (
        configs.find((config) => config.fileNames.has(file)) ??
        configs.find((config) => config.listsEntries && this.reachableFrom(config).has(file)) ??
        this.configsListing(file).at(0)
      );
    });
  }

  /** Every usable config that includes the file, wherever it is. */
  configsListing(file: string): Tsconfig[] {
    this.all ??= [
      ...new Set(
        [...this.configFiles]
          .filter((path) => MAIN_CONFIGS.includes(posix.basename(path)))
          .flatMap((path) => this.configsIn(posix.dirname(path))),
      ),
    ].filter((config) => !config.fault);
    return this.all.filter((config) => config.fileNames.has(file));
  }

  /** The likes of tsconfig.build.json above a file that include it, whoever its owner is. */
  variantsListing(file: string): Tsconfig[] {
    return [...this.configFiles]
      .filter((path) => OTHER_CONFIG.test(posix.basename(path)))
      .filter((path) => isWithin(posix.dirname(path), file))
      .map((path) => this.config(path))
      .filter((config) => config.choosesFiles && !config.fault && config.fileNames.has(file));
  }

  /** The `--project` config and all that it references. */
  chosenConfigs(): Tsconfig[] {
    return this.chosenConfig === undefined ? [] : this.withReferences([this.chosenConfig]);
  }

  referencesOf(config: Tsconfig | undefined): Tsconfig[] {
    return config ? this.withReferences([config.path]) : [];
  }

  /** Nearest first. */
  configsAbove(file: string): Tsconfig[] {
    return upFrom(posix.dirname(file))
      .filter((directory) => isWithin(this.root, directory) || !isWithin(this.root, file))
      .flatMap((directory) => this.configsIn(directory));
  }

  /** The directory's main config and what it references, else the likes of tsconfig.lib.json. */
  configsIn(directory: string): Tsconfig[] {
    return remember(this.configsByDirectory, directory, () => {
      const names = this.entriesOf(directory).map(({ name }) => name);
      const pathOf = (name: string): string => posix.join(directory, name);
      const main = this.withReferences(MAIN_CONFIGS.filter((n) => names.includes(n)).map(pathOf));
      if (main.length > 0 || this.hasMainConfigAbove(directory)) return main;
      return names
        .filter((name) => OTHER_CONFIG.test(name))
        .map((name) => this.config(pathOf(name)))
        .filter((config) => config.choosesFiles && !config.fault);
    });
  }

  config(path: string): Tsconfig {
    return remember(this.configs, path, () => readTsconfig(path));
  }

  private hasMainConfigAbove(directory: string): boolean {
    const home = this.packageOf(posix.join(directory, MAIN_CONFIGS[0]));
    return upFrom(directory).some(
      (above) => isWithin(home, above) && stat(posix.join(above, MAIN_CONFIGS[0])),
    );
  }

  private withReferences(paths: readonly string[]): Tsconfig[] {
    const found = new Set(paths.map((path) => this.config(path)));
    for (const { references } of found) {
      for (const path of references) if (stat(path)) found.add(this.config(path));
    }
    // A root that lists no files of its own takes in everything, its references' files too.
    return [...found].sort((a, b) => Number(isCatchAll(a)) - Number(isCatchAll(b)));
  }

  private reachableFrom(config: Tsconfig): ReadonlySet<string> {
    return remember(this.reachable, config, () => {
      const found = new Set(config.fileNames);
      const cache = ts.createModuleResolutionCache(config.directory, (path) => path);
      for (const file of found) {
        for (const { fileName } of ts.preProcessFile(readSource(file)?.text ?? '').importedFiles) {
          const path = ts.resolveModuleName(fileName, file, config.options, ts.sys, cache)
            .resolvedModule?.resolvedFileName;
          if (path && !inNodeModules(path) && this.packageOf(path) === this.packageOf(file)) {
            if (config.options.allowJs || /\.[cm]?tsx?$/.test(path)) found.add(path);
          }
        }
      }
      return found;
    });
  }

  private entriesOf(directory: string): Dirent[] {
    try {
      const entries = readdirSync(directory, { withFileTypes: true });
      return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch {
      if (stat(directory)) this.unreadableDirectories.push(directory);
      return [];
    }
  }
}

function isCatchAll(config: Tsconfig): boolean {
  return !config.choosesFiles && config.references.length > 0;
}

/** The monorepo that `start` is a part of, else its package, else `start` itself. */
export function repositoryRoot(start: string): string {
  const above = upFrom(start);
  const gitRoot = above.find(isGitRoot);
  // A stray package.json in one of these does not make all that is under it one project.
  const tooWide = [homedir(), tmpdir(), '/'].map((directory) => realPath(absolute(directory)));
  const candidates = above.filter(
    (directory) =>
      directory === start ||
      (!tooWide.includes(directory) && (!gitRoot || isWithin(gitRoot, directory))),
  );
  const has = (directory: string, name: string): boolean => !!stat(absolute(directory, name));
  let root =
    candidates.find((directory) => has(directory, 'package.json')) ??
    candidates.find((directory) => MAIN_CONFIGS.some((name) => has(directory, name))) ??
    start;
  for (const directory of candidates.slice(candidates.indexOf(root) + 1)) {
    const parts = [...workspaceMembers(directory), ...referencedDirectories(directory)];
    const isPart = parts.some((part) => part !== directory && isWithin(root, part));
    // A package.json without a name, such as { "type": "module" }, only marks a folder.
    const isMarker = !readManifest(root)?.name && !has(root, MAIN_CONFIGS[0]);
    if (isPart || (isMarker && has(directory, MAIN_CONFIGS[0]))) root = directory;
  }
  return root;
}

function referencedDirectories(directory: string): string[] {
  const path = absolute(directory, MAIN_CONFIGS[0]);
  const references: unknown = ts.readConfigFile(path, ts.sys.readFile).config?.references;
  if (!Array.isArray(references)) return [];
  return references.map((reference) =>
    absolute(directory, String(reference?.path).replace(/[^/]*\.json$/, '')),
  );
}
