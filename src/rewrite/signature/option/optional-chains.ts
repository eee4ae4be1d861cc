import { ts } from 'ts-morph';
import type { FileContext } from '../../../analysis/context';
import { parameterName } from '../../../analysis/names';
import { isCalled } from '../../../analysis/references';
import { isAccess, rangeOf, withParentheses } from '../../../analysis/tree';
import { slice, type Substitution } from '../../../code/code';
import { type Callback, returning } from '../../../code/syntax';
import { namesOfValue } from '../names';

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
