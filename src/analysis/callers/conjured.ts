import { ts } from 'ts-morph';
import { isConst } from '../bindings';
import { calleeName } from '../references';
import { isAccess, withoutTypes } from '../tree';
import { signatureCalledBy } from './conversions';
import { isOwn, isStandard } from './members';

/** What these give was put in by the project, which has its own implementations. */
const LOOKS_UP = /^(get|getAsync|getAll|getOrThrow|resolve|inject|make|lookup)$/;
const MAKES_OBJECTS = /^(Proxy|Object\.(create|fromEntries)|require|import)$/;

/** Whether an untyped value is an object that no class or literal of the project describes. */
export function isConjured(expression: ts.Expression, checker: ts.TypeChecker, depth = 0): boolean {
  const node = withoutTypes(expression);
  if (depth > 6) return false;
  if (isAccess(node) || ts.isAwaitExpression(node))
    return isConjured(node.expression, checker, depth + 1);
  if (ts.isIdentifier(node)) {
    const declaration = checker.getSymbolAtLocation(node)?.valueDeclaration;
    const variable = declaration && ts.findAncestor(declaration, ts.isVariableDeclaration);
    const isHeld = variable && isConst(variable) && !ts.isParameter(declaration);
    return (
      !!isHeld && !!variable.initializer && isConjured(variable.initializer, checker, depth + 1)
    );
  }
  if (ts.isObjectLiteralExpression(node)) return node.properties.length === 0;
  if (!ts.isCallOrNewExpression(node)) return false;
  if (MAKES_OBJECTS.test(node.expression.getText())) return true;
  const signature = signatureCalledBy(node, checker);
  if (signature && isStandard(signature)) return false;
  return !LOOKS_UP.test(calleeName(node) ?? '') && (!signature || !isOwn(signature));
}

/** `connect<Api>(port)`: it gives whatever type it is asked for, so it cannot have been given one. */
export function conjuresItsType(call: ts.CallExpression, checker: ts.TypeChecker): boolean {
  const signature = signatureCalledBy(call, checker);
  if (!signature?.typeParameters || isStandard(signature)) return false;
  if (LOOKS_UP.test(calleeName(call) ?? '')) return false;
  const given = signature.parameters.flatMap(({ type }) => type?.getText().match(/[\w$]+/g) ?? []);
  return signature.typeParameters.some(({ name }) => !given.includes(name.text));
}
