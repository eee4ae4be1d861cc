import { ts } from 'ts-morph';
import type { FileContext } from './context';
import { dispatchOf } from './dispatch';
import { alwaysExitsGiven, valuesReturnedBy } from './jumps';
import { mayBeStubbed } from './mocks/replaced';
import { isFunction, withoutTypes } from './tree';
import { typeOf } from './types';

/** Whether a call surely does not come back. `never` is no proof: tests stub `process.exit`. */
export function neverReturns(
  value: ts.Expression,
  file: FileContext,
  running: readonly ts.Node[] = [],
): boolean {
  const call = withoutTypes(value);
  if (!ts.isCallExpression(call) || !(typeOf(call, file).flags & ts.TypeFlags.Never)) return false;
  if (mayBeStubbed(call, file)) return false;
  const { code, unseen } = dispatchOf(call.expression, file);
  if (unseen === 'supplied') return false;
  return code.filter(isFunction).every(({ body }) => {
    if (!body || running.includes(body)) return true;
    const home = file.contextOf(body.getSourceFile());
    const stops = (each: ts.Expression): boolean => neverReturns(each, home, [...running, body]);
    const isEnd = (each: ts.Statement): boolean =>
      ts.isExpressionStatement(each) && stops(each.expression);
    return (
      valuesReturnedBy(body).every(stops) &&
      (!ts.isBlock(body) || alwaysExitsGiven(body.statements, isEnd))
    );
  });
}
