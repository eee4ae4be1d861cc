import { ts } from 'ts-morph';
import { isStable, soleVariable, type Variable } from '../../../analysis/bindings';
import type { FileContext } from '../../../analysis/context';
import { isFunction, withParentheses } from '../../../analysis/tree';
import { hasMember, NULLISH, OPEN, typeOf } from '../../../analysis/types';
import type { Link } from '../graph';

/** The name that a call's value starts out in, and never leaves. */
export interface Holder {
  readonly name: ts.Identifier;
  /** Undefined for the parameter of a `.then`, and for a part of what `Promise.all` gives. */
  readonly variable?: Variable;
}

export function holderOf({ value, holds, file }: Link): Holder | undefined {
  const variable = holds === 'value' ? variableHolding(value) : undefined;
  const name = variable?.name ?? (holds === 'promise' ? settledName(value) : undefined);
  return name && isStable(name, file) ? { name, variable } : undefined;
}

export function variableHolding(value: ts.Expression): Variable | undefined {
  const { parent } = withParentheses(value);
  return ts.isVariableDeclaration(parent) && ts.isStatement(parent.parent.parent)
    ? soleVariable(parent.parent.parent)
    : undefined;
}

function settledName(promise: ts.Expression): ts.Identifier | undefined {
  if (ts.isOptionalChain(promise)) return undefined;
  const own = thenParameter(promise) ?? partOfAll(promise);
  const isPlain = own && !own.initializer && !own.dotDotDotToken;
  return isPlain && ts.isIdentifier(own.name) ? own.name : undefined;
}

/** The `user` of `find(id).then((user) => …)`. */
function thenParameter({ parent }: ts.Expression): ts.ParameterDeclaration | undefined {
  const isThen = ts.isPropertyAccessExpression(parent) && parent.name.text === 'then';
  const [callback] = isThen && ts.isCallExpression(parent.parent) ? parent.parent.arguments : [];
  const parameter =
    callback && isFunction(callback) && ts.isArrowFunction(callback)
      ? callback.parameters.at(0)
      : undefined;
  return parameter?.type ? undefined : parameter;
}

/** The `user` of `const [user, shop] = await Promise.all([find(id), …])`. */
function partOfAll(promise: ts.Expression): ts.BindingElement | undefined {
  const list = promise.parent;
  if (!ts.isArrayLiteralExpression(list) || list.elements.some(ts.isSpreadElement))
    return undefined;
  const all = list.parent;
  const isAll = ts.isCallExpression(all) && all.expression.getText() === 'Promise.all';
  if (!isAll || all.typeArguments || !ts.isAwaitExpression(all.parent)) return undefined;
  const declaration = all.parent.parent;
  if (!ts.isVariableDeclaration(declaration) || declaration.type) return undefined;
  const { name, parent } = declaration;
  const isExported = ts.isVariableStatement(parent.parent) && !!parent.parent.modifiers;
  const part =
    ts.isArrayBindingPattern(name) && !isExported
      ? name.elements.at(list.elements.indexOf(promise))
      : undefined;
  return part && ts.isBindingElement(part) ? part : undefined;
}

/** Whether its type here rules out null and undefined. `unknown` and a bare `T` do not. */
export function isNarrowed(use: ts.Identifier, file: FileContext): boolean {
  return !hasMember(typeOf(use, file), NULLISH | OPEN | ts.TypeFlags.Never, file);
}
