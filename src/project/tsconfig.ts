import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { withDefaults } from './compiler-options';
import { typeScriptVersion } from './packages';
import { absolute, commonDirectory, isSource, isWithin, relativeTo, stat } from './paths';
import { readSource } from './sources';

export interface ConfigFault {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
  readonly message: string;
}

export interface Tsconfig {
  readonly path: string;
  readonly directory: string;
  readonly options: ts.CompilerOptions;
  readonly fileNames: ReadonlySet<string>;
  readonly references: readonly string[];
  /** The directory that the output mirrors. */
  readonly sourceRoot: string;
  /** Whether it lists entry points, and leaves the compiler to find the rest through imports. */
  readonly listsEntries: boolean;
  /** Whether it says which files it is for, as a base for others to extend does not. */
  readonly choosesFiles: boolean;
  /** Why it cannot be used. */
  readonly fault: ConfigFault | undefined;
  /** A base config from a package that is not installed. */
  readonly missingBase: string | undefined;
  /** Whether a new file at this path would be one of its files. */
  covers(path: string): boolean;
}

const CANNOT_READ = 5083;
const NOT_FOUND = 6053;
const CIRCULAR_EXTENDS = 18000;
const isSyntaxError = ({ code }: ts.Diagnostic): boolean => code < 2000 || code === 5092;

const GENERATORS = new Map([
  ['.svelte-kit', 'svelte-kit sync'],
  ['.nuxt', 'nuxi prepare'],
  ['.wxt', 'wxt prepare'],
  ['.quasar', 'quasar prepare'],
]);

const HOST: ts.ParseConfigHost = {
  useCaseSensitiveFileNames: ts.sys.useCaseSensitiveFileNames,
  readDirectory: ts.sys.readDirectory,
  fileExists: ts.sys.fileExists,
  readFile: (path) => readSource(path)?.text,
};

/** Unknown and removed options are passed over: they are for the project's compiler to judge. */
export function readTsconfig(path: string): Tsconfig {
  const directory = posix.dirname(path);
  const { config, error } = ts.readConfigFile(path, HOST.readFile);
  const parse = (host: ts.ParseConfigHost): ts.ParsedCommandLine =>
    ts.parseJsonConfigFileContent({ ...config }, host, directory, undefined, path);
  const parsed = parse(HOST);

  const missingBase = parsed.errors
    .filter(({ code }) => code === NOT_FOUND)
    .map((diagnostic) => /'([^./].*)'/.exec(textOf(diagnostic))?.[1])
    .find((name) => name !== undefined);
  const fault =
    error ??
    parsed.errors.find(
      (diagnostic) =>
        isSyntaxError(diagnostic) ||
        [CANNOT_READ, CIRCULAR_EXTENDS].includes(diagnostic.code) ||
        (diagnostic.code === NOT_FOUND && missingBase === undefined),
    );

  const major = missingBase === undefined ? typeScriptVersion(directory)?.major : undefined;
  const options = withDefaults(parsed.options, major);
  const rootIsInferred = !options.composite && (major === undefined || major < 6);
  const inferredRoot = rootIsInferred && commonDirectory(parsed.fileNames.filter(isSource));
  const named = [parsed.raw?.files, parsed.raw?.include].flat().filter(Boolean).map(String);

  return {
    path,
    directory,
    options,
    fileNames: new Set(parsed.fileNames),
    references: (parsed.projectReferences ?? []).map(ts.resolveProjectReferencePath),
    sourceRoot: absolute(options.rootDir ?? (inferredRoot || directory)),
    listsEntries: named.some((entry) => isSource(entry) && !entry.includes('*')),
    choosesFiles: named.length > 0,
    fault: fault && faultOf(fault, path),
    missingBase,
    covers: (file) => parse(hostWithOnly(file)).fileNames.includes(file),
  };
}

/** Quick, as it looks for no files. */
export function optionsOnlyOf(path: string): ts.CompilerOptions {
  const { config } = ts.readConfigFile(path, HOST.readFile);
  const host = { ...HOST, readDirectory: () => [] };
  return ts.parseJsonConfigFileContent({ ...config }, host, posix.dirname(path), undefined, path)
    .options;
}

function textOf(diagnostic: ts.Diagnostic): string {
  return ts.flattenDiagnosticMessageText(diagnostic.messageText, ' ');
}

function faultOf(diagnostic: ts.Diagnostic, path: string): ConfigFault {
  const message = missingBaseOf(diagnostic, path) ?? textOf(diagnostic);
  if (!diagnostic.file || diagnostic.start === undefined) return { file: path, message };
  const { line, character } = diagnostic.file.getLineAndCharacterOfPosition(diagnostic.start);
  return { file: diagnostic.file.fileName, line: line + 1, column: character + 1, message };
}

/** A fresh clone lacks the config that a framework generates. */
function missingBaseOf(diagnostic: ts.Diagnostic, path: string): string | undefined {
  const named = /'(.*)'/.exec(textOf(diagnostic))?.[1];
  if (!named || ![CANNOT_READ, NOT_FOUND].includes(diagnostic.code)) return undefined;
  const base = absolute(path, '..', named);
  if (base === path || stat(base)) return undefined;
  const command = GENERATORS.get(posix.basename(posix.dirname(base)));
  const cure = command
    ? `Run \`npx ${command}\` in that package to generate it.`
    : "If a tool generates it, run that package's prepare or build script. Otherwise correct the path.";
  return `It extends ${relativeTo(posix.dirname(path), base)}, which does not exist. ${cure}`;
}

/** The compiler's own matcher for `include` and `exclude`, which its declarations leave out. */
const { matchFiles } = ts as unknown as { matchFiles(...parameters: unknown[]): string[] };

function hostWithOnly(file: string): ts.ParseConfigHost {
  const entriesOf = (directory: string): { files: string[]; directories: string[] } => {
    if (!isWithin(directory, file)) return { files: [], directories: [] };
    const [first, ...rest] = relativeTo(directory, file).split('/');
    return rest.length > 0
      ? { files: [], directories: [first] }
      : { files: [first], directories: [] };
  };
  return {
    ...HOST,
    readDirectory: (root, extensions, excludes, includes, depth) =>
      matchFiles(root, extensions, excludes, includes, true, root, depth, entriesOf, absolute),
  };
}
