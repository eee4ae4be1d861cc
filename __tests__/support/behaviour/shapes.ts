import ts from 'typescript';

export interface Signature {
  parameters: Shape[];
  returns: Shape;
}

export interface Property {
  name: string;
  shape: Shape;
  access: 'required' | 'optional' | 'getter';
}

/** What a value of some type looks like. Parts are lazy, because types can be recursive. */
export type Shape =
  | { kind: 'oneOf'; values: readonly unknown[] }
  | { kind: 'union'; members: Shape[] }
  | { kind: 'never' }
  | { kind: 'made'; make: () => unknown }
  | { kind: 'array' | 'set' | 'promise'; item: () => Shape }
  | { kind: 'map'; key: () => Shape; item: () => Shape }
  | { kind: 'tuple'; items: () => Shape[] }
  | { kind: 'function'; signature: () => Signature }
  | { kind: 'object'; properties: () => Property[]; keys: string[]; item?: () => Shape };

const BUILT_INS: Record<string, () => unknown> = {
  Date: () => new Date(0),
  RegExp: () => /a/,
  Error: () => new Error('given'),
  Uint8Array: () => new Uint8Array(2),
};

const ARRAYS = ['Array', 'ReadonlyArray', 'ArrayLike', 'Iterable'];

const oneOf = (...values: unknown[]): Shape => ({ kind: 'oneOf', values });

function once<T>(compute: () => T) {
  let result: { value: T } | undefined;
  return () => (result ??= { value: compute() }).value;
}

/** Values that a file compares with, so that its branches on them can be reached. */
function comparedLiterals(file: ts.SourceFile) {
  const strings = new Set<string>();
  const numbers = new Set<number>();
  const visit = (node: ts.Node) => {
    if (ts.isStringLiteral(node) || ts.isNumericLiteral(node)) {
      const { parent } = node;
      const compared =
        ts.isCaseClause(parent) ||
        (ts.isBinaryExpression(parent) &&
          /^([=!]==?|[<>]=?)$/.test(parent.operatorToken.getText()));
      if (compared && ts.isNumericLiteral(node)) numbers.add(Number(node.text) + 1).add(+node.text);
      else if (compared) strings.add(node.text);
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return { strings, numbers };
}

export function createShapeReader(checker: ts.TypeChecker, file: ts.SourceFile) {
  const literals = comparedLiterals(file);
  const keys = ['', 'a', '42'];
  const strings = ['', ...keys, '{"a":1}', ...literals.strings];
  const numbers = [0, 0, 1, 2, -1, NaN, ...literals.numbers];
  const present = [0, 1, '', 'a', false, true];

  function signatureOf(signature: ts.Signature): Signature {
    const parameters = signature.parameters.flatMap((parameter) => {
      const shape = shapeOf(checker.getTypeOfSymbol(parameter));
      const declaration = parameter.valueDeclaration as ts.ParameterDeclaration | undefined;
      if (declaration?.dotDotDotToken) return shape.kind === 'array' ? [shape.item()] : [];
      if (!declaration?.initializer) return [shape];
      return [{ kind: 'union', members: [shape, oneOf(undefined)] } satisfies Shape];
    });
    return { parameters, returns: shapeOf(signature.getReturnType()) };
  }

  function propertyOf(symbol: ts.Symbol): Property {
    const has = (flag: ts.SymbolFlags) => (symbol.flags & flag) !== 0;
    const stored = has(ts.SymbolFlags.Optional) ? 'optional' : 'required';
    return {
      name: symbol.name,
      shape: shapeOf(checker.getTypeOfSymbol(symbol)),
      access: has(ts.SymbolFlags.GetAccessor) ? 'getter' : stored,
    };
  }

  function objectShape(type: ts.Type): Shape {
    const typeArguments = () => checker.getTypeArguments(type as ts.TypeReference);
    const argument = (index: number) => once(() => shapeOf(typeArguments()[index]));
    const name = type.getSymbol()?.name ?? '';
    const [call] = type.getCallSignatures();
    const indexed = type.getStringIndexType() ?? type.getNumberIndexType();

    if (checker.isTupleType(type)) {
      return { kind: 'tuple', items: once(() => typeArguments().map(shapeOf)) };
    }
    if (ARRAYS.includes(name)) return { kind: 'array', item: argument(0) };
    if (/^(Readonly)?Set$/.test(name)) return { kind: 'set', item: argument(0) };
    if (/^(Readonly)?Map$/.test(name)) return { kind: 'map', key: argument(0), item: argument(1) };
    if (/^Promise(Like)?$/.test(name)) return { kind: 'promise', item: argument(0) };
    if (Object.hasOwn(BUILT_INS, name)) return { kind: 'made', make: BUILT_INS[name] };
    if (call) return { kind: 'function', signature: once(() => signatureOf(call)) };
    if (!indexed && type.getProperties().length === 0) return oneOf(...present, Object.freeze({}));
    return {
      kind: 'object',
      properties: once(() => type.getProperties().map(propertyOf)),
      keys,
      item: indexed && once(() => shapeOf(indexed)),
    };
  }

  function shapeOf(type: ts.Type): Shape {
    const is = (flags: ts.TypeFlags) => (type.flags & flags) !== 0;
    if (is(ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return oneOf(null, undefined, ...present);
    if (is(ts.TypeFlags.Never)) return { kind: 'never' };
    if (is(ts.TypeFlags.Null)) return oneOf(null);
    if (is(ts.TypeFlags.VoidLike)) return oneOf(undefined);
    if (is(ts.TypeFlags.BooleanLiteral)) return oneOf(checker.typeToString(type) === 'true');
    if (type.isStringLiteral() || type.isNumberLiteral()) return oneOf(type.value);
    if (type.isUnion()) return { kind: 'union', members: type.types.map(shapeOf) };
    if (is(ts.TypeFlags.StringLike)) return oneOf(...strings);
    if (is(ts.TypeFlags.NumberLike)) return oneOf(...numbers);
    if (is(ts.TypeFlags.BigIntLike)) return oneOf(0n, 1n);
    if (is(ts.TypeFlags.ESSymbolLike)) return oneOf(Symbol.for('given'));
    if (is(ts.TypeFlags.NonPrimitive)) return { kind: 'made', make: () => ({}) };
    if (is(ts.TypeFlags.Instantiable)) {
      return shapeOf(checker.getBaseConstraintOfType(type) ?? checker.getUnknownType());
    }
    const branded = type.isIntersection() && type.types.find((part) => !isObject(part));
    return branded ? shapeOf(branded) : objectShape(type);
  }

  return { shapeOf, signatureOf };
}

const isObject = (type: ts.Type) => (type.flags & ts.TypeFlags.Object) !== 0;
