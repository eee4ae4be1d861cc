import { ts } from 'ts-morph';
import { returnsIn } from '../jumps';
import { calleeName } from '../references';
import { withoutTypes } from '../tree';

export function keyOf(name: ts.Node): string | undefined {
  const key = ts.isComputedPropertyName(name) ? name.expression : name;
  const isWritten = ts.isStringLiteralLike(key) || (key === name && ts.isMemberName(key));
  return isWritten ? (key as ts.Identifier).text : undefined;
}

export function returnedBy({ body }: ts.FunctionLikeDeclaration): ts.Expression[] {
  if (!body || !ts.isBlock(body)) return body ? [body] : [];
  return returnsIn([body]).flatMap(({ expression }) => expression ?? []);
}

/** The call whose value a function returns, if that is all that it does. */
export function soleCallOf(fn: ts.FunctionLikeDeclaration): ts.CallExpression | undefined {
  const given = soleValueOf(fn);
  const node = given && ts.isAwaitExpression(given) ? withoutTypes(given.expression) : given;
  return node && ts.isCallExpression(node) ? node : undefined;
}

/** `(f) => f as jest.Mock` and `(f) => vi.mocked(f)`. */
export function givesItsParameter(fn: ts.FunctionLikeDeclaration): boolean {
  const call = soleCallOf(fn);
  const given = call && calleeName(call) === 'mocked' ? call.arguments.at(0) : soleValueOf(fn);
  return !!given && given.getText() === fn.parameters.at(0)?.name.getText();
}

function soleValueOf(fn: ts.FunctionLikeDeclaration): ts.Expression | undefined {
  const given = returnedBy(fn).at(0);
  const isAll = !fn.body || !ts.isBlock(fn.body) || fn.body.statements.at(0) === given?.parent;
  return given && isAll ? withoutTypes(given) : undefined;
}
