import { ts } from 'ts-morph';
import { isUndefined } from '../../analysis/conditions';
import type { FileContext } from '../../analysis/context';
import { dispatchOf, membersNamed } from '../../analysis/dispatch';
import { valuesReturnedBy } from '../../analysis/jumps';
import { comesFromUntypedCall, mayBeThenable } from '../../analysis/origins';
import { hasModifier, isFunction, withoutTypes } from '../../analysis/tree';
import { concreteMembers, isAny, OPEN, typeOf } from '../../analysis/types';

/**
 * Whether an async function that returns this value may wait for it. An object type is believed
 * unless the project writes a `then` somewhere: an `await` before every record reads too badly.
 */
export function mayBeWaitedFor(value: ts.Expression, file: FileContext): boolean {
  if (!mayBeThenable(value, file)) return false;
  if (membersNamed('then', file).length > 0 || comesFromUntypedCall(value, file)) return true;
  const isOpen = (type: ts.Type): boolean =>
    !!(type.flags & (OPEN | ts.TypeFlags.NonPrimitive)) ||
    !!type.getProperty('then') ||
    (!!(type.flags & ts.TypeFlags.Object) && file.checker.typeToString(type) === '{}');
  const members = concreteMembers(typeOf(value, file), file);
  const isVoid = members.some(({ flags }) => flags & ts.TypeFlags.Void);
  return members.some(isOpen) || (isVoid && mayGiveMore(value, file));
}

/** Any function, an async one too, passes for one that returns `void`. Dependencies are believed. */
export function mayGiveMore(
  value: ts.Expression,
  file: FileContext,
  seen = new Set<ts.Node>(),
): boolean {
  const node = withoutTypes(value);
  if (ts.isAwaitExpression(node)) return mayGiveMore(node.expression, file, seen);
  if (ts.isVoidExpression(node) || isUndefined(node, file) || seen.has(node)) return false;
  if (!ts.isCallExpression(node)) return true;
  seen.add(node);
  if (isAny(typeOf(node, file))) return true;
  const { code, unseen } = dispatchOf(node.expression, file);
  const givesMore = ({ body }: ts.FunctionLikeDeclaration): boolean =>
    !!body &&
    valuesReturnedBy(body).some((each) =>
      mayGiveMore(each, file.contextOf(body.getSourceFile()), seen),
    );
  const functions = code.filter(isFunction);
  const isHiddenAsync =
    !typeOf(node, file).getProperty('then') &&
    functions.some((each) => hasModifier(each, ts.SyntaxKind.AsyncKeyword));
  return unseen === 'supplied' || isHiddenAsync || functions.some(givesMore);
}
