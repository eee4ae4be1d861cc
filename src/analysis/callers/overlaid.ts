// `Object.assign(this, options)` or a spread: an untyped object may bring a function in the place of a method.
import { ts } from 'ts-morph';
import { groupBy } from '../../code/memo';
import { isFunction } from '../tree';
import type { CallerContext } from './context';
import { callablesOf, isVague, objectsIn } from './members';
import type { Whereabouts } from './whereabouts';

export interface Overlay {
  readonly node: ts.Expression;
  /** What it is laid over. */
  readonly target: ts.Type;
}

export function overlaysAt(node: ts.Node, checker: ts.TypeChecker): Overlay[] {
  const layers = layersOf(node);
  return layers.slice(1).flatMap((layer, index) => {
    const type = checker.getTypeAtLocation(layer).getNonNullableType();
    const under = isVague(type.getStringIndexType() ?? type) ? layers.slice(0, index + 1) : [];
    return under.map((each) => ({ node: layer, target: checker.getTypeAtLocation(each) }));
  });
}

/** The objects that are merged, the lowest first. A literal's own members count as the lowest. */
function layersOf(node: ts.Node): readonly ts.Expression[] {
  if (ts.isCallExpression(node)) {
    const { expression: callee } = node;
    const isAssign = ts.isPropertyAccessExpression(callee) && callee.name.text === 'assign';
    return isAssign && callee.expression.getText() === 'Object' ? node.arguments : [];
  }
  if (!ts.isObjectLiteralExpression(node)) return [];
  const spread = node.properties.filter(ts.isSpreadAssignment).map(({ expression }) => expression);
  const hasCode = node.properties.some((each) =>
    isFunction(ts.isPropertyAssignment(each) ? each.initializer : each),
  );
  return hasCode ? [node, ...spread] : spread;
}

/** Most such objects are data, so only a name that an untyped literal gives a function counts. */
export function pinOverlaid(
  overlays: readonly Overlay[],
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
