import { lstatSync } from 'node:fs';
import { posix } from 'node:path';
import ignore from 'ignore';
import { AdtshiftError } from '../catalog/errors';
import type { SessionOptions } from '../catalog/options';
import type { Notice } from '../catalog/notice';
import { INFERRED_OPTIONS } from './compiler-options';
import { dependencyWarnings } from './dependencies';
import { whyNotEdited } from './left-out';
import { groupBy, remember } from '../code/memo';
import {
  absolute,
  commonDirectory,
  inNodeModules,
  isDeclaration,
  isSource,
  isWithin,
  realPath,
  relativeTo,
  stat,
} from './paths';
import { Repository, repositoryRoot } from './repository';
import { readSource } from './sources';
import type { ConfigFault, Tsconfig } from './tsconfig';
import type { Project, Workspace } from './workspace';

const IN_SUBMODULE = 'in another git repository, such as a submodule';

/** Finds the files to migrate and the project that each belongs to. Builds no program. */
export function discover(options: SessionOptions): Workspace {
  return new Discovery(options).workspace();
}

class Discovery {
  private readonly root: string;
  private readonly paths: string[];
  private readonly repository: Repository;
  private readonly linksByTarget: ReadonlyMap<string, string[]>;
  private readonly problems: Notice[] = [];
  private readonly warnings: Notice[] = [];
  private readonly reported = new Set<Tsconfig>();

  constructor(private readonly options: SessionOptions) {
    this.root = realPath(absolute(options.cwd));
    if (!stat(this.root)?.isDirectory()) throw new AdtshiftError(`No such directory: ${this.root}`);
    const chosen = options.project === undefined ? undefined : this.findConfig(options.project);
    this.paths = options.paths.flatMap((path) => this.locate(path) ?? []);
    const named = chosen === undefined ? this.paths : [chosen, ...this.paths];
    const asFiles = named.map((path) => (stat(path)?.isDirectory() ? `${path}/.` : path));
    const here = repositoryRoot(this.root);
    const allHere = named.every((path) => isWithin(here, path));
    this.repository = new Repository(
      allHere ? here : repositoryRoot(commonDirectory(asFiles) ?? this.root),
      chosen,
    );
    this.linksByTarget = groupBy(this.repository.linkedFiles, realPath);
  }

  workspace(): Workspace {
    const { repository, root } = this;
    const chosen = repository.chosenConfig && repository.config(repository.chosenConfig);
    if (chosen && chosen.fault) throw this.configError(chosen.fault);
    const { ignore: globs, storedIgnore: stored } = this.options;
    const matchers = [this.ignoreGlobs(root, globs)];
    if (stored) matchers.push(this.ignoreGlobs(realPath(absolute(stored.directory)), stored.globs));
    const isIgnored = (file: string): boolean => matchers.some((matches) => matches(file));
    const wanted = new Set(
      this.candidates().filter(
        (file) =>
          !isIgnored(file) &&
          !repository.gitIgnore.isInSubmodule(file) &&
          this.hasUsableConfig(file) &&
          this.isHandWritten(file) &&
          !this.isLinkedElsewhere(file),
      ),
    );
    if (wanted.size === 0) this.throwIfConfigIsToBlame();
    const everything = [...new Set([...repository.sourceFiles, ...wanted])].sort();
    const projects = [...groupBy(everything, (file) => repository.ownerOf(file))].flatMap(
      ([config, files]) =>
        config ? this.configured(config, files, wanted) : this.inferred(files, wanted),
    );
    const active = projects.filter(({ files }) => files.length > 0);
    for (const directory of new Set(repository.unreadableDirectories)) {
      if (this.scopes().some((scope) => isWithin(scope, directory))) {
        this.warnings.push(this.notice(directory, 'This directory cannot be read.'));
      }
    }
    return {
      root,
      projects: active,
      otherProjects: projects.filter(({ files }) => files.length === 0),
      whyOffLimits: (file) => {
        if (!this.scopes().some((scope) => isWithin(scope, file))) return 'outside the given paths';
        if (isIgnored(file)) return 'left out by --ignore';
        return this.whyLeftOut(file) ?? whyNotEdited(file, readSource(file)?.text ?? '');
      },
      problems: this.problems,
      warnings: [...this.warnings, ...dependencyWarnings(active, root)],
    };
  }

  private findConfig(given: string): string {
    const path = realPath(absolute(this.root, given));
    const file = stat(path)?.isDirectory() ? posix.join(path, 'tsconfig.json') : path;
    if (!stat(file)) throw new AdtshiftError(`No such tsconfig: ${relativeTo(this.root, file)}`);
    return file;
  }

  /** The real path, unless a symlink leads out of the project. */
  private locate(given: string): string | undefined {
    const path = absolute(this.root, given);
    if (!stat(path)) throw new AdtshiftError(`No such file or directory: ${given}`);
    const real = realPath(path);
    const home = repositoryRoot(this.root);
    if (isWithin(home, real) || !isWithin(home, path)) return real;
    this.warnings.push(this.notice(path, 'Left out: a symlink leads out of the project.'));
    return undefined;
  }

  private scopes(): string[] {
    return this.options.paths.length > 0 ? this.paths : [this.root];
  }

  private candidates(): string[] {
    const { repository } = this;
    if (this.options.paths.length > 0) return this.paths.flatMap((path) => this.filesAt(path));
    const chosen = repository.chosenConfigs();
    if (chosen.length > 0) {
      return this.withHidden(chosen).filter((file) =>
        chosen.some((config) => config === repository.ownerOf(file)),
      );
    }
    const owners = new Set(
      repository.sourceFiles.flatMap((file) => repository.ownerOf(file) ?? []),
    );
    const configs = [...owners, ...repository.configsIn(this.root)];
    return this.withHidden(configs).filter(
      (file) =>
        isWithin(this.root, file) &&
        (repository.ownerOf(file) !== undefined || this.standsAlone(file, owners)),
    );
  }

  /** Adds what configs name in places that a walk passes over, such as `.storybook`. */
  private withHidden(configs: readonly Tsconfig[]): string[] {
    const { sourceFiles, root } = this.repository;
    const walked = new Set(sourceFiles);
    const named = configs
      .flatMap((config) => [...config.fileNames])
      .filter((file) => !walked.has(file) && isWithin(root, file) && !this.whyLeftOut(file));
    return [...new Set([...sourceFiles, ...named])];
  }

  /** Whether a file is in a plain package, rather than passed over by its package's tsconfig. */
  private standsAlone(file: string, owners: ReadonlySet<Tsconfig>): boolean {
    const { repository } = this;
    const home = repository.packageOf(file);
    const isMember = repository.members.includes(home);
    if (home === repository.root && repository.members.length > 0 && owners.size > 0) return false;
    return !repository
      .configsAbove(file)
      .some((config) => owners.has(config) && (!isMember || isWithin(home, config.directory)));
  }

  private filesAt(path: string): string[] {
    const isDirectory = stat(path)?.isDirectory();
    const reason = isDirectory ? this.whyDirectoryLeftOut(path) : this.whyLeftOut(path);
    if (reason === undefined) {
      return isDirectory ? this.repository.filesUnder(path).filter(isSource) : [path];
    }
    this.warnings.push(this.notice(path, `Left out: it is ${reason}.`));
    return [];
  }

  private whyDirectoryLeftOut(path: string): string | undefined {
    if (inNodeModules(`${path}/`)) return 'in node_modules';
    if (this.repository.gitIgnore.isInSubmodule(path)) return IN_SUBMODULE;
    return this.repository.gitIgnore.ignoresDirectory(path) ? 'ignored by git' : undefined;
  }

  private whyLeftOut(file: string): string | undefined {
    if (isDeclaration(file)) return 'a declaration file';
    if (!isSource(file)) return 'not TypeScript or JavaScript';
    if (inNodeModules(file)) return 'in node_modules';
    if (this.repository.gitIgnore.ignoresFile(file)) return 'ignored by git';
    if (this.repository.gitIgnore.isInSubmodule(file)) return IN_SUBMODULE;
    if (this.repository.isBuildOutput(file)) return 'compiler output';
    const isPlain = lstatSync(file, { throwIfNoEntry: false })?.isFile() && realPath(file) === file;
    return isPlain ? undefined : 'not a regular file';
  }

  /** Globs read as lines of a .gitignore in `directory`, with `{a,b}` on top. */
  private ignoreGlobs(directory: string, globs: readonly string[]): (file: string) => boolean {
    const patterns = globs
      .flatMap(expandBraces)
      .map((glob) => (isWithin(directory, glob) ? glob.slice(directory.length) : glob))
      .map((glob) => glob.replace(/^(!?)\.\//, '$1/'));
    const matcher = ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
    return (file) => matcher.ignores(relativeTo(directory, file));
  }

  /** A broken config costs only its own files. */
  private hasUsableConfig(file: string): boolean {
    const config = this.repository.ownerOf(file) ?? this.repository.configsAbove(file).at(0);
    if (!config?.fault) return true;
    if (!this.reported.has(config)) {
      this.reported.add(config);
      const message = `${config.fault.message} The files of this project are left alone.`;
      this.problems.push({ ...config.fault, ...this.notice(config.fault.file, message) });
    }
    return false;
  }

  private throwIfConfigIsToBlame(): void {
    for (const { directory, fault } of this.reported) {
      const isAround = this.scopes().some((scope) => isWithin(directory, scope));
      if (fault && isAround) throw this.configError(fault);
    }
  }

  private configError({ file, line, column, message }: ConfigFault): AdtshiftError {
    const place = [relativeTo(this.root, file), line, column].filter(Boolean).join(':');
    return new AdtshiftError(`${place}: ${message}`);
  }

  private isHandWritten(file: string): boolean {
    const source = readSource(file);
    if (!source) {
      this.problems.push(this.notice(file, 'This file cannot be read.'));
      return false;
    }
    const reason = whyNotEdited(file, source.text);
    if (reason !== undefined && this.paths.includes(file)) {
      this.warnings.push(this.notice(file, `Left out: it is ${reason}.`));
    }
    return reason === undefined;
  }

  /** The compiler resolves imports from the link's folder, where a new one would lead nowhere. */
  private isLinkedElsewhere(file: string): boolean {
    const link = this.linksByTarget
      .get(file)
      ?.find(
        (path) => posix.dirname(path) !== posix.dirname(file) && this.repository.ownerOf(path),
      );
    if (link === undefined) return false;
    const message = `Left out: it is also compiled in another folder, as ${relativeTo(this.root, link)}.`;
    this.warnings.push(this.notice(file, message));
    return true;
  }

  private configured(config: Tsconfig, ownFiles: string[], wanted: ReadonlySet<string>): Project {
    return {
      configPath: config.path,
      directory: config.directory,
      compilerOptions: config.options,
      rootFiles: [...new Set([...config.fileNames, ...ownFiles])],
      files: ownFiles.filter((file) => wanted.has(file)),
      ownFiles,
      config,
      repository: this.repository,
    };
  }

  /** One project for each package and nearest config, whose options and globals it borrows. */
  private inferred(files: string[], wanted: ReadonlySet<string>): Project[] {
    const { repository } = this;
    const known = new Map<Tsconfig, boolean>();
    const hasSources = (config: Tsconfig): boolean =>
      remember(known, config, () => [...config.fileNames].some(isSource));
    const nearest = (file: string): Tsconfig | undefined =>
      [...repository.chosenConfigs(), ...repository.configsAbove(file)].find(
        (config) => !config.fault && hasSources(config),
      );
    const groups = groupBy(
      files,
      (file) => `${repository.packageOf(file)}\0${nearest(file)?.path}`,
    );
    return [...groups.values()].map((ownFiles) => {
      const directory = repository.packageOf(ownFiles[0]);
      const config = nearest(ownFiles[0]);
      const globals = config
        ? [...config.fileNames].filter(isDeclaration)
        : repository.declarationFiles.filter((file) => repository.packageOf(file) === directory);
      return {
        configPath: undefined,
        directory,
        compilerOptions: { ...(config?.options ?? INFERRED_OPTIONS), allowJs: true },
        rootFiles: [...globals, ...ownFiles],
        files: ownFiles.filter((file) => wanted.has(file)),
        ownFiles,
        config: undefined,
        repository,
      };
    });
  }

  private notice(path: string, message: string): Notice {
    return { file: relativeTo(this.root, path), message };
  }
}

function expandBraces(glob: string): string[] {
  const match = /\{([^{}]*,[^{}]*)\}/.exec(glob);
  if (!match) return [glob];
  return match[1]
    .split(',')
    .flatMap((choice) => expandBraces(glob.replace(match[0], () => choice)));
}
