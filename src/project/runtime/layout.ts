import { posix } from 'node:path';
import ignore from 'ignore';
import { groupBy, remember } from '../../code/memo';
import { readManifest } from '../packages';
import { commonDirectory, isWithin, relativeTo, upFrom, withoutExtension } from '../paths';
import { readSource, type Sources } from '../sources';
import { isTestPath } from '../test-files';

const ASIDE =
  /(?:^|\/)(?:examples?|demos?|playgrounds?|scripts?|bench(?:marks?)?|docs?|fixtures?|tools?)\/|\.(?:config|stories)\.|(?:^|\/)\./;
/** By convention, a framework loads or serves every file in these. */
const LOADED =
  /(?:^|\/)(?:pages|routes|api|functions|middlewares?|plugins|commands|migrations|seed(?:er)?s|public|static)\//;
const LISTED_FOLDER = /\breaddir\w*\([^\n]*?['"`/]([\w-]+)\/?['"`]\s*[,)]/g;
const SOURCE_FOLDERS = ['src', 'source', 'lib'];
const SPECIFIER = /(?:from|import|require)\s*\(?\s*['"]([^'"\n]+)/g;

/** How one package's files of one language are laid out. */
export class Layout {
  private readonly imports = new Map<string, readonly string[]>();
  private readonly roots = new Map<string, readonly string[]>();
  /** The names of folders whose every file the package's own code loads. */
  private readonly scanned: ReadonlySet<string>;
  private readonly published: ReturnType<typeof ignore> | undefined;

  constructor(
    private readonly home: string,
    private readonly files: readonly string[],
    private readonly sources: Sources,
    packageFiles: readonly string[],
  ) {
    this.scanned = new Set(
      packageFiles.flatMap((file) => foldersLoadedBy(sources.read(file)?.text ?? '')),
    );
    const listed = readManifest(home)?.files;
    const patterns = Array.isArray(listed) ? listed.map(String) : [];
    const matcher = ignore().add(patterns.map((entry) => entry.replace(/^(!?)\.\//, '$1')));
    const isListed = (file: string): boolean => matcher.ignores(relativeTo(home, file));
    this.published = this.productOf(files).some(isListed) ? matcher : undefined;
  }

  /** Not a test, an example, a script or the like. */
  isProduct(path: string): boolean {
    const own = relativeTo(this.home, path);
    return isProductPath(own);
  }

  /** Whether a new file there may be taken for a route, a test or the like. */
  isCollected(path: string): boolean {
    // `api/src` is a project's source root, and `src/api` is not.
    const own = relativeTo(this.home, path).replace(/^(?:(?!__|tests?\/)[^/]+\/)*src\//, '');
    return (
      isTestPath(own) || LOADED.test(own) || this.scanned.has(posix.basename(posix.dirname(own)))
    );
  }

  /** Whether the package publishes its sources, and would not publish this one. */
  isLeftBehind(path: string): boolean {
    return (
      isWithin(this.home, path) && this.published?.ignores(relativeTo(this.home, path)) === false
    );
  }

  /** Whether one of these files already imports from a directory that it is not in. */
  reaches(files: readonly string[], directory: string): boolean {
    return files.some(
      (file) =>
        !isWithin(directory, file) &&
        this.importsOf(file).some((target) => isWithin(directory, target)),
    );
  }

  /** The folder at the top of the package that holds a file. */
  folderOf(file: string): string {
    return (
      upFrom(posix.dirname(file)).find((each) => posix.dirname(each) === this.home) ?? this.home
    );
  }

  /** The one directory for the whole package, as a file sees it. */
  sharedRootFor(file: string): readonly string[] {
    const folder = this.folderOf(file);
    return remember(this.roots, folder, () => {
      const usual = this.usualFolders(this.productOf(this.files));
      const start = usual.includes(folder) ? folder : usual.at(0);
      if (start === undefined) return this.rootsOf(this.files).slice(0, 1);
      // A demo imports its library. Were the runtime in the demo, the library would import that.
      const rivals = this.isDemoSite(start) ? this.productFolders() : usual;
      const lower = rivals.find((other) => this.uses(start, other) && !this.uses(other, start));
      const upper = usual.find((other) => other === start || this.uses(start, other));
      return [lower ?? upper ?? start];
    });
  }

  /** Directories that could be the source root of these files, best first. */
  rootsOf(all: readonly string[]): string[] {
    const files = this.productOf(all);
    const depth = (path: string): number => path.split('/').length;
    const occupied = [...groupBy(files, posix.dirname)]
      .sort(([a, inA], [b, inB]) => depth(a) - depth(b) || inB.length - inA.length)
      .map(([directory]) => directory);
    const common = commonDirectory(files) ?? this.home;
    const isQuiet = (directory: string): boolean => !this.isCollected(`${directory}/adt.ts`);
    return [
      ...this.usualFolders(files),
      upFrom(common).find(isQuiet) ?? this.home,
      ...occupied.filter(isQuiet).slice(0, 5),
      common,
    ];
  }

  private productOf(files: readonly string[]): readonly string[] {
    const product = files.filter((file) => this.isProduct(file));
    return product.length > 0 ? product : files;
  }

  private productFolders(): string[] {
    return [...groupBy(this.productOf(this.files), (file) => this.folderOf(file))]
      .filter(([folder]) => folder !== this.home)
      .sort(([, a], [, b]) => b.length - a.length)
      .map(([folder]) => folder);
  }

  private usualFolders(files: readonly string[]): string[] {
    return SOURCE_FOLDERS.map((name) => posix.join(this.home, name)).filter((directory) =>
      files.some((file) => isWithin(directory, file)),
    );
  }

  /** Whether the package is a library, and this folder is what its own web page loads. */
  private isDemoSite(folder: string): boolean {
    const manifest = readManifest(this.home) ?? {};
    const page = readSource(posix.join(this.home, 'index.html'))?.text ?? '';
    return (
      ['main', 'module', 'exports', 'files'].some((key) => key in manifest) &&
      page.includes(`${posix.basename(folder)}/`)
    );
  }

  private uses(folder: string, other: string): boolean {
    const inFolder = (file: string): boolean => isWithin(folder, file) && this.isProduct(file);
    return this.reaches(this.files.filter(inFolder), other);
  }

  /** Where a file's imports lead. An alias such as `@/lib/a` counts if the package has lib/a. */
  private importsOf(file: string): readonly string[] {
    return remember(this.imports, file, () =>
      [...(this.sources.read(file)?.text ?? '').matchAll(SPECIFIER)].flatMap(([, specifier]) => {
        if (specifier.startsWith('.')) return posix.join(file, '..', specifier);
        const aliased = /^[@~#$]\/?(.+)/.exec(specifier)?.[1];
        const target = aliased && posix.join(this.home, withoutExtension(aliased));
        return target && this.files.some((each) => each.startsWith(target)) ? target : [];
      }),
    );
  }
}

function foldersLoadedBy(text: string): string[] {
  if (!text.includes('readdir') || !/\b(import|require)\((?!['"][^'"]*['"]\))/.test(text))
    return [];
  return [...text.matchAll(LISTED_FOLDER)]
    .map(([, name]) => name)
    .filter((name) => !SOURCE_FOLDERS.includes(name));
}

/** Whether a path from its package's directory is not that of a test, a script or the like. */
export function isProductPath(path: string): boolean {
  return !isTestPath(path) && !ASIDE.test(path);
}
