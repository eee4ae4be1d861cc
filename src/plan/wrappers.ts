import { ts } from 'ts-morph';
import type { SpelledWrapper } from '../analysis/spelled';
import { withoutParentheses } from '../analysis/tree';
import type { Catcher } from '../targets/target';

/** Reads a call of one of the library's catchers, with any calls of what that gives. */
export function readWrapper(
  node: ts.Node,
  catcherOf: (callee: ts.Expression) => Catcher | undefined,
): SpelledWrapper | undefined {
  const calls: ts.CallExpression[] = [];
  for (let at = node; ts.isCallExpression(at); at = withoutParentheses(at.expression))
    calls.unshift(at);
  const [first, ...later] = calls;
  const catcher = first && catcherOf(first.expression);
  const parts = catcher && partsOf(first, catcher);
  if (!parts) return undefined;

  const { takes, waitsFor, isAsync = false } = catcher;
  const stages: SpelledWrapper['gives'][] = [];
  if (takes === 'function') stages.push('function');
  if (waitsFor) stages.push('lazy');
  if (waitsFor !== 'runner') stages.push(isAsync ? 'awaitable' : 'result');
  const gives = stages.at(later.length);
  const args = takes === 'function' ? later.at(0)?.arguments : undefined;
  return gives && { ...parts, node: later.at(-1) ?? first, takes, arguments: args, gives, isAsync };
}

function partsOf(
  call: ts.CallExpression,
  { mapperFirst }: Catcher,
): Pick<SpelledWrapper, 'operand' | 'mapper'> | undefined {
  const args = call.arguments.map(withoutParentheses);
  if (args.length === 0 || args.some(ts.isSpreadElement)) return undefined;
  const [first, second] = args;
  if (mapperFirst) return second && { operand: second, mapper: first };
  if (!ts.isObjectLiteralExpression(first)) return { operand: first, mapper: second };
  const [operand, mapper] = ['try', 'catch'].map(
    (key) =>
      first.properties.filter(ts.isPropertyAssignment).find(({ name }) => name.getText() === key)
        ?.initializer,
  );
  return operand && mapper && { operand, mapper };
}
