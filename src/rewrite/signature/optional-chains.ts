import { ts } from 'ts-morph';
import type { FileContext } from '../../analysis/context';
import { parameterName } from '../../analysis/names';
import { calleeName, isCalled } from '../../analysis/references';
import { isAccess, rangeOf, withParentheses } from '../../analysis/tree';
import { isAny, isNullable, typeOf } from '../../analysis/types';
import { slice, type Substitution } from '../../code/code';
import { type Callback, returning } from '../../code/syntax';
import { callIn, unwrapAt } from '../existing';

interface OptionalChain {
  readonly dot: ts.Node;
  readonly first: ts.Expression;
  readonly end: ts.Expression;
  /** The arguments and keys, which move into a callback. */
  readonly parts: readonly ts.Node[];
}

export function optionalChainFrom(value: ts.Expression): OptionalChain | undefined {
  const first = value.parent;
  const isLink = (node: ts.Node): node is ts.AccessExpression | ts.CallExpression =>
    isAccess(node) || ts.isCallExpression(node);
  if (!isLink(first) || first.expression !== value || !first.questionDotToken) return undefined;
  const parts: ts.Node[] = [];
  let end: ts.Expression = value;
  for (
    let link: ts.Node = first;
    ts.isOptionalChain(link) && link.expression === end;
    link = link.parent
  ) {
    if (ts.isCallExpression(link)) parts.push(...link.arguments);
    if (ts.isElementAccessExpression(link)) parts.push(link.argumentExpression);
    end = link;
  }
  const outer = withParentheses(end);
  const isOwnValue =
    !isCalled(outer) &&
    !ts.isDeleteExpression(outer.parent) &&
    !ts.isNonNullExpression(outer.parent) &&
    !ts.isNonNullExpression(end);
  return isOwnValue ? { dot: first.questionDotToken, first, end, parts } : undefined;
}

export function chainCallback(
  { dot, first, end, parts }: OptionalChain,
  value: ts.Expression,
  inner: readonly Substitution[],
  file: FileContext,
): Callback {
  const name = parameterName(namesOfValue(value, file), parts, [], file);
  const head = {
    start: end.getStart(),
    end: dot.end,
    code: ts.isPropertyAccessExpression(first) ? `${name}.` : name,
  };
  return returning(
    slice(rangeOf(end), [head, ...inner.filter(({ start }) => start >= dot.end)]),
    name,
  );
}

/** `user` for the value of `findUser(id)`, or for a value of type `User`. */
export function namesOfValue(value: ts.Expression, file: FileContext): string[] {
  if (ts.isIdentifier(value)) return [value.text];
  const type = file.checker.getNonNullableType(typeOf(value, file));
  const call = callIn(unwrapAt(value, file)?.operand ?? value);
  const noun =
    /^(?:try)?(?:[a-z]+)([A-Z][a-z]+(?:[A-Z][a-z]+)??)(?:(?:By|For|From|Of|In|At)(?![a-z]).*)?$/.exec(
      (call && calleeName(call)) ?? '',
    )?.[1];
  const typeName = (type.aliasSymbol ?? type.getSymbol())?.name ?? '';
  const isTelling =
    /^[A-Z][a-z]\w{1,14}$/.test(typeName) &&
    !/^(Array|Readonly\w*|Record|Partial|NonNullable)$/.test(typeName);
  return [...(isTelling ? [typeName] : []), ...(noun ? [noun] : [])].map(
    (name) => name[0].toLowerCase() + name.slice(1),
  );
}

/** Whether the chain may give null or undefined though its first value is there. */
export function mayGiveNullish({ first, end }: OptionalChain, file: FileContext): boolean {
  const { checker } = file;
  for (let link = end; link !== first; link = (link as ts.OptionalChain).expression)
    if ('questionDotToken' in link && link.questionDotToken) return true;
  const symbol = ts.isPropertyAccessExpression(end) ? checker.getSymbolAtLocation(end) : undefined;
  const signature = ts.isCallExpression(end)
    ? checker.getResolvedSignature(end)?.declaration
    : undefined;
  const type = symbol?.valueDeclaration
    ? checker.getTypeOfSymbol(symbol)
    : signature &&
      !ts.isJSDocSignature(signature) &&
      checker.getSignatureFromDeclaration(signature)?.getReturnType();
  return (
    !type ||
    isAny(type) ||
    isNullable(type, file) ||
    !!(type.flags & (ts.TypeFlags.Instantiable | ts.TypeFlags.Unknown))
  );
}
