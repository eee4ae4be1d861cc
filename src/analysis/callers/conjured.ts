import { ts } from 'ts-morph';
import { isAmbient, isConst } from '../bindings';
import { calleeName } from '../references';
import { isAccess, withoutTypes } from '../tree';
import { signatureCalledBy } from './conversions';
import { isOwn, isOwnType, isStandard, isUntyped, objectsIn } from './members';

/** What these give was put in by the project, which has its own implementations. */
const LOOKS_UP = /^(get|getAsync|getAll|getOrThrow|resolve|inject|make|lookup)$/;
const READS_DATA = /^(parse|json)$/;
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

/** Whether an untyped value is known to be data, or one of the project's own objects. */
export function isAccountedFor(
  expression: ts.Expression,
  checker: ts.TypeChecker,
  depth = 0,
): boolean {
  const node = withoutTypes(expression);
  const isKnown = (part: ts.Expression): boolean => isAccountedFor(part, checker, depth + 1);
  if (depth > 6 || ts.isObjectLiteralExpression(node)) return false;
  const type = checker.getTypeAtLocation(node);
  if (!isUntyped(checker.getAwaitedType(type) ?? type)) return true;
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].every(isKnown);
  if (isAccess(node) || ts.isAwaitExpression(node)) return isKnown(node.expression);
  if (ts.isCallExpression(node)) {
    const signature = signatureCalledBy(node, checker);
    const isInjected =
      LOOKS_UP.test(calleeName(node) ?? '') && !(signature && isStandard(signature));
    return isInjected || READS_DATA.test(calleeName(node) ?? '');
  }
  const variable = checker.getSymbolAtLocation(node)?.valueDeclaration;
  const held =
    variable && ts.isVariableDeclaration(variable) && isConst(variable) && variable.initializer;
  return !!held && isKnown(held);
}

/** The type of a value that comes from outside the project's code: a global, or what a guard lets in. */
export function foreignTypeAt(node: ts.Node): ts.TypeNode | undefined {
  if (ts.isTypePredicateNode(node)) {
    const { parameters = [] } = node.parent as ts.SignatureDeclaration;
    const tested = parameters.find(({ name }) => name.getText() === node.parameterName.getText());
    return /^(any|unknown|object|\{\}|Record<string, (any|unknown)>)($| \|)/.test(
      tested?.type?.getText() ?? '',
    )
      ? node.type
      : undefined;
  }
  if (ts.isPropertySignature(node))
    return ts.isInterfaceDeclaration(node.parent) && node.parent.name.text === 'Window'
      ? node.type
      : undefined;
  const isValue = ts.isVariableDeclaration(node) || ts.isFunctionDeclaration(node);
  return isValue && node.type && isAmbient(node) ? node.type : undefined;
}

/** `connect<Api>(port)`: it gives whatever type it is asked for, so it cannot have been given one. */
export function conjuresItsType(call: ts.CallExpression, checker: ts.TypeChecker): boolean {
  const signature = signatureCalledBy(call, checker);
  if (!signature?.typeParameters || isStandard(signature)) return false;
  if (LOOKS_UP.test(calleeName(call) ?? '')) return false;
  const given = signature.parameters.flatMap(({ type }) => type?.getText().match(/[\w$]+/g) ?? []);
  return signature.typeParameters.some(({ name }) => !given.includes(name.text));
}

/** The objects that a value of the type is, holds or gives. Those of a class are the project's own. */
export function withParts(type: ts.Type, checker: ts.TypeChecker, depth = 0): ts.Type[] {
  return objectsIn(checker.getAwaitedType(type) ?? type, checker).flatMap((each) => {
    const isShape = isOwnType(each) && !(each.symbol.flags & ts.SymbolFlags.Class);
    const parts = [
      each.getStringIndexType() ?? each.getNumberIndexType() ?? [],
      (isShape ? each.getProperties() : []).map((member) => checker.getTypeOfSymbol(member)),
      (isShape ? [...each.getCallSignatures(), ...each.getConstructSignatures()] : []).map(
        (signature) => signature.getReturnType(),
      ),
    ].flat();
    return [
      each,
      ...(depth < 2 ? parts.flatMap((part) => withParts(part, checker, depth + 1)) : []),
    ];
  });
}
