// if (!user?.email) return;   →   if (user.isNone() || !user.value.email) return;
import { ts } from 'ts-morph';
import type { FileContext } from '../../../analysis/context';
import { isBinary, isNot } from '../../../analysis/tree';
import { type Code, slice } from '../../../code/code';
import { onOption } from '../../../code/operations';
import { patch } from '../patches';
import { testOf } from './null-tests';
import { optionalChainFrom } from './optional-chains';
import type { DirectUse } from './uses';

/** A test of a member's truth, spelled so that it narrows the variable as the `?.` did. */
export function memberTestOf(
  use: ts.Identifier,
  held: () => string,
  file: FileContext,
): DirectUse | undefined {
  const chain = optionalChainFrom(use);
  if (!chain || chain.parts.length > 0 || !ts.isPropertyAccessExpression(chain.first))
    return undefined;
  const test = testOf(chain.end, file);
  if (!test?.byTruth) return undefined;
  const { node, isPresent } = test;
  const hasOwnOperator = isPresent ? node === chain.end : !isNot(node.parent);
  if (!hasOwnOperator || (!isPresent && !allowsEither(node))) return undefined;
  const build = (): Code => [
    onOption(held(), { op: isPresent ? 'isSome' : 'isNone' }),
    isPresent ? ' && ' : ' || !',
    onOption(held(), { op: 'value' }),
    '.',
    slice({ start: chain.dot.end, end: chain.end.end }),
  ];
  return { patch: patch(node, build), kind: 'test', filters: false, node, absorbs: [] };
}

/** Whether `a || b` can stand here without parentheses. */
function allowsEither({ parent }: ts.Expression): boolean {
  return (
    ts.isIfStatement(parent) ||
    ts.isConditionalExpression(parent) ||
    isBinary(parent, ts.SyntaxKind.BarBarToken)
  );
}
