import { ts } from 'ts-morph';
import { calleeName } from '../references';
import { isBinary, isFunction, ownerOf, withoutTypes, withWrappers } from '../tree';
import { instanceOf, isOwn, isPlainData, isUntyped, objectsIn } from './members';

const { SyntaxKind } = ts;

/** A place where a value of one type is taken for another. */
export interface Conversion {
  readonly node: ts.Expression;
  readonly source: ts.Type;
  readonly target: ts.Type;
  /**
   * `forced`: a cast or an injector makes it, and the compiler does not compare the two.
   * `generic`: the target is a parameter as its function sees it, with type parameters open.
   */
  readonly kind: 'checked' | 'forced' | 'generic';
}

/** The conversions that a node makes of its direct parts. */
export function conversionsAt(node: ts.Node, checker: ts.TypeChecker): Conversion[] {
  const convert = (
    value: ts.Expression | undefined,
    targetOf: (value: ts.Expression) => ts.Type | undefined,
    kind: Conversion['kind'] = 'checked',
  ): Conversion[] => {
    if (!value || isPlainData(value)) return [];
    const source = checker.getTypeAtLocation(value);
    const target =
      isUntyped(source) || objectsIn(source, checker).length > 0 ? targetOf(value) : undefined;
    return target && target !== source ? [{ node: value, source, target, kind }] : [];
  };
  const expected = (value: ts.Expression): ts.Type | undefined => checker.getContextualType(value);
  const asArgument = (value: ts.Expression): ts.Type => expected(value) ?? checker.getAnyType();
  const untyped = (): ts.Type => checker.getAnyType();
  // The compiler keeps only one of several types that are alike.
  const whole = (): ts.Type => checker.getTypeAtLocation(node);

  if (ts.isCallOrNewExpression(node)) {
    const values = node.arguments ?? [];
    return [
      ...values.flatMap((value, index) => [
        ...convert(value, asArgument),
        ...convert(value, () => openParameterType(node, index, checker), 'generic'),
      ]),
      ...(node.expression.getText() === 'Object.assign'
        ? values
            .slice(1)
            .flatMap((each) => convert(each, () => checker.getTypeAtLocation(values[0])))
        : []),
      ...bindingByCalls(node, checker),
    ];
  }
  if (ts.isAssertionExpression(node)) {
    if (ts.isConstTypeReference(node.type)) return [];
    return convert(withoutTypes(node), whole).map((each) => {
      const { source, target } = each;
      const [from, to] = [source, target].map((type) => checker.getNonNullableType(type));
      if (checker.isTypeAssignableTo(from, to)) return each;
      const isNarrowing = checker.isTypeAssignableTo(to, from) && !isLiteral(each.node);
      const isFromObject = objectsIn(source, checker).length > 0;
      return isNarrowing && isFromObject
        ? { ...each, source: target, target: source }
        : { ...each, kind: 'forced' };
    });
  }
  if (ts.isSatisfiesExpression(node) || ts.isYieldExpression(node))
    return convert(node.expression, expected);
  if (ts.isThrowStatement(node)) {
    // To type a `new`, the compiler would check its arguments.
    const { expression: error } = node;
    const made =
      ts.isNewExpression(error) && instanceOf(checker.getTypeAtLocation(error.expression), checker);
    return made
      ? [{ node: error, source: made, target: untyped(), kind: 'checked' }]
      : convert(error, untyped);
  }
  if (ts.isTemplateSpan(node) && ts.isTaggedTemplateExpression(node.parent.parent))
    return convert(node.expression, asArgument);
  if (ts.isJsxExpression(node) || ts.isJsxSpreadAttribute(node))
    return convert(node.expression, asArgument);
  if (ts.isJsxAttributes(node) && !/^[a-z][^.]*$/.test(node.parent.tagName.getText()))
    return convert(node, asArgument);
  if (ts.isReturnStatement(node) || (ts.isArrowFunction(node) && !ts.isBlock(node.body))) {
    const fn = ts.isReturnStatement(node) ? ownerOf(node) : node;
    const value = ts.isReturnStatement(node) ? node.expression : (node.body as ts.Expression);
    return convert(value, () =>
      isFunction(fn) ? checker.getSignatureFromDeclaration(fn)?.getReturnType() : undefined,
    ).map((each) => awaited(each, checker));
  }
  if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isParameter(node))
    return node.type ? convert(node.initializer, expected) : [];
  if (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node))
    return byOverload(node, checker);
  if (ts.isBindingElement(node)) return convert(node.initializer, whole);
  if (ts.isConditionalExpression(node))
    return [node.whenTrue, node.whenFalse].flatMap((each) => convert(each, whole));
  if (isBinary(node, SyntaxKind.QuestionQuestionToken, SyntaxKind.BarBarToken))
    return [node.left, node.right].flatMap((each) => convert(each, whole));
  if (isBinary(node, SyntaxKind.AmpersandAmpersandToken))
    return mayBeObject(node.right) ? convert(node.right, whole) : [];
  if (
    isBinary(
      node,
      SyntaxKind.EqualsToken,
      SyntaxKind.QuestionQuestionEqualsToken,
      SyntaxKind.BarBarEqualsToken,
    )
  )
    return convert(node.right, () => checker.getTypeAtLocation(node.left));
  if (ts.isArrayLiteralExpression(node) && node.elements.length > 1) {
    const element = (): ts.Type | undefined => whole().getNumberIndexType();
    return node.elements.flatMap((each) => (isLiteral(each) ? [] : convert(each, element)));
  }
  if (!ts.isObjectLiteralExpression(node)) return [];
  // One untyped spread leaves the whole without a type.
  const isLost = node.properties.some(
    (each) => ts.isSpreadAssignment(each) && isUntyped(checker.getTypeAtLocation(each.expression)),
  );
  const parts = isLost
    ? node.properties.flatMap((each) => convert(valueOfPart(each), untyped))
    : [];
  return [...parts, ...bindingByProvider(node, checker)];
}

/** An overload and its implementation may each say `any` where the other has a type. */
function byOverload(
  overload: ts.FunctionDeclaration | ts.MethodDeclaration,
  checker: ts.TypeChecker,
): Conversion[] {
  const { name, body } = overload;
  if (body || !name || !ts.isIdentifier(name)) return [];
  const code = checker.getSymbolAtLocation(name)?.declarations?.find(isFunction);
  const [outer, inner] = [overload, code].map(
    (each) => each && checker.getSignatureFromDeclaration(each),
  );
  if (!outer || !inner) return [];
  const taken = inner.parameters.map((each) => checker.getTypeOfSymbol(each));
  const pairs = [
    [inner.getReturnType(), outer.getReturnType()],
    ...outer.parameters.map((each, index) => [checker.getTypeOfSymbol(each), taken.at(index)]),
  ];
  return pairs.flatMap(([source, target]) => {
    const conversion =
      source && target && awaited({ node: name, source, target, kind: 'checked' }, checker);
    return conversion && isUntyped(conversion.target) && !isUntyped(conversion.source)
      ? conversion
      : [];
  });
}

function valueOfPart(part: ts.ObjectLiteralElementLike): ts.Expression | undefined {
  if (ts.isSpreadAssignment(part)) return part.expression;
  if (ts.isShorthandPropertyAssignment(part)) return part.name;
  return ts.isPropertyAssignment(part) ? part.initializer : undefined;
}

/** Most operands of `&&` are tests, which need not be typed. */
function mayBeObject(value: ts.Expression): boolean {
  return !ts.isBinaryExpression(value) && !ts.isPrefixUnaryExpression(value);
}

function isLiteral(node: ts.Node): boolean {
  return ts.isObjectLiteralExpression(node);
}

function awaited(conversion: Conversion, checker: ts.TypeChecker): Conversion {
  const [source, target] = [conversion.source, conversion.target].map(
    (type) => checker.getAwaitedType(type) ?? type,
  );
  return { ...conversion, source, target };
}

export function parameterAt(
  { parameters }: ts.SignatureDeclaration,
  index: number,
): ts.ParameterDeclaration | undefined {
  const real = parameters.filter(({ name }) => name.getText() !== 'this');
  return real[index] ?? real.find(({ dotDotDotToken }) => dotDotDotToken);
}

export function signatureCalledBy(
  call: ts.CallExpression | ts.NewExpression,
  checker: ts.TypeChecker,
): ts.SignatureDeclaration | undefined {
  const declaration = checker.getResolvedSignature(call)?.declaration;
  return declaration && !ts.isJSDocSignature(declaration) ? declaration : undefined;
}

function openParameterType(
  call: ts.CallExpression | ts.NewExpression,
  index: number,
  checker: ts.TypeChecker,
): ts.Type | undefined {
  const signature = signatureCalledBy(call, checker);
  if (!signature) return undefined;
  const { parent } = signature;
  // A dependency's collection, such as a cache, only holds what it is given.
  const seesClassParameters = isOwn(signature) || ts.isNewExpression(call);
  const isGeneric =
    signature.typeParameters ??
    (seesClassParameters && ts.isClassLike(parent) && parent.typeParameters);
  const parameter = isGeneric ? parameterAt(signature, index) : undefined;
  const type = parameter && checker.getTypeAtLocation(parameter);
  return parameter?.dotDotDotToken ? (type?.getNumberIndexType() ?? type) : type;
}

/** `{ provide: Store, useClass: MemoryStore }`: the injector gives one where the other is asked for. */
function bindingByProvider(
  { properties }: ts.ObjectLiteralExpression,
  checker: ts.TypeChecker,
): Conversion[] {
  const valueOf = (key: RegExp): ts.Expression | undefined =>
    properties.filter(ts.isPropertyAssignment).find(({ name }) => key.test(name.getText()))
      ?.initializer;
  const token = valueOf(/^(provide|token)$/);
  return token ? binding(token, valueOf(/^use[A-Z]/), checker) : [];
}

/** `bind(Store).to(MemoryStore)` and `override(Store).useValue(memory)`. */
function bindingByCalls(
  call: ts.CallExpression | ts.NewExpression,
  checker: ts.TypeChecker,
): Conversion[] {
  const callee = call.expression;
  const first = ts.isPropertyAccessExpression(callee) ? callee.expression : undefined;
  if (!first || !ts.isCallExpression(first) || first.arguments.length !== 1) return [];
  const binds = /^(use[A-Z]\w+|to|to\w+Value)$/.test(calleeName(call) ?? '');
  return binds ? binding(first.arguments[0], call.arguments?.[0], checker) : [];
}

function binding(
  token: ts.Expression,
  value: ts.Expression | undefined,
  checker: ts.TypeChecker,
): Conversion[] {
  const target = instanceOf(checker.getTypeAtLocation(token), checker);
  if (!target || !value) return [];
  const given = checker.getTypeAtLocation(withoutTypes(value));
  const made = instanceOf(given, checker) ?? given.getCallSignatures()[0]?.getReturnType() ?? given;
  const node = withWrappers(value) as ts.Expression;
  return [awaited({ node, source: made, target, kind: 'checked' }, checker)];
}
