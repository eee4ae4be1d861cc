import { ts } from 'ts-morph';
import type { FileContext } from '../../analysis/context';
import { membersNamed } from '../../analysis/dispatch';
import { mayBeThenable } from '../../analysis/origins';
import { concreteMembers, typeOf } from '../../analysis/types';

const OPEN = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive;

/**
 * Whether an async function that returns this value may wait for it. An object type is believed
 * unless the project writes a `then` somewhere: an `await` before every record reads too badly.
 */
export function mayBeWaitedFor(value: ts.Expression, file: FileContext): boolean {
  if (!mayBeThenable(value, file)) return false;
  if (membersNamed('then', file).length > 0) return true;
  const isOpen = (type: ts.Type): boolean =>
    !!(type.flags & OPEN) ||
    !!type.getProperty('then') ||
    (!!(type.flags & ts.TypeFlags.Object) && file.checker.typeToString(type) === '{}');
  return concreteMembers(typeOf(value, file), file).some(isOpen);
}
