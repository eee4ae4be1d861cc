import { ts } from 'ts-morph';
import { isRuntime } from '../analysis/mentions';
import type { Contents } from '../analysis/spelled';
import { isWithin } from '../project/paths';
import { local } from '../targets/local';
import type { OwnResult } from '../targets/own/shape';
import type { Holder, Target } from '../targets/target';

/** The compiler has this method, and leaves it out of its declarations. */
interface UnionMaker {
  getUnionType(types: readonly ts.Type[]): ts.Type;
}

interface Side extends Partial<Contents> {
  readonly of: Holder['of'];
}

/** What a type holds, if each of its members is a side of an Option, or each a side of a Result. */
export function contentsOf(
  type: ts.Type,
  checker: ts.TypeChecker,
  target: Target,
  isLibrary: (home: ts.SourceFile) => boolean,
): Contents | undefined {
  const sideOf = (part: ts.Type): Side | undefined => {
    const symbol = part.getSymbol();
    const home = symbol?.declarations?.[0]?.getSourceFile();
    if (!symbol || !home || !isLibrary(home)) return undefined;
    const { holders } = isRuntime(home) ? local : target;
    if (!Object.hasOwn(holders, symbol.name)) return undefined;
    const { of, value, error } = holders[symbol.name];
    // Another Result's methods would not do for the runtime's.
    if (isRuntime(home) && !target.runtime[of]) return undefined;
    const args = checker.getTypeArguments(part as ts.TypeReference);
    return { of, value: args[value ?? -1], error: args[error ?? -1] };
  };

  const sides: Side[] = [];
  for (const member of type.isUnion() ? type.types : [type]) {
    const side =
      (member.isIntersection() ? member.types : [member]).map(sideOf).find(Boolean) ??
      (target.own && ownSideOf(member, target.own, checker));
    if (!side || side.of !== (sides[0] ?? side).of) return undefined;
    sides.push(side);
  }
  const held = (content: keyof Contents): ts.Type =>
    (checker as ts.TypeChecker & UnionMaker).getUnionType(
      sides.flatMap((side) => side[content] ?? []),
    );
  return sides[0].of === 'option'
    ? { value: held('value') }
    : { value: held('value'), error: held('error') };
}

/** By its shape, since a maker without a declared type gives an object type of its own. */
function ownSideOf(type: ts.Type, own: OwnResult, checker: ts.TypeChecker): Side | undefined {
  const discriminant = type.getProperty(own.discriminant);
  const home = discriminant?.declarations?.[0]?.getSourceFile();
  if (!discriminant || !home || !(isRuntime(home) || isWithin(own.home, home.fileName)))
    return undefined;
  const required = type.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  const tag = checker.typeToString(checker.getTypeOfSymbol(discriminant));
  const side = [own.ok, own.err].find((each) => JSON.stringify(each.tag) === tag);
  const field = side && type.getProperty(side.field);
  if (!field || required.length !== 2) return undefined;
  return { of: 'result', [side === own.ok ? 'value' : 'error']: checker.getTypeOfSymbol(field) };
}
