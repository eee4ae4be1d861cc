import { ts } from 'ts-morph';
import type { FileContext } from './context';
import { dispatchOf } from './dispatch';
import { alwaysExitsGiven, valuesReturnedBy } from './jumps';
import { isProjectFile, mentionsIn } from './mentions';
import { mayMock } from './mocks/references';
import { calleeName } from './references';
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

/** Whether a test names the function, or the package that it comes from. */
function mayBeStubbed(call: ts.CallExpression, { program, checker }: FileContext): boolean {
  const declaration = checker.getSymbolAtLocation(call.expression)?.declarations?.at(0);
  const from = ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
  const names = [calleeName(call), from && ts.isStringLiteral(from) ? from.text : undefined];
  return program
    .getSourceFiles()
    .filter((source) => isProjectFile(source) && mayMock(source))
    .some((source) => names.some((name) => name && mentionsIn(source, name).length > 0));
}
