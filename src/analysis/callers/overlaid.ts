// `Object.assign(this, options)`: an untyped object may bring a function in the place of a method.
import { ts } from 'ts-morph';
import { groupBy } from '../../code/memo';
import { withWrappers } from '../tree';
import type { CallerContext } from './context';
import type { Conversion } from './conversions';
import { callablesOf, isUntyped, objectsIn } from './members';
import type { Whereabouts } from './whereabouts';

export function isOverlay({ node, source }: Conversion): boolean {
  const { parent } = withWrappers(node);
  return (
    isUntyped(source.getStringIndexType() ?? source) &&
    ts.isCallExpression(parent) &&
    parent.expression.getText() === 'Object.assign'
  );
}

/** Most such objects are data, so only a name that an untyped literal gives a function counts. */
export function pinOverlaid(
  overlays: readonly Conversion[],
  found: Whereabouts,
  { checker, placeOf }: CallerContext,
): void {
  if (overlays.length === 0) return;
  const nameOf = (member: ts.Declaration): string | undefined =>
    ts.getNameOfDeclaration(member)?.getText();
  const brought = groupBy(
    [...found.reachableUntyped]
      .filter(ts.isObjectLiteralElementLike)
      .filter(({ parent }) => ts.isObjectLiteralExpression(parent)),
    nameOf,
  );
  for (const { node, target } of overlays) {
    const types = new Set(objectsIn(target, checker));
    for (const { symbol } of types)
      for (const each of found.narrower.get(symbol) ?? []) types.add(each);
    for (const member of [...types].flatMap((type) => callablesOf(type, checker))) {
      const others = brought.get(nameOf(member))?.filter((each) => each !== member) ?? [];
      if (others.length > 0)
        found.pin(
          [member, ...others],
          'fixed-signature',
          () => `${placeOf(node)} may put a member of an untyped value in the place of a method.`,
        );
    }
  }
}
