import { ts } from 'ts-morph';
import { remember } from '../code/memo';
import { inNodeModules } from './paths';

/** The original and the latest rewrite. A program that is still in use holds its own. */
const VERSIONS_KEPT = 2;

const registry = ts.createDocumentRegistry();

/** The standard library and dependencies. Each is kept for as long as one project after another uses it. */
export class SharedFiles {
  private current = new Map<string, ts.SourceFile | undefined>();
  private previous = new Map<string, ts.SourceFile | undefined>();

  startProject(): void {
    this.previous = this.current;
    this.current = new Map();
  }

  get(key: string, load: () => ts.SourceFile | undefined): ts.SourceFile | undefined {
    return remember(this.current, key, () => this.previous.get(key) ?? load());
  }
}

/** The project's own files, by path. */
export type Versions = Map<string, { key: string; text: string; file: ts.SourceFile }[]>;

/** The parsed files of one project, so that a program parses only what changed. */
export class SourceFiles {
  /** Equal for options that parse and bind a file alike. */
  private readonly settings: string;

  constructor(
    options: ts.CompilerOptions,
    private readonly shared: SharedFiles,
    private readonly versions: Versions,
  ) {
    this.settings = registry.getKeyForCompilationSettings({
      ...options,
      paths: undefined,
      pathsBasePath: undefined,
      baseUrl: undefined,
      typeRoots: undefined,
      configFilePath: undefined,
    });
  }

  get(
    path: string,
    how: ts.CreateSourceFileOptions,
    read: () => string | undefined,
  ): ts.SourceFile | undefined {
    const key = `${this.settings}|${how.impliedNodeFormat}|${path}`;
    if (inNodeModules(path)) {
      return this.shared.get(key, () => {
        const text = read();
        // A dependency is not checked, so the links in its comments need not be followed.
        const jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
        return text === undefined ? undefined : parse(path, text, { ...how, jsDocParsingMode });
      });
    }
    const text = read();
    if (text === undefined) return undefined;
    const versions = remember(this.versions, path, () => []);
    const known = versions.find((version) => version.key === key && version.text === text);
    if (known) return known.file;
    const file = parse(path, text, how);
    if (versions.push({ key, text, file }) > VERSIONS_KEPT) versions.splice(1, 1);
    return file;
  }
}

/** A file that is too deep for the parser counts as empty, so what is imported from it is `any`. */
function parse(path: string, text: string, how: ts.CreateSourceFileOptions): ts.SourceFile {
  try {
    // Verification walks the project's own files before any checker has given nodes their parents.
    return ts.createSourceFile(path, text, how, !inNodeModules(path));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    // The parser is shared, and only a parse that ends clears its state.
    ts.createSourceFile(path, '', how);
    return ts.createSourceFile(path, '', how);
  }
}
