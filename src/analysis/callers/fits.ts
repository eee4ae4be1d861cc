import { ts } from 'ts-morph';
import { mentionsNamed } from '../mentions';
import { isFunction } from '../tree';
import type { CallerContext } from './context';
import { isCallable, isMember } from './members';
import { objectsOf } from './objects';

/**
 * Members that stand in for this one though no typed code shows it: an object that has lost its
 * type, in an injector for instance, can come back as any type of the project's that it fits.
 */
export function fittingMembers(
  member: ts.Declaration,
  name: string,
  context: CallerContext,
): ts.Declaration[] {
  const { program, checker } = context;
  const { untyped, hidden, receivers } = objectsOf(name, context);
  const fits = (given: ts.Declaration, wanted: ts.Declaration): boolean => {
    if (!isContract(wanted, checker)) return false;
    const shape = checker.getTypeAtLocation(wanted.parent);
    const isNarrower = (under: ts.Type): boolean =>
      under.getProperties().every((each) => shape.getProperty(each.name));
    const types = [
      ...(untyped.get(given) ?? []),
      ...(hidden.get(given) ?? []).flatMap(({ type, under }) => (isNarrower(under) ? type : [])),
      ...(receivers.has(shape) ? [checker.getTypeAtLocation(given.parent)] : []),
    ];
    return types.some((type) => canPassFor(type, given, wanted, checker));
  };
  return mentionsNamed(name, program)
    .filter((mention) => ts.getNameOfDeclaration(mention.parent as ts.Declaration) === mention)
    .map(({ parent }) => parent as ts.Declaration)
    .filter((other) => other !== member && isMember(other))
    .filter((other) => fits(member, other) || fits(other, member));
}

function isContract(member: ts.Declaration, checker: ts.TypeChecker): boolean {
  const isWritten = isFunction(member) || !!(member as ts.PropertyDeclaration).initializer;
  return !isWritten && !ts.isObjectLiteralElement(member) && isCallable(member, checker);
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
  const isGeneric = [given, wanted].some(({ parent }) =>
    ts.findAncestor(parent, (at) => 'typeParameters' in at && !!at.typeParameters),
  );
  const [from, to] = [given, wanted].map((each) => checker.getTypeAtLocation(each));
  return isGeneric || checker.isTypeAssignableTo(from, to);
}
