// Objects that lose their type through a function that is handed over, and not by being handed over.
import { ts } from 'ts-morph';
import { isFunction, withWrappers } from '../tree';
import { type Conversion, signatureCalledBy } from './conversions';
import { instanceOf, isOwn, isVague, objectsIn } from './members';
import type { Reflection, Reflections } from './reflection';
import { withContents } from './relate';

type Reflected = [ts.Type, Reflection];

export function reflectedThrough(
  conversion: Conversion,
  reflections: Reflections,
  checker: ts.TypeChecker,
): Reflected[] {
  const [own, wanted] = [conversion.source, conversion.target].map((type) => {
    const value = checker.getNonNullableType(type);
    return value.getCallSignatures().at(0) ?? value.getConstructSignatures().at(0);
  });
  if (!own || !wanted) return [];
  const pairs = (type: ts.Type, find: () => readonly Reflection[]): Reflected[] =>
    withContents(objectsIn(checker.getAwaitedType(type) ?? type, checker), checker).flatMap(
      (object) =>
        instanceOf(object, checker) ? [] : find().map((each): Reflected => [object, each]),
    );

  // `lazy(() => new Store())`. An injector of the project's may hand what it makes to any dependency.
  const made =
    isGivenToProject(conversion.node, checker) && isVague(wanted.getReturnType())
      ? pairs(own.getReturnType(), () =>
          reflections.after(conversion.node).filter(({ reach }) => reach !== 'foreign'),
        )
      : [];
  // `stores.map(traced)`
  const fn = own.declaration;
  const parameters = fn && isFunction(fn) && conversion.kind !== 'generic' ? fn.parameters : [];
  const given = parameters.flatMap((parameter, index) => {
    const other = wanted.parameters.at(index);
    return other && parameter.type && isVague(checker.getTypeFromTypeNode(parameter.type))
      ? pairs(checker.getTypeOfSymbol(other), () => reflections.of(parameter))
      : [];
  });
  return [...made, ...given];
}

export function isGivenToProject(value: ts.Node, checker: ts.TypeChecker): boolean {
  const { parent } = withWrappers(value);
  const signature = ts.isCallOrNewExpression(parent) && signatureCalledBy(parent, checker);
  return !!signature && isOwn(signature);
}
