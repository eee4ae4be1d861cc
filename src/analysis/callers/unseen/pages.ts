import { posix } from 'node:path';
import { remember } from '../../../code/memo';
import type { RepositoryText } from '../../../project/repository-text';
import { codeInMarkup } from './markup';

const COMPONENT = /\.(vue|svelte|astro|mdx|svx|marko|gts|gjs|riot)$/;
const TEMPLATE =
  /\.(x?html?|md|hbs|handlebars|mustache|ejs|eta|pug|jade|njk|nunjucks|liquid|twig|edge|erb|php|cshtml|jinja2?|tpl|wxml)$/;
const IMPORT =
  /\b(?:import|export)\s+([^'"();]*?)\bfrom\s*['"]([^'"\n]+)|\b(?:import|require)\s*\(\s*['"`]([^'"`\n]+)|<script\b[^>]*\bsrc=['"]([^'"\n]+)/g;

export interface PageImport {
  readonly modules: readonly string[];
  /** Undefined if it takes the whole module. */
  readonly names: readonly string[] | undefined;
  readonly offset: number;
}

/** A file with code that the compiler cannot read: a component, a template or an HTML page. */
export interface Page {
  readonly path: string;
  /** Its text, with all but the code blanked. */
  readonly code: string;
  readonly words: ReadonlySet<string>;
  /** A bundler compiles it, and may supply imports that it does not write. */
  readonly isComponent: boolean;
  readonly imports: readonly PageImport[];
  /** The modules that it is the template of. */
  readonly owners: readonly string[];
}

const byRepository = new WeakMap<RepositoryText, readonly Page[]>();

export function isPage(path: string): boolean {
  return COMPONENT.test(path) || TEMPLATE.test(path);
}

export function pagesOf(repository: RepositoryText): readonly Page[] {
  return remember(byRepository, repository, () =>
    repository.otherFiles.filter(isPage).flatMap((path) => readPage(path, repository) ?? []),
  );
}

function readPage(path: string, repository: RepositoryText): Page | undefined {
  const code = codeInMarkup(repository.textOf(path), posix.extname(path).slice(1));
  const words = new Set(code.match(/[\w$]+/g));
  if (words.size === 0) return undefined;
  const isComponent = COMPONENT.test(path);
  const owners = ownersOf(path, repository);
  const imports = [...code.matchAll(IMPORT)].map((match): PageImport => {
    const [, clause, from, loaded, script] = match;
    const specifier = from ?? loaded ?? (/^[./]/.test(script) ? script : `./${script}`);
    const modules = repository.resolve(specifier, path);
    if (script && isComponent) owners.push(...modules);
    const whole = script && !isComponent ? [] : undefined;
    return { modules, names: from ? namesIn(clause) : whole, offset: match.index };
  });
  return { path, code, words, isComponent, imports, owners };
}

function namesIn(clause: string): readonly string[] | undefined {
  if (/^type\s+[^\s,]/.test(clause)) return [];
  if (clause.includes('*')) return undefined;
  const listed = /\{([^]*)\}/.exec(clause)?.[1].split(',') ?? [];
  const names = listed.flatMap((each) => /[\w$]+/.exec(each)?.[0] ?? []);
  return /^[\w$]/.test(clause) ? ['default', ...names] : names;
}

/** A template belongs to the module of the same name beside it, and to any that names its file. */
function ownersOf(path: string, repository: RepositoryText): string[] {
  if (path.endsWith('.md')) return [];
  const { name, base } = posix.parse(path);
  const named = COMPONENT.test(path)
    ? []
    : repository.modules.filter((each) => repository.textOf(each).includes(base));
  return [...repository.resolve(`./${name}`, path), ...named];
}
