import { ts } from 'ts-morph';
import type { Contents } from '../analysis/spelled';
import type { Holder } from '../targets/target';

/** The compiler has this method, and leaves it out of its declarations. */
interface UnionMaker {
  getUnionType(types: readonly ts.Type[]): ts.Type;
}

/** What a type holds, if each of its members is a side of an Option, or each a side of a Result. */
export function contentsOf(
  type: ts.Type,
  checker: ts.TypeChecker,
  holderOf: (symbol: ts.Symbol) => Holder | undefined,
): Contents | undefined {
  const sides: { holder: Holder; part: ts.Type }[] = [];
  for (const member of type.isUnion() ? type.types : [type]) {
    const [side] = (member.isIntersection() ? member.types : [member]).flatMap((part) => {
      const symbol = part.getSymbol();
      const holder = symbol && holderOf(symbol);
      return holder ? { holder, part } : [];
    });
    if (!side || side.holder.of !== (sides[0] ?? side).holder.of) return undefined;
    sides.push(side);
  }
  const held = (content: 'value' | 'error'): ts.Type =>
    (checker as ts.TypeChecker & UnionMaker).getUnionType(
      sides.flatMap(({ holder, part }) => {
        const at = holder[content];
        return at === undefined
          ? []
          : (checker.getTypeArguments(part as ts.TypeReference)[at] ?? []);
      }),
    );
  return sides[0].holder.of === 'option'
    ? { value: held('value') }
    : { value: held('value'), error: held('error') };
}
