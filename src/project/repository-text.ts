import { type Dirent, readdirSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { ts } from 'ts-morph';

import { groupBy, remember } from '../code/memo';
import { entryPointsOf } from './entry-points';
import { declaredDependencies, readManifest } from './packages';
import { isDeclaration, isJavaScript, isSource, isWithin, relativeTo, stat } from './paths';
import type { Repository } from './repository';
import type { Sources } from './sources';
import { mocksByComputedPath, testVerdictOf } from './test-files';

const SPECIFIER =
  /\b(?:from|import|require|\w*[mM]ock\w*|\w+Actual|proxyquire|rewire)\s*(?:<[^()]*>)?\(?\s*(?:\/\*.*?\*\/\s*)?['"`]([^'"`\n$]+|\$[^'"`\n$]+)['"`]/g;
const QUOTED_PATH = /['"]([\w.@~#$-][\w.@/-]*)['"]/g;
const EXTENSION = /(\.d)?\.([cm]?[jt]s|[jt]sx)$/;
const BUILD_FOLDER = /\/(dist|build|lib|out)(\/(esm?|cjs|src))?(?=\/|$)/;
const NOT_OURS = /^(node_modules|bower_components|jspm_packages|\.git|\.yarn|\.adtshift)$/;
const MAX_BYTES = 300_000;

/** A repository as text, with which file imports which. It compiles nothing. */
export class RepositoryText {
  readonly modules: readonly string[];
  /** Pages, templates, configuration and whatever else is no module. */
  readonly otherFiles: readonly string[];
  private readonly byStem: ReadonlyMap<string, readonly string[]>;
  private readonly byLastName: ReadonlyMap<string, readonly string[]>;
  private readonly imports = new Map<string, readonly string[]>();
  private readonly entryPoints = new Map<string, readonly string[] | undefined>();
  private readonly tests = new Map<string, boolean>();
  private readonly openRoots = new Map<string, string | undefined>();
  private readonly dependencies = new Map<string, object>();
  private importers: ReadonlyMap<string, readonly { from: string }[]> | undefined;

  constructor(
    private readonly repository: Repository,
    private readonly sources: Sources,
    private readonly cwd: string,
  ) {
    const files = [...this.filesUnder(repository.root)].filter(
      (path) => !repository.isBuildOutput(path),
    );
    const { root, sourceFiles, declarationFiles } = repository;
    const hidden = files.filter(
      (path) => isSource(path) && /(^|\/)\..*\//.test(relativeTo(root, path)),
    );
    this.modules = [...new Set([...sourceFiles, ...hidden, ...declarationFiles])];
    this.otherFiles = files.filter((path) => !isSource(path) && !isDeclaration(path));
    // The order is the compiler's: a file before a folder's index, and TypeScript before JavaScript.
    const rank = (path: string): number =>
      2 * Number(/\/index\.[\w.]+$/.test(path)) + Number(isJavaScript(path) || isDeclaration(path));
    this.byStem = groupBy(
      [...this.modules].sort((a, b) => rank(a) - rank(b)),
      stemOf,
    );
    this.byLastName = groupBy(this.modules, (path) => posix.basename(stemOf(path)));
  }

  textOf(path: string): string {
    const isTooLarge = !isSource(path) && (stat(path)?.size ?? 0) > MAX_BYTES;
    return isTooLarge ? '' : (this.sources.read(path)?.text ?? '');
  }

  /** `file:line`, or the file alone. */
  placeAt(path: string, offset?: number): string {
    const file = relativeTo(this.cwd, path);
    if (offset === undefined) return file;
    return `${file}:${this.textOf(path).slice(0, offset).split('\n').length}`;
  }

  packageOf(path: string): string {
    return this.repository.packageOf(path);
  }

  isTest(path: string): boolean {
    return remember(this.tests, path, () => {
      const verdict = this.testVerdictOf(path);
      if (verdict !== 'unless-shipped') return verdict;
      const users = new Set([path]);
      for (const user of users)
        for (const importer of this.importersOf(user)) {
          const own = /\.(config|stories)\./.test(importer) || this.testVerdictOf(importer);
          if (!own) return false;
          if (own === 'unless-shipped') users.add(importer);
        }
      return true;
    });
  }

  entryPointsOf(home: string): readonly string[] | undefined {
    return remember(this.entryPoints, home, () => entryPointsOf(home, this.repository));
  }

  /** Without `exports` any path can be imported, and an `internal` folder says that the rest may be. */
  isOfferedByPath(path: string): boolean {
    const home = this.packageOf(path);
    const root = remember(this.openRoots, home, () => {
      const {
        name,
        exports,
        private: isPrivate,
      }: Record<string, unknown> = { ...readManifest(home) };
      const roots = name && !exports && isPrivate !== true ? ['/src/', '/lib/', '/'] : [];
      return roots
        .map((each) => home + each)
        .find((each) => this.modules.some((module) => module.startsWith(`${each}internal/`)));
    });
    return !!root && path.startsWith(root) && !path.startsWith(`${root}internal/`);
  }

  importsOf(path: string): readonly string[] {
    return remember(this.imports, path, () => {
      const text = this.textOf(path);
      const pattern = mocksByComputedPath(text) ? QUOTED_PATH : SPECIFIER;
      const specifiers = [...text.matchAll(pattern)].map(([, each]) => each);
      return [...new Set(specifiers.flatMap((each) => this.resolve(each, path)))];
    });
  }

  importersOf(path: string): readonly string[] {
    const isComponent = (file: string): boolean => /\.(vue|svelte|astro|mdx)$/.test(file);
    this.importers ??= groupBy(
      [...this.modules, ...this.otherFiles.filter(isComponent)].flatMap((from) =>
        this.importsOf(from).map((to) => ({ from, to })),
      ),
      ({ to }) => to,
    );
    return (this.importers.get(path) ?? []).map(({ from }) => from);
  }

  /** The modules that a specifier may stand for, the likeliest first. */
  resolve(given: string, from: string): readonly string[] {
    const specifier = given.replace(/\?.*/, '');
    if (specifier.startsWith('.')) return this.at(posix.join(from, '..', specifier));
    if (isBuiltin(specifier)) return [];
    const [name = ''] = /^(@[^/]+\/)?[^/]*/.exec(specifier) ?? [];
    const rest = specifier.slice(name.length);
    const member = this.repository.membersByName().get(name);
    const home = this.packageOf(from);
    if (!member && this.isDependency(name, home) && !this.hasPathFor(specifier, from)) return [];

    const options = this.optionsOf(from);
    const found = options && ts.resolveModuleName(specifier, from, options, ts.sys).resolvedModule;
    const exact = found ? this.at(found.resolvedFileName) : [];
    if (exact.length > 0) return exact;
    if (member) {
      const deep = rest ? this.endingIn(rest, member) : [];
      if (deep.length > 0) return deep;
      return this.entryPointsOf(member) ?? this.modules.filter((path) => isWithin(member, path));
    }
    if (found?.isExternalLibraryImport) return [];
    // An alias that only a bundler knows.
    const whole = this.endingIn(`/${specifier.replace(/^[@~#$]*\/?/, '')}`, home);
    const tail = specifier.replace(/^[^/]*/, '');
    return whole.length > 0 || !tail ? whole : this.endingIn(tail, home);
  }

  private testVerdictOf(path: string): ReturnType<typeof testVerdictOf> {
    return testVerdictOf(relativeTo(this.packageOf(path), path), () => this.textOf(path));
  }

  /** A test or a script that no tsconfig includes still goes by the nearest one's paths. */
  private optionsOf(file: string): ts.CompilerOptions | undefined {
    const { repository } = this;
    return (repository.ownerOf(file) ?? repository.configsAbove(file).at(0))?.options;
  }

  private hasPathFor(specifier: string, from: string): boolean {
    const paths = Object.keys(this.optionsOf(from)?.paths ?? {});
    return paths.some((key) => specifier.startsWith(key.replace(/\*.*/, '')));
  }

  private isDependency(name: string, home: string): boolean {
    return [home, this.repository.root].some(
      (each) => name in remember(this.dependencies, each, () => declaredDependencies(each)),
    );
  }

  /** The sources that a path leads to, also if it is that of their compiled form. */
  private at(path: string): readonly string[] {
    const stem = stemOf(path);
    const home = this.packageOf(path);
    const inner = stem.slice(home.length);
    const sources = ['/src', ''].map((folder) => home + inner.replace(BUILD_FOLDER, folder));
    return [stem, ...sources].map((each) => this.byStem.get(each)).find(Boolean) ?? [];
  }

  private endingIn(tail: string, home: string): readonly string[] {
    const stem = stemOf(tail.replace(BUILD_FOLDER, ''));
    return (this.byLastName.get(posix.basename(stem)) ?? []).filter(
      (path) => isWithin(home, path) && stemOf(path).endsWith(stem),
    );
  }

  private *filesUnder(directory: string): Generator<string> {
    const { gitIgnore } = this.repository;
    for (const entry of entriesOf(directory)) {
      const path = posix.join(directory, entry.name);
      if (entry.isFile() && !gitIgnore.ignoresFile(path)) yield path;
      if (entry.isDirectory() && !NOT_OURS.test(entry.name) && !gitIgnore.ignoresDirectory(path))
        yield* this.filesUnder(path);
    }
  }
}

function entriesOf(directory: string): Dirent[] {
  try {
    return readdirSync(directory, { withFileTypes: true }).sort((a, b) =>
      a.name < b.name ? -1 : 1,
    );
  } catch {
    return [];
  }
}

function stemOf(path: string): string {
  return path.replace(EXTENSION, '').replace(/\/(index)?$/, '');
}
