import { ts } from 'ts-morph';
import { remember } from '../../../code/memo';
import { isProjectFile } from '../../mentions';
import { walk } from '../../tree';
import type { RepositoryText } from '../../../project/repository-text';
import type { CallerContext } from '../context';
import { isPrivate } from '../exposure';
import { callablesOf } from '../members';
import { decoratorsOf } from '../own-signature';
import { exportsOf } from '../symbols';
import { codeInMarkup, wordPattern } from './markup';
import { type Page, pagesOf } from './pages';

const AFTER_DOT = String.raw`(?<=[\w$)\]?!]\s*\.\s*|\[['"])`;
const NOT_AFTER_DOT = String.raw`(?<![\w$.<\-/])`;
const DEFINES = String.raw`(?=\s*(?::\s*(?:async\b|function\b|\()|\([^()]*\)\s*[{:]))`;
const EMBEDS_CALL = /(<%|\{\{|\son[a-z]+=\\?['"])[^\n]*\.[\w$]+\(/;
const BUILT_INS = [
  Array,
  Map,
  Set,
  String,
  Promise,
  Date,
  RegExp,
  Function,
  EventTarget,
  URLSearchParams,
];

/** A template that stands in a string, or in a file of its own. */
interface Template extends Pick<Page, 'path' | 'code' | 'words' | 'owners'> {
  /** Without one, it only has what its imports give it. */
  readonly isGivenValues: boolean;
  /** A server renders it, with objects from any package. */
  readonly isView?: boolean;
  placeAt(offset: number): string;
}

const templatesByProgram = new WeakMap<ts.Program, readonly Template[]>();
const reachByRepository = new WeakMap<RepositoryText, Map<string, ReadonlySet<string>>>();

/** The place in a page that imports an export, or that may have it imported for it. */
export function pageUsing(
  declaration: ts.Declaration,
  names: readonly string[],
  { repository, program, checker }: CallerContext,
): string | undefined {
  const exports = (path: string): boolean => {
    const source = program.getSourceFile(path);
    const module = source && checker.getSymbolAtLocation(source);
    return !!module && exportsOf(module, checker).has(declaration);
  };
  const home = repository.packageOf(declaration.getSourceFile().fileName);
  for (const { path, code, words, imports, isComponent } of pagesOf(repository)) {
    const used = names.filter((name) => words.has(name));
    const taken = imports.find(({ modules, names: listed }) => {
      const isNamed = (name: string): boolean =>
        !listed || listed.includes(name) || (used.includes(name) && isMemberIn(code, name));
      return names.some(isNamed) && modules.some(exports);
    });
    if (taken) return repository.placeAt(path, taken.offset);
    if (!isComponent || repository.packageOf(path) !== home) continue;
    for (const name of used) {
      const isDeclared =
        name === 'default' ||
        wordPattern(name, String.raw`\b(?:const|let|var|function|as|import)\s+`).test(code) ||
        imports.some((each) => each.modules.length > 0 && each.names?.includes(name));
      const at = isDeclared
        ? -1
        : code.search(wordPattern(name, NOT_AFTER_DOT, String.raw`(?!\s*[:=-])`));
      if (at >= 0) return repository.placeAt(path, at);
    }
  }
  return undefined;
}

function isMemberIn(code: string, name: string): boolean {
  return wordPattern(name, AFTER_DOT).test(code);
}

/** The place in a template or a page that may use a member. */
export function templateUsing(
  member: ts.Declaration,
  name: string,
  context: CallerContext,
): string | undefined {
  const { repository } = context;
  const { fileName } = member.getSourceFile();
  const isCommon = isCommonName(name);
  for (const template of templatesOf(context)) {
    const { path, code, words, owners, isGivenValues } = template;
    if (!words.has(name)) continue;
    const isOwn = owners.some((owner) => owner === fileName || inherits(owner, member, context));
    const isNear = template.isView
      ? !isCommon || isCalledOnNamesake(code, member, name)
      : isGivenValues && !isCommon && repository.packageOf(path) === repository.packageOf(fileName);
    if (!isOwn && (isPrivate(member) || !(isNear || reachOf(template, repository).has(fileName))))
      continue;
    const destructured = String.raw`(?<=\b(?:const|let|var)\s*\{[^{}]*)(?<![\w$])`;
    const pattern = wordPattern(
      name,
      isOwn ? String.raw`(?<![\w$<\-/])` : `(?:${AFTER_DOT}|${destructured})`,
    );
    // A component's script may also implement it.
    const defined = wordPattern(name, NOT_AFTER_DOT, DEFINES);
    const isScript =
      /\.(vue|svelte|astro)$/.test(path) && reachOf(template, repository).has(fileName);
    const at = [pattern, ...(isScript ? [defined] : [])]
      .map((each) => code.search(each))
      .find((each) => each >= 0);
    if (at !== undefined) return template.placeAt(at);
  }
  return undefined;
}

/** `items.find(…)` is in most pages, and is seldom about the project's own `find`. */
export function isCommonName(name: string): boolean {
  return BUILT_INS.some(({ prototype }) => name in prototype);
}

/** `settings.get(…)`, for a member of `Settings` or `SettingsStore`. */
function isCalledOnNamesake(code: string, { parent }: ts.Declaration, name: string): boolean {
  const holder = ts
    .getNameOfDeclaration(parent as ts.Declaration)
    ?.getText()
    .toLowerCase();
  const calls = code.matchAll(new RegExp(String.raw`([\w$]{3,})\??\.${name}\(`, 'g'));
  return [...calls].some(([, object]) => holder?.includes(object.toLowerCase()));
}

function inherits(
  path: string,
  member: ts.Declaration,
  { program, checker }: CallerContext,
): boolean {
  const classes = program.getSourceFile(path)?.statements.filter(ts.isClassDeclaration) ?? [];
  return classes.some((each) =>
    callablesOf(checker.getTypeAtLocation(each), checker).includes(member),
  );
}

/** The modules whose objects a template can come by. */
function reachOf({ path, owners }: Template, repository: RepositoryText): ReadonlySet<string> {
  const known = remember(reachByRepository, repository, () => new Map());
  return remember(known, path, () => {
    const page = pagesOf(repository).find((each) => each.path === path);
    const reached = new Set([
      ...owners,
      ...(page?.imports.flatMap(({ modules }) => modules) ?? []),
    ]);
    for (const module of reached)
      for (const each of repository.importsOf(module)) reached.add(each);
    return reached;
  });
}

function templatesOf(context: CallerContext): readonly Template[] {
  const { program, repository } = context;
  return remember(templatesByProgram, program, () => [
    ...pagesOf(repository).map((page) => ({
      ...page,
      isGivenValues:
        isView(page) || page.isComponent || page.owners.length > 0 || page.code.includes('{{'),
      isView: isView(page),
      placeAt: (offset: number) => repository.placeAt(page.path, offset),
    })),
    ...program
      .getSourceFiles()
      .filter(
        (source) =>
          isProjectFile(source) &&
          (/template|@[A-Z]/i.test(source.text) || EMBEDS_CALL.test(source.text)),
      )
      .flatMap((source) => inlineTemplates(source, context)),
  ]);
}

function isView({ path, code, isComponent }: Page): boolean {
  return !isComponent && (!/\.(x?html?|md)$/.test(path) || /[<{]%/.test(code));
}

/** Markup under a `template` key or with a call in it, and the strings that a class decorator is given. */
function inlineTemplates(source: ts.SourceFile, { checker, placeOf }: CallerContext): Template[] {
  const values: ts.Node[] = [];
  walk([source], (node) => {
    if (ts.isStringLiteralLike(node) && EMBEDS_CALL.test(node.text)) values.push(node);
    if (ts.isTemplateExpression(node) && EMBEDS_CALL.test(ownTextOf(node))) values.push(node);
    if (ts.isClassLike(node))
      walk(decoratorsOf(node), (each) => void (isText(each) && values.push(each)));
    const isKeyed =
      ts.isPropertyAssignment(node) ||
      ts.isPropertyDeclaration(node) ||
      ts.isShorthandPropertyAssignment(node);
    if (isKeyed && /^['"]?template['"]?$/.test(node.name.getText()))
      values.push(ts.isShorthandPropertyAssignment(node) ? node.name : (node.initializer ?? node));
  });
  return values.map((node) => {
    const text = textOf(node, checker);
    const code = /^!?[\w$.?]+\(.*\)/.test(text) ? text : codeInMarkup(text);
    const path = source.fileName;
    const words = new Set(code.match(/[\w$]+/g));
    return { path, code, words, owners: [path], isGivenValues: true, placeAt: () => placeOf(node) };
  });
}

function isText(node: ts.Node): boolean {
  return ts.isStringLiteralLike(node) || ts.isTemplateExpression(node);
}

function ownTextOf({ head, templateSpans }: ts.TemplateExpression): string {
  return [head, ...templateSpans.map(({ literal }) => literal)].map(({ text }) => text).join('_');
}

function textOf(node: ts.Node, checker: ts.TypeChecker): string {
  if (ts.isStringLiteralLike(node)) return node.text;
  const type = checker.getTypeAtLocation(node);
  return type.isStringLiteral() ? type.value : node.getText();
}
