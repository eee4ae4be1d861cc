import { ts } from 'ts-morph';
import { isProjectFile } from '../../analysis/mentions';
import { hasModifier, isFunction, walk } from '../../analysis/tree';
import type { ProgramContext } from './program';
import type { Subject } from './subject';
import { exportsOf, resolved } from './symbols';

interface Surface {
  readonly exported: ReadonlySet<ts.Declaration>;
  /** Also true of those that users reach only through the types of what is exported. */
  reaches(declaration: ts.Declaration): boolean;
}

const surfaces = new WeakMap<ts.Program, Map<string, Surface>>();

export function isPrivate(member: ts.Node & { readonly name?: ts.Node }): boolean {
  return (
    hasModifier(member, ts.SyntaxKind.PrivateKeyword) ||
    (!!member.name && ts.isPrivateIdentifier(member.name))
  );
}

/** Whether its module exports it. What a script declares is global. */
export function isExported(declaration: ts.Declaration, checker: ts.TypeChecker): boolean {
  const module = checker.getSymbolAtLocation(declaration.getSourceFile());
  return !module || exportsOf(module, checker).has(declaration);
}

/** Whether another file can get at it. */
export function leavesFile({ declaration, file }: Subject): boolean {
  return ts.isMethodDeclaration(declaration)
    ? !ts.isPrivateIdentifier(declaration.name)
    : isExported(declaration, file.checker);
}

/** Why users of the package may call it, if they may. */
export function whyPublic(subject: Subject, context: ProgramContext): string | undefined {
  const { declaration, file } = subject;
  if (!leavesFile(subject) || isPrivate(declaration)) return undefined;
  const entries = context.entryPointsOf(file.source);
  if (!entries)
    return "The package's entry points cannot be traced to sources, so it counts as public.";
  const isExposed = ts.isMethodDeclaration(declaration)
    ? isReachable(declaration.parent as ts.ClassDeclaration, context)
    : surfaceOf(entries, context).exported.has(declaration);
  return isExposed ? "The package's entry points expose it." : undefined;
}

/** Whether users of the package can come by a class or its instances. Undefined if there is no telling. */
export function isReachable(
  declaration: ts.ClassDeclaration,
  context: ProgramContext,
): boolean | undefined {
  const entries = context.entryPointsOf(declaration.getSourceFile());
  return entries && surfaceOf(entries, context).reaches(declaration);
}

function surfaceOf(
  entries: readonly ts.SourceFile[],
  { program, checker }: ProgramContext,
): Surface {
  const known = surfaces.get(program) ?? new Map<string, Surface>();
  const key = entries.map(({ fileName }) => fileName).join();
  const surface = known.get(key) ?? surfaceFrom(entries, checker);
  surfaces.set(program, known.set(key, surface));
  return surface;
}

function surfaceFrom(entries: readonly ts.SourceFile[], checker: ts.TypeChecker): Surface {
  const exported = new Set(
    entries.flatMap((entry) => {
      const module = checker.getSymbolAtLocation(entry);
      return module ? [...exportsOf(module, checker)] : [];
    }),
  );
  const found = new Set(exported);
  const unread = new Set(exported);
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

/** What the names in a declaration's types stand for, and those in its code where a type is inferred. */
function namedBy(declaration: ts.Declaration, checker: ts.TypeChecker): ts.Declaration[] {
  if (ts.isSourceFile(declaration) || !isProjectFile(declaration.getSourceFile())) return [];
  const found: ts.Declaration[] = [];
  const isHidden = (node: ts.Node): boolean => {
    const { parent } = node;
    if (ts.isClassElement(node)) return isPrivate(node) && !ts.isConstructorDeclaration(node);
    if (isFunction(parent) && parent.body === node)
      return !!parent.type || ts.isConstructorDeclaration(parent);
    const isValue = ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent);
    return isValue && parent.initializer === node && !!parent.type;
  };
  walk([declaration], (node) => {
    if (node !== declaration && isHidden(node)) return false;
    if (!ts.isIdentifier(node)) return true;
    const symbol = ts.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    found.push(...(resolved(symbol, checker)?.declarations ?? []));
    return true;
  });
  return found;
}
