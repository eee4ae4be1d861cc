import { posix } from 'node:path';
import { groupBy, remember } from '../../../code/memo';
import type { RepositoryText } from '../../../project/repository-text';
import { blank } from './markup';
import { isPage } from './pages';

const CODE = /\.([cm]?[jt]s|[jt]sx|\{[\w,.]*[jt]s[\w,.]*\}|\[[jt]+\]sx?)$/;
/** Prose, assets, and files that list paths without loading them. */
const LOADS_NOTHING =
  /\.(md|txt|rst|adoc|log|lock|map|snap|csv|svg|png|jpe?g|gif|webp|ico|woff2?|ttf|pdf|zip|gz|wasm|mp[34]|s?css|less|patch|diff|sarif|tsbuildinfo|d\.ts)$|\/([jt]sconfig[^/]*|[^/]*-lock\.\w+|\.\w*ignore|\.gitattributes|CODEOWNERS|LICEN[CS]E|[^/]*(eslint|prettier|biome|knip|typedoc)[^/]*)$/;
const LAYOUT = /^(\.\.?|src|source|dist|build|lib|out|esm?|cjs|[@~#]|\$\w+|)$/;
const HERE = String.raw`(?:__dirname|import\.meta\.dir(?:name)?|\bcwd\(\))`;
const QUOTED = /'[^'\n]*'|"[^"\n]*"|`[^`\n]*`/.source;
const IN_CODE = new RegExp(`${HERE}((?:\\s*[,+]\\s*(?:${QUOTED}))+)|(?:${QUOTED})(\\s*\\+)?`, 'g');
const IN_DATA = /[\w@~$./*{},-]*[./][\w@~$./*{},-]*(?:[#:][a-z_$][\w$.]*)?/gi;
const COMMENT_LINE = /^[ \t]*(\/\/|\/?\*|#(?!\w)).*/gm;
const IS_IMPORT =
  /\b(from|import|module|require|\w*[mM]ock\w*|\w+Actual)\s*(\(\s*(\/\*.*\*\/\s*)?)?$/;
const IS_LOAD =
  /\b(import\.meta\.(glob\w*|webpackContext)|require\.context|import|require)\s*(<[^]*>)?\([^()]*$/;
const OWN_REQUIRE = /([\w$]+)\s*=\s*(?:\w+\.)?createRequire\(/g;
const INLINE_LOAD = /\b(?:require|import)\(\\?['"](\.\/[^'"\\]+)/g;
const READS_OWN_FOLDER = new RegExp(String.raw`\breaddir\w*\(\s*${HERE}\s*[,)]`);
const LOADS_COMPUTED = /(?<![\w$.])(import|require)\s*\(\s*(\/\*.*?\*\/\s*)?([\w$]|`\$)/;

/** A path, a pattern or a folder that a string or a config file names. */
export interface NamedPath {
  readonly file: string;
  readonly offset: number;
  /** Without its extension, and without the folders that a build adds or takes away. */
  readonly parts: readonly string[];
  /** The `handler` of `src/orders.handler`. */
  readonly member?: string;
  /** `load` stands in an `import()`, a `require()` or a bundler's glob. */
  readonly kind: 'file' | 'folder' | 'pattern' | 'load';
  /** It starts at the package's directory, and is not just the end of a path. */
  readonly isAnchored: boolean;
}

interface Index {
  readonly files: ReadonlyMap<string | undefined, readonly NamedPath[]>;
  readonly wide: readonly { readonly named: NamedPath; readonly pattern: RegExp }[];
  /** Where modules are loaded by a path that is only known at run time. */
  readonly loaders: readonly { readonly file: string; readonly offset: number }[];
  readonly byModule: Map<string, readonly NamedPath[]>;
}

const indexes = new WeakMap<RepositoryText, Index>();

/** What names this module, or a pattern or a folder that takes it in, other than to import it. */
export function pathsNaming(module: string, repository: RepositoryText): readonly NamedPath[] {
  const { files, wide, byModule } = indexOf(repository);
  return remember(byModule, module, () => {
    const parts = partsOf(module.replace(CODE, ''), repository.packageOf(module));
    const own = `/${parts.join('/')}`;
    const isAbove = ({ file }: NamedPath): boolean =>
      module.startsWith(`${repository.packageOf(file)}/`);
    const isSame = (named: NamedPath): boolean => {
      const whole = `/${partsOf(module.replace(CODE, ''), repository.packageOf(named.file)).join('/')}`;
      const path = `/${named.parts.join('/')}`;
      return named.isAnchored ? whole === path || own === path : whole.endsWith(path);
    };
    return [
      ...(files.get(parts.at(-1)) ?? []).filter(isSame),
      ...wide.filter(({ pattern }) => pattern.test(own)).map(({ named }) => named),
    ].filter((named) => named.file !== module && isAbove(named));
  });
}

export function loadersOf(repository: RepositoryText): Index['loaders'] {
  return indexOf(repository).loaders;
}

export function isConfig(path: string): boolean {
  return (
    !CODE.test(path) ||
    /(^|[./])(config|conf|\w+rc|workspace)(\.\w+)*\.\w+$/.test(posix.basename(path))
  );
}

/** The files that may name a module for something else to load. */
export function namingFiles(repository: RepositoryText): string[] {
  const data = repository.otherFiles.filter((path) => !isPage(path));
  return [...repository.modules, ...data].filter((path) => !LOADS_NOTHING.test(path));
}

function indexOf(repository: RepositoryText): Index {
  return remember(indexes, repository, () => {
    const all = namingFiles(repository).flatMap((file) => namedIn(file, repository));
    const loaders = repository.modules
      .filter((file) => !repository.isTest(file) && !LOADS_NOTHING.test(file))
      .map((file) => ({
        file,
        offset: withoutComments(repository.textOf(file)).search(LOADS_COMPUTED),
      }))
      .filter(({ offset }) => offset >= 0);
    return {
      files: groupBy(
        all.filter(({ kind }) => kind === 'file'),
        ({ parts }) => parts.at(-1),
      ),
      wide: all
        .filter(({ kind }) => kind !== 'file')
        .map((named) => ({ named, pattern: patternOf(named) })),
      loaders,
      byModule: new Map(),
    };
  });
}

function namedIn(file: string, repository: RepositoryText): NamedPath[] {
  const isCode = CODE.test(file);
  let text = withoutComments(repository.textOf(file));
  // Its scripts only run a module, and its entry points are the public API.
  if (file.endsWith('/package.json'))
    text = text.replace(
      /"(scripts|bin|files|main|module|types)":\s*(\{(?:"(?:\\.|[^"\\])*"|[^}"])*\}|\[[^\]]*\]|"[^"]*")/g,
      blank,
    );
  const home = repository.packageOf(file);
  const requires = [...text.matchAll(OWN_REQUIRE)].map(([, name]) => name);
  const found = [...text.matchAll(isCode ? IN_CODE : IN_DATA)].flatMap((match) => {
    const token = isCode ? tokenOf(match) : match[0].replace(/,$/, '');
    if (!/[./]/.test(token) || /\s|:\/\/|^!/.test(token) || token.length > 200) return [];
    const before = text.slice(Math.max(0, match.index - 200), match.index);
    const isFixed = !/[*?]/.test(token);
    if (isCode && isFixed && IS_IMPORT.test(before)) return [];
    const isLoad =
      isCode &&
      (IS_LOAD.test(before) ||
        requires.some((name) => before.endsWith(`${name}(`)) ||
        /\b(import|require)\([\w.]+\($/.test(before));
    const mayNameHandler = /handler|entry|cmd|function|target/i.test(
      before.slice(before.lastIndexOf('\n') + 1),
    );
    // A query only makes the loader take the module afresh.
    return read(isLoad ? token.replace(/\?.*/, '') : token, { isLoad, mayNameHandler }).flatMap(
      ({ path, ...rest }) => {
        const isAnchored = path.startsWith('.');
        const bases = isAnchored ? [posix.dirname(file), ...(isLoad ? [] : [home])] : [home];
        return [...new Set(bases)].flatMap((base) => {
          const parts = partsOf(posix.join(base, path), home);
          // A folder above the file is the start of some other path.
          const isAbove =
            rest.kind === 'folder' &&
            `${partsOf(file, home).join('/')}/`.startsWith(`${parts.join('/')}/`);
          return isAbove ? [] : [{ ...rest, file, offset: match.index, parts, isAnchored }];
        });
      },
    );
  });
  // A script or a workflow may hold code of its own: `node -e "require('./dist/db').seed()"`.
  for (const { 1: path, index } of isCode ? [] : repository.textOf(file).matchAll(INLINE_LOAD))
    found.push({
      kind: 'load',
      file,
      offset: index,
      parts: partsOf(posix.join(home, path.replace(CODE, '')), home),
      isAnchored: true,
    });
  const offset = isCode && LOADS_COMPUTED.test(text) ? text.search(READS_OWN_FOLDER) : -1;
  if (offset >= 0)
    found.push({
      kind: 'load',
      file,
      offset,
      parts: partsOf(posix.dirname(file), home),
      isAnchored: true,
    });
  return repository.isTest(file) && !isConfig(file) ? loadedByTest(found, text) : found;
}

/** A test's paths are data, unless it loads a module by a path that it works out. */
function loadedByTest(paths: readonly NamedPath[], text: string): NamedPath[] {
  const mayLoadAny = LOADS_COMPUTED.test(text);
  return paths.flatMap((named) => {
    const isModule = named.kind === 'file' && !named.member && named.parts.length > 0;
    return named.kind === 'load' || (mayLoadAny && isModule) ? { ...named, kind: 'load' } : [];
  });
}

/** A string's text, with `*` for what is computed. */
function tokenOf([whole, joined, isContinued]: RegExpMatchArray): string {
  const pieces = (joined ?? whole).match(new RegExp(QUOTED, 'g')) ?? [];
  const text = pieces.map((piece) => piece.slice(1, -1)).join('/');
  const path = text
    .replace(new RegExp(`^(\\$\\{${HERE}\\}|<rootDir>)`), '.')
    .replace(/\$\{[^}]*\}/g, '*');
  return (joined ? `./${path}` : path) + (isContinued ? '*' : '');
}

function read(
  token: string,
  { isLoad, mayNameHandler }: { isLoad: boolean; mayNameHandler: boolean },
): (Pick<NamedPath, 'kind' | 'member'> & { path: string })[] {
  const [, whole = token, named] = /^(.+)[#:]([\w$.]+)$/.exec(token) ?? [];
  const path = whole.replace(CODE, '');
  const hasExtension = path !== whole;
  const isPath = /^(\.\.?\/|(\.\/)?(src|dist|build|lib|out)\/)/.test(path);
  if (isLoad && !/\.(json|s?css|md|svg|vue|svelte|ya?ml)$/.test(path))
    return /^[.@~#$/]|^src\//.test(path) ? [{ kind: 'load', path }] : [];
  if (path.includes('*'))
    return hasExtension || (isPath && path.endsWith('*')) ? [{ kind: 'pattern', path }] : [];
  if (hasExtension) return [{ kind: 'file', path, member: named }];
  const [, module, member] = /^(.*[\w-])\.([a-z_$][\w$]*)$/i.exec(path) ?? [];
  const isHandler = !!member && (mayNameHandler || path.includes('/'));
  return [
    ...(isHandler ? [{ kind: 'file' as const, path: module, member }] : []),
    ...(isPath || named ? [{ kind: 'file' as const, path, member: named }] : []),
    ...(isPath && !member ? [{ kind: 'folder' as const, path }] : []),
  ];
}

function partsOf(path: string, home: string): string[] {
  return posix
    .relative(home, path)
    .split('/')
    .filter((part) => !LAYOUT.test(part));
}

function patternOf({ parts, kind, isAnchored }: NamedPath): RegExp {
  const steps = parts.map((part) =>
    part === '**'
      ? '(?:/[^/]+)*'
      : `/${part
          .replace(/[.+?^$()|[\]\\]/g, '\\$&')
          .replace(/\{([^{}]*)\}/g, (_, choices: string) => `(?:${choices.replaceAll(',', '|')})`)
          .replace(/[{}]/g, '\\$&')
          .replace(/\*+/g, kind === 'load' ? '.*' : '[^/]*')}`,
  );
  const end = kind === 'pattern' ? '$' : '(?:/|$)';
  return new RegExp(`${isAnchored ? '^' : ''}${steps.join('')}${end}`);
}

export function withoutComments(text: string): string {
  return text.replace(COMMENT_LINE, blank);
}
