import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import { valuesReturnedBy } from '../jumps';
import { isProjectFile } from '../mentions';
import { hasModifier, isFunction, walk } from '../tree';
import type { CallerContext } from './context';
import { isMember } from './members';
import { exportsOf, resolved } from './symbols';

interface Surface {
  readonly exported: ReadonlySet<ts.Declaration>;
  /** Also true of those that users reach only through the types of what is exported. */
  readonly reaches: (declaration: ts.Declaration) => boolean;
}

const surfaces = new WeakMap<ts.Program, Map<string, Surface>>();

export function isPrivate(member: ts.Node & { readonly name?: ts.Node }): boolean {
  return (
    hasModifier(member, ts.SyntaxKind.PrivateKeyword) ||
    (!!member.name && ts.isPrivateIdentifier(member.name))
  );
}

/** Whether its module exports it. What a script declares at its top is global. */
export function isExported(declaration: ts.Declaration, checker: ts.TypeChecker): boolean {
  const module = checker.getSymbolAtLocation(declaration.getSourceFile());
  if (module) return exportsOf(module, checker).has(declaration);
  return !ts.findAncestor(declaration.parent, ts.isFunctionLike);
}

/** Why users of the package may call it or implement it, if they may. */
export function whyPublic(declaration: ts.Declaration, context: CallerContext): string | undefined {
  const source = declaration.getSourceFile();
  const isShown = isMember(declaration)
    ? !isPrivate(declaration)
    : isExported(declaration, context.checker);
  if (!isShown || context.isTestFile(source)) return undefined;
  const entries = context.entryPointsOf(source);
  if (!entries)
    return "The package's entry points cannot be traced to sources, so it counts as public.";
  const holders = isMember(declaration) ? holdersOf(declaration) : [declaration];
  if (
    context.repository.isOfferedByPath(source.fileName) &&
    holders.some((each) => isExported(each, context.checker))
  )
    return "Its module is outside the package's `internal` folder, and users can import it by its path.";
  const surface = surfaceOf(entries, context);
  const isExposed = isMember(declaration)
    ? holders.some(surface.reaches)
    : surface.exported.has(declaration);
  return isExposed ? "The package's entry points expose it." : undefined;
}

/** The declarations around a member whose types may show it. */
function holdersOf(member: ts.Node): ts.Declaration[] {
  const holders: ts.Declaration[] = [];
  for (
    let node = member.parent;
    !ts.isSourceFile(node) && !ts.isModuleBlock(node);
    node = node.parent
  ) {
    if (ts.isExportAssignment(node) || 'name' in node) holders.push(node as ts.Declaration);
    if (isHidden(node) && !isUntypedBody(node)) break;
  }
  return holders;
}

/** Whether users of the package can come by a class or its instances. Undefined if there is no telling. */
export function isReachable(
  declaration: ts.ClassDeclaration,
  context: CallerContext,
): boolean | undefined {
  const entries = context.entryPointsOf(declaration.getSourceFile());
  return entries && surfaceOf(entries, context).reaches(declaration);
}

function surfaceOf(entries: readonly ts.SourceFile[], context: CallerContext): Surface {
  const known = remember(surfaces, context.program, () => new Map<string, Surface>());
  const key = entries.map(({ fileName }) => fileName).join();
  return remember(known, key, () => surfaceFrom(entries, context));
}

function surfaceFrom(entries: readonly ts.SourceFile[], context: CallerContext): Surface {
  const { checker } = context;
  const exported = new Set(
    entries.flatMap((entry) => {
      const module = checker.getSymbolAtLocation(entry);
      return module ? [...exportsOf(module, checker)] : [];
    }),
  );
  const found = new Set([...exported, ...augmentationsLoadedBy(entries, context)]);
  const unread = new Set(found);
  return {
    exported,
    // The whole search is slow, so it goes only as far as each question needs.
    reaches(declaration) {
      for (const next of unread) {
        if (found.has(declaration)) break;
        for (const each of namedBy(next, checker).filter((named) => !found.has(named))) {
          found.add(each);
          unread.add(each);
        }
        unread.delete(next);
      }
      return found.has(declaration);
    },
  };
}

/** `declare global` and `declare module 'express'` show their types to whoever loads the package. */
function augmentationsLoadedBy(
  entries: readonly ts.SourceFile[],
  { program, repository }: CallerContext,
): ts.Declaration[] {
  const loaded = new Set(entries.map(({ fileName }) => fileName));
  for (const path of loaded) for (const each of repository.importsOf(path)) loaded.add(each);
  return [...loaded]
    .flatMap((path) => program.getSourceFile(path)?.statements.filter(ts.isModuleDeclaration) ?? [])
    .filter(
      ({ name, flags }) => ts.isStringLiteral(name) || flags & ts.NodeFlags.GlobalAugmentation,
    );
}

/** What the names in a declaration's types stand for, and those in its code where a type is inferred. */
function namedBy(declaration: ts.Declaration, checker: ts.TypeChecker): ts.Declaration[] {
  if (ts.isSourceFile(declaration) || !isProjectFile(declaration.getSourceFile())) return [];
  const found: ts.Declaration[] = [];
  const visit = (node: ts.Node): boolean => {
    if (node !== declaration && isHidden(node)) {
      if (isUntypedBody(node)) walk(valuesReturnedBy(node), visit);
      return false;
    }
    if (!ts.isIdentifier(node)) return true;
    const symbol = ts.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    found.push(...(resolved(symbol, checker)?.declarations ?? []));
    return true;
  };
  walk([declaration, ...propertiesGivenTo(declaration, checker)], visit);
  return found;
}

/** The block of a function that says that it returns `any`. */
function isUntypedBody(node: ts.Node): node is ts.Block {
  return (
    ts.isBlock(node) &&
    isFunction(node.parent) &&
    node.parent.type?.kind === ts.SyntaxKind.AnyKeyword
  );
}

/** The value of `render.cache = new Cache()`. */
function propertiesGivenTo(declaration: ts.Declaration, checker: ts.TypeChecker): ts.Node[] {
  const fn = ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  if (!fn || !isFunction(fn) || ts.isClassElement(fn)) return [];
  return checker
    .getTypeAtLocation(fn)
    .getProperties()
    .flatMap(({ declarations = [] }) => declarations)
    .flatMap((each) => ts.findAncestor(each, ts.isBinaryExpression)?.right ?? []);
}

/** Whether the declaration around a node shows nothing of it. */
function isHidden(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isClassElement(node)) return isPrivate(node) && !ts.isConstructorDeclaration(node);
  if (isFunction(parent) && parent.body === node)
    return parent.type
      ? ts.isBlock(node) || parent.type.kind !== ts.SyntaxKind.AnyKeyword
      : ts.isConstructorDeclaration(parent);
  const isValue = ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent);
  return isValue && parent.initializer === node && !!parent.type;
}
