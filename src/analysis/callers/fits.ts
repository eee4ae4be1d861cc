import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import { mentionsNamed } from '../mentions';
import { hasModifier, isFunction } from '../tree';
import type { CallerContext } from './context';
import { isCallable, isMember, isOwn } from './members';
import { objectsOf } from './objects';

const importers = new WeakMap<CallerContext, Map<string, Set<string>>>();

/**
 * Members that stand in for this one though no conversion shows it. A constraint, a guard, `bind`
 * or an injector can pass an object off as any type of the project's that it fits.
 */
export function fittingMembers(
  member: ts.Declaration,
  name: string,
  context: CallerContext,
): ts.Declaration[] {
  const { program, checker } = context;
  const { untyped, narrower } = objectsOf(name, context);
  const holdersOf = (given: ts.Declaration): ts.Type[] => {
    if (!hasValue(given) || hasModifier(given, ts.SyntaxKind.StaticKeyword)) return [];
    const holder = checker.getTypeAtLocation(given.parent);
    const symbol = holder.getSymbol();
    const own = symbol ? [holder, ...(narrower.get(symbol) ?? [])] : [];
    return own.filter((type) => type.getProperty(name)?.declarations?.includes(given));
  };
  const fits = (given: ts.Declaration, wanted: ts.Declaration): boolean => {
    if (!isOwn(wanted) || hasValue(wanted)) return false;
    const lost = [...(untyped.get(given) ?? [])];
    const passes = (type: ts.Type): boolean => canPassFor(type, given, wanted, checker);
    if (lost.some(passes)) return true;
    // A type such as `Function` says too little to take every namesake for it.
    return (
      isCallable(wanted, checker) &&
      mayMeet(given, wanted, context) &&
      holdersOf(given).some(passes)
    );
  };
  return mentionsNamed(name, program)
    .filter((mention) => ts.getNameOfDeclaration(mention.parent as ts.Declaration) === mention)
    .map(({ parent }) => parent as ts.Declaration)
    .filter((other) => other !== member && isMember(other))
    .filter((other) => fits(member, other) || fits(other, member));
}

/** Whether some module imports both, however indirectly, or the type needs no import. */
function mayMeet(given: ts.Node, wanted: ts.Node, context: CallerContext): boolean {
  const home = wanted.getSourceFile();
  if (!ts.isExternalModule(home) || ts.findAncestor(wanted, ts.isModuleDeclaration)) return true;
  const above = importersAbove(home.fileName, context);
  return [...importersAbove(given.getSourceFile().fileName, context)].some((each) =>
    above.has(each),
  );
}

function importersAbove(path: string, context: CallerContext): ReadonlySet<string> {
  const known = remember(importers, context, () => new Map<string, Set<string>>());
  return remember(known, path, () => {
    const found = new Set([path]);
    for (const each of found)
      for (const from of context.repository.importersOf(each)) found.add(from);
    return found;
  });
}

/** As against one that is only declared. */
function hasValue(member: ts.Declaration): boolean {
  const { initializer } = member as ts.PropertyDeclaration;
  return isFunction(member) || !!initializer || ts.isObjectLiteralElement(member);
}

function canPassFor(
  type: ts.Type,
  given: ts.Declaration,
  wanted: ts.Declaration,
  checker: ts.TypeChecker,
): boolean {
  const hasAll = checker
    .getTypeAtLocation(wanted.parent)
    .getProperties()
    .every((each) => each.flags & ts.SymbolFlags.Optional || type.getProperty(each.name));
  if (!hasAll) return false;
  const [from, to] = [given, wanted].map((each) => checker.getTypeAtLocation(each));
  const isFunctionType = (each: ts.Type): boolean =>
    each.getCallSignatures().length > 0 || each.getSymbol()?.name === 'Function';
  if (!isFunctionType(to.getNonNullableType())) return false;
  const isGeneric = [given, wanted].some(({ parent }) =>
    ts.findAncestor(parent, (at) => 'typeParameters' in at && !!at.typeParameters),
  );
  return isGeneric || checker.isTypeAssignableTo(from, to);
}
