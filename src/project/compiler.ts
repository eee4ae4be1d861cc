import { posix } from 'node:path';
import { Project as MorphProject, ts } from 'ts-morph';
import { remember } from '../code/memo';
import { ModuleResolver } from './module-resolver';
import { inNodeModules, isSource, isWithin, realPath, stat, upFrom } from './paths';
import { SharedFiles, SourceFiles, type Versions } from './source-files';
import type { Sources } from './sources';
import type { Project } from './workspace';

/** Where ts-morph serves the standard library of its compiler, from memory. */
const LIB_DIRECTORY = '/node_modules/typescript/lib';

/** Where an import of a file leads. */
export interface Import {
  readonly from: string;
  readonly specifier: string;
  readonly mode: ts.ResolutionMode;
  readonly resolved: ts.ResolvedModuleFull | undefined;
}

/** A project with certain texts, parsed. */
export interface Build {
  readonly program: ts.Program;
  readonly imports: readonly Import[];
  /** Another program of the same trees, with a checker of its own. */
  again(options: ts.CompilerOptions): ts.Program;
}

const sharedBySession = new WeakMap<Sources, SharedFiles>();

function sharedForNewProject(sources: Sources): SharedFiles {
  const shared = remember(sharedBySession, sources, () => new SharedFiles());
  shared.startProject();
  return shared;
}

/** Builds programs of one project, reusing all that an overlay leaves as it was. */
export class Compiler {
  private readonly options: ts.CompilerOptions;
  private readonly host: ts.CompilerHost;
  private readonly resolver: ModuleResolver;
  private readonly kinds = new Map<string, 'file' | 'directory' | undefined>();
  private overlay: ReadonlyMap<string, string> = new Map();
  /** Files that are not on disk. */
  private added: readonly string[] = [];

  constructor(
    private readonly project: Project,
    private readonly sources: Sources,
    private readonly versions: Versions = new Map(),
    private readonly shared = sharedForNewProject(sources),
  ) {
    const given = project.compilerOptions;
    // Siblings' sources and the runtime join the program, so the rules on output must not apply.
    this.options = {
      ...given,
      composite: false,
      incremental: false,
      tsBuildInfoFile: undefined,
      declaration: given.declaration || given.composite,
      rootDir: upFrom(project.directory).at(-1),
      suppressOutputPathCheck: true,
      skipLibCheck: true,
      noCheck: false,
    };
    this.host = this.createHost();
    this.resolver = new ModuleResolver(project, this.host);
  }

  /** A compiler for the same project with more files, which parses none of them again. */
  widenedTo(project: Project): Compiler {
    return new Compiler(project, this.sources, this.versions, this.shared);
  }

  /** The overlay's texts replace files or add new ones, which join the program when imported. */
  build(overlay: ReadonlyMap<string, string>): Build {
    const imports: Import[] = [];
    const program = this.compile(overlay, this.options, {
      resolveModuleNameLiterals: (literals, _path, _reference, _options, from) =>
        literals.map((literal) => {
          const resolution = this.resolver.resolve(literal, from);
          imports.push({
            from: from.fileName,
            specifier: literal.text,
            mode: ts.getModeForUsageLocation(from, literal, this.options),
            resolved: resolution.resolvedModule,
          });
          return resolution;
        }),
    });
    const getSourceFile: ts.CompilerHost['getSourceFile'] = (path, how) =>
      (!inNodeModules(path) && program.getSourceFile(path)) || this.host.getSourceFile(path, how);
    return {
      program,
      imports,
      again: (options) => this.compile(overlay, { ...this.options, ...options }, { getSourceFile }),
    };
  }

  program(overlay: ReadonlyMap<string, string>): ts.Program {
    return this.build(overlay).program;
  }

  private compile(
    overlay: ReadonlyMap<string, string>,
    options: ts.CompilerOptions,
    host: Partial<ts.CompilerHost>,
  ): ts.Program {
    const added = [...overlay.keys(), ...this.sources.supplied].filter(
      (path) => this.kindOf(path) !== 'file',
    );
    const changed = [
      ...added.filter((path) => !this.added.includes(path)),
      ...this.added.filter((path) => !added.includes(path)),
    ];
    this.overlay = overlay;
    this.added = added;
    if (changed.length > 0) this.resolver.invalidate(changed);
    // No `oldProgram`: files and resolutions are cached here, and to keep one is to keep its checker.
    return ts.createProgram({
      rootNames: this.project.rootFiles,
      options,
      host: { ...this.host, ...host },
    });
  }

  /** The file with this text, if one of the programs has held it. */
  parsedAs(path: string, text: string): ts.SourceFile | undefined {
    return this.versions.get(path)?.find((version) => version.text === text)?.file;
  }

  private kindOf(path: string): 'file' | 'directory' | undefined {
    return remember(this.kinds, path, () => {
      const stats = stat(path);
      if (stats?.isDirectory()) return 'directory';
      return stats?.isFile() ? 'file' : undefined;
    });
  }

  private createHost(): ts.CompilerHost {
    const library = new MorphProject().getModuleResolutionHost();
    const sourceFiles = new SourceFiles(this.options, this.shared, this.versions);
    const realPaths = new Map<string, string>();
    const isLibrary = (path: string): boolean => path.startsWith(`${LIB_DIRECTORY}/lib.`);
    const readFile = (path: string): string | undefined =>
      isLibrary(path)
        ? library.readFile(path)
        : (this.overlay.get(path) ?? this.sources.read(path)?.text);

    return {
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      getSourceFile: (path, how) =>
        sourceFiles.get(path, typeof how === 'object' ? how : { languageVersion: how }, () =>
          isSource(path) && !inNodeModules(path) && this.sources.whyTooMuch(path)
            ? ''
            : readFile(path),
        ),
      readFile,
      fileExists: (path) => this.added.includes(path) || this.kindOf(path) === 'file',
      directoryExists: (path) =>
        this.kindOf(path) === 'directory' || this.added.some((file) => isWithin(path, file)),
      getDirectories: ts.sys.getDirectories,
      realpath: (path) => remember(realPaths, path, () => realPath(path)),
      getDefaultLibLocation: () => LIB_DIRECTORY,
      getDefaultLibFileName: (options) =>
        posix.join(LIB_DIRECTORY, ts.getDefaultLibFileName(options)),
      getCurrentDirectory: () => this.project.directory,
      getCanonicalFileName: (path) =>
        ts.sys.useCaseSensitiveFileNames ? path : path.toLowerCase(),
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      getNewLine: () => '\n',
      writeFile: () => {},
      getModuleResolutionCache: () => this.resolver.cacheFor(this.project.compilerOptions),
      resolveModuleNameLiterals: (literals, _path, _reference, _options, from) =>
        literals.map((literal) => this.resolver.resolve(literal, from)),
    };
  }
}
