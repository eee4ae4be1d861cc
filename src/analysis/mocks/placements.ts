import { ts } from 'ts-morph';
import { contains, isFunction, siblingsOf, statementsAfter } from '../tree';
import { isModuleMock } from './api';
import { handleOf, injectedHandleOf } from './handles';
import type { Inquiry } from './inquiry';
import type { Placement } from './mock';
import { type Moment, momentOf, plainStatementOf, stepKindOf } from './moments';
import type { Value } from './value';

/** Below a file's imports and module mocks, or failing that before its first test. */
export function placeOnLoad(
  source: ts.SourceFile,
  value: Value,
  inquiry: Inquiry,
): Placement | undefined {
  const firstStep = source.statements.find((each) => stepOf(each));
  const isHeader = (each: ts.Statement): boolean =>
    ts.isImportDeclaration(each) ||
    (ts.isExpressionStatement(each) && isModuleMock(each.expression));
  const above = source.statements.filter((each) => !firstStep || each.pos < firstStep.pos);
  const last = above.findLast(isHeader);
  return placeAfterOneOf(last ? above.slice(above.indexOf(last)) : above, value, inquiry);
}

/** As soon after the statement that makes a fake as the fake has a name. */
export function placeAfterMaking(
  node: ts.Node,
  value: Value,
  inquiry: Inquiry,
): Placement | undefined {
  const anchor = plainStatementOf(node);
  if (!anchor) return undefined;
  const rest = statementsAfter(anchor);
  const end = rest.findIndex((each) => !/^[\w\s:<>.]+=\s*(\w+\.get\b|\w+;?$)/.test(each.getText()));
  const named = placeAfterOneOf(
    [anchor, ...rest.slice(0, end < 0 ? undefined : end)],
    value,
    inquiry,
  );
  const handle = named ? undefined : injectedHandleOf(value, anchor, inquiry);
  return named ?? (handle && { at: 'after', anchor, handle });
}

export function placeAfterReset(
  reset: Moment,
  value: Value,
  inquiry: Inquiry,
): Placement | undefined {
  const { node, step, phase } = reset;
  const isOfStep = ({ parent }: ts.Node): boolean =>
    ts.isSourceFile(parent) || (ts.isBlock(parent) && !!stepKindOf(parent.parent.parent));
  const anchor = ts.findAncestor(node, (at) => ts.isStatement(at) && isOfStep(at)) as ts.Statement;
  if (!step || !contains(anchor, step))
    return ts.isReturnStatement(anchor) ? undefined : placeAfterOneOf([anchor], value, inquiry);

  // The hook has no block to add to, so another follows it. Vitest runs the last `afterEach` first.
  const handle = handleOf(value, reset, inquiry);
  if (!handle || (phase !== 'beforeEach' && phase !== 'afterEach')) return undefined;
  const isReversed =
    phase === 'afterEach' && inquiry.context.runnerOf(node.getSourceFile()).name === 'vitest';
  return { at: isReversed ? 'before' : 'after', anchor, handle, hook: phase };
}

/** Before anything else that a suite does for each test. */
export function placeForEachTest(
  suite: ts.Node,
  value: Value,
  inquiry: Inquiry,
): Placement | undefined {
  const steps = statementsIn(suite).filter((each) => stepOf(each));
  const kindOf = (each: ts.Statement): string | undefined => stepKindOf(stepOf(each) ?? each);
  const first = steps.at(0);
  if (!first) return undefined;
  const inner = steps.length === 1 && kindOf(first) === 'describe' && callbackOf(first);
  if (inner) return placeForEachTest(inner, value, inquiry);

  const handle = handleOf(
    value,
    { phase: 'beforeEach', node: first, step: undefined, suite },
    inquiry,
  );
  const hook = steps.find((each) => kindOf(each) === 'beforeEach');
  const callback = hook && callbackOf(hook);
  const opening = callback && statementsIn(callback).at(0);
  if (!handle) return undefined;
  return opening
    ? { at: 'before', anchor: opening, handle }
    : { at: 'before', anchor: first, handle, hook: 'beforeEach' };
}

function placeAfterOneOf(
  statements: readonly ts.Statement[],
  value: Value,
  inquiry: Inquiry,
): Placement | undefined {
  for (const anchor of statements.filter((each) => siblingsOf(each))) {
    const node = anchor.getLastToken() ?? anchor;
    const handle = handleOf(value, { ...momentOf(anchor), node }, inquiry);
    if (handle) return { at: 'after', anchor, handle };
  }
  return undefined;
}

function stepOf(statement: ts.Statement): ts.CallExpression | undefined {
  const call = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  return call && ts.isCallExpression(call) && stepKindOf(call) ? call : undefined;
}

function callbackOf(statement: ts.Statement): ts.Node | undefined {
  return stepOf(statement)?.arguments.find(isFunction);
}

function statementsIn(suite: ts.Node): readonly ts.Statement[] {
  const body = isFunction(suite) ? suite.body : suite;
  return body && (ts.isBlock(body) || ts.isSourceFile(body)) ? body.statements : [];
}
