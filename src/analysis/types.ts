import { ts } from 'ts-morph';
import { type FileContext, isJavaScript, isStrictOption } from './context';
import { isAccess, withoutParentheses, withoutTypes } from './tree';

const { TypeFlags } = ts;
export const OPEN = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Instantiable;
const UNDEFINED = TypeFlags.Undefined | TypeFlags.Void;
export const NULLISH = TypeFlags.Null | UNDEFINED;

export function typeOf(node: ts.Node, { checker }: FileContext): ts.Type {
  return checker.getTypeAtLocation(node);
}

export function membersOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

/** The members of a union, with each type parameter replaced by the members of its constraint. */
export function concreteMembers(type: ts.Type, file: FileContext): ts.Type[] {
  return membersOf(type).flatMap((member) => {
    const isGeneric = member.flags & TypeFlags.Instantiable || member.isIntersection();
    return isGeneric ? membersOf(file.checker.getBaseConstraintOfType(member) ?? member) : [member];
  });
}

export function hasMember(type: ts.Type, flags: ts.TypeFlags, file: FileContext): boolean {
  return concreteMembers(type, file).some((member) => (member.flags & flags) !== 0);
}

export function isNullable(type: ts.Type, file: FileContext): boolean {
  return hasMember(type, NULLISH, file);
}

/** Null or undefined cannot be ruled out. */
export function mayBeNullish(node: ts.Expression, file: FileContext): boolean {
  return !isTypeTrusted(node, file) || isNullable(typeOf(node, file), file);
}

export function isAny(type: ts.Type): boolean {
  return (type.flags & TypeFlags.Any) !== 0;
}

export function isErrorType(type: ts.Type): boolean {
  return ['name', 'message', 'stack'].every((name) => type.getNonNullableType().getProperty(name));
}

export function isBoolean(type: ts.Type): boolean {
  return membersOf(type).every((member) => member.flags & TypeFlags.BooleanLike);
}

export function givesBoolean(node: ts.Expression, file: FileContext): boolean {
  return file.isSketch || isBoolean(typeOf(node, file));
}

export function isPrimitive(type: ts.Type, file: FileContext): boolean {
  const primitive = TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BigIntLike;
  const flags = primitive | TypeFlags.BooleanLike | TypeFlags.ESSymbolLike | NULLISH;
  return concreteMembers(type, file).every((member) =>
    (member.isIntersection() ? member.types : [member]).some((part) => part.flags & flags),
  );
}

/** Whether a value of the type may be `0`, `''`, `NaN`, `0n` or `false`. */
export function admitsFalsy(type: ts.Type, file: FileContext): boolean {
  const { checker } = file;
  const falsy = [
    checker.getStringLiteralType(''),
    checker.getNumberLiteralType(0),
    checker.getFalseType(),
    checker.getBigIntLiteralType({ negative: false, base10Value: '0' }),
  ];
  const admits = (member: ts.Type): boolean => {
    if (member.flags & NULLISH) return false;
    if (member.isStringLiteral() || member.isNumberLiteral()) return !member.value;
    if (member.flags & TypeFlags.TemplateLiteral)
      return checker.isTypeAssignableTo(falsy[0], member);
    if (member.flags & (OPEN | TypeFlags.Enum | TypeFlags.Never)) return true;
    if (member.isIntersection()) {
      const primitives = member.types.filter((part) => isPrimitive(part, file));
      return (primitives.length > 0 ? primitives : member.types).every(admits);
    }
    if (mappedFrom(member, file).some((each) => admitsFalsy(each, file))) return true;
    return falsy.some((value) => checker.isTypeAssignableTo(value, member));
  };
  return concreteMembers(type, file).some(admits);
}

/** The `T` of `Readonly<T>`. Mapped over a primitive, a type is that primitive. */
function mappedFrom(type: ts.Type, file: FileContext): ts.Type[] {
  const node = type.getSymbol()?.declarations?.at(0);
  const keys = node && ts.isMappedTypeNode(node) ? node.typeParameter.constraint : undefined;
  if (!keys || !ts.isTypeOperatorNode(keys)) return [];
  return (type.aliasTypeArguments?.slice(0, 1) ?? [typeOf(keys.type, file)]).flatMap((each) =>
    each.flags & TypeFlags.Instantiable ? each : type.aliasSymbol ? mappedFrom(each, file) : [],
  );
}

/** Whether a test of truthiness takes a member other than null and undefined out of the type. */
export function hasFalsyLiteral(type: ts.Type, file: FileContext): boolean {
  return membersOf(type).some(
    (member) => member.flags & TypeFlags.Literal && admitsFalsy(member, file),
  );
}

/** Whether a type parameter in the type may stand for null or undefined. */
export function hasOpenParameter(type: ts.Type, file: FileContext): boolean {
  return membersOf(type).some(
    (member) => member.flags & TypeFlags.Instantiable && hasMember(member, OPEN | NULLISH, file),
  );
}

/** An array or a tuple, and not just something with a length. */
export function isArray(type: ts.Type, file: FileContext): boolean {
  return concreteMembers(type, file).every(
    (member) => member.flags & NULLISH || file.checker.isArrayLikeType(member),
  );
}

export function isArrayLike(type: ts.Type, file: FileContext): boolean {
  const { checker } = file;
  return concreteMembers(type, file).every(
    (member) =>
      member.flags & (NULLISH | TypeFlags.StringLike) ||
      (!(member.flags & (OPEN | TypeFlags.Never)) && checker.isArrayLikeType(member)) ||
      /^(Big)?(Ui|I)nt\d+(Clamped)?Array$|^Float\d+Array$/.test(member.getSymbol()?.name ?? ''),
  );
}

/** Whether the type says all about null and undefined. It does not at index reads, casts or `any`. */
function isTypeTrusted(node: ts.Expression, file: FileContext, depth = 0): boolean {
  if (isJavaScript(file) || !isStrictOption(file, 'strictNullChecks') || depth > 5) return false;
  if (membersOf(typeOf(node, file)).some((member) => member.flags & OPEN)) return false;
  if (ts.isParenthesizedExpression(node)) return isTypeTrusted(node.expression, file, depth);
  if (withoutTypes(node) !== node || ts.isElementAccessExpression(node)) return false;
  const declaration = file.checker.getSymbolAtLocation(node)?.valueDeclaration;
  if (isAccess(node)) return declaration !== undefined;
  if (!ts.isIdentifier(node) || !declaration) return true;
  if (ts.isBindingElement(declaration)) return ts.isObjectBindingPattern(declaration.parent);
  if (!ts.isVariableDeclaration(declaration) || !declaration.initializer) return true;
  return isTypeTrusted(declaration.initializer, file, depth + 1);
}

/** Whether a literal has its type only because of where it goes: a tuple, a tag, a callback. */
export function needsContext(expression: ts.Expression, file: FileContext): boolean {
  const node = withoutParentheses(expression);
  const { checker } = file;
  if (ts.isConditionalExpression(node))
    return needsContext(node.whenTrue, file) || needsContext(node.whenFalse, file);
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node))
    return node.parameters.some(({ type }) => !type);
  const isNarrow = (value: ts.Expression): boolean => {
    const isScalar = ts.isLiteralExpression(value) || /^(true|false)$/.test(value.getText());
    const expected = isScalar ? checker.getContextualType(value) : undefined;
    if (!expected) return needsContext(value, file);
    return !checker.isTypeAssignableTo(
      checker.getBaseTypeOfLiteralType(typeOf(value, file)),
      expected,
    );
  };
  if (ts.isArrayLiteralExpression(node))
    return checker.isTupleType(typeOf(node, file)) || node.elements.some(isNarrow);
  return (
    ts.isObjectLiteralExpression(node) &&
    node.properties.some((each) => ts.isPropertyAssignment(each) && isNarrow(each.initializer))
  );
}
