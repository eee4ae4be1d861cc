import { ts } from 'ts-morph';
import { calleeName, isCalled, isReference } from '../references';
import { isAccess, isBinary, isFunction, isNot, withoutTypes, withWrappers } from '../tree';
import { isMockMaker, methodCallOn, receiverOf, runnerCallOf, STUB } from './api';
import { isTypedMock } from './handles';
import type { Inquiry } from './inquiry';
import type { Piece } from './mock';
import { stepKindOf } from './moments';
import { ownersOf } from './roles';
import type { Value } from './value';

const HARMLESS_MEMBER = /^(mock(Clear|Name|Reset|Restore)|getMockName|name|length)$/;
const ABOUT_CALLS = /^(calls|lastCall|instances|contexts|invocationCallOrder)$/;
const BLIND_MATCHER = /Called|^(toBe(Defined|Undefined|Truthy|InstanceOf|TypeOf))$/;
const OUTCOME_MATCHER = /Return|Resolved/;

/** What tests do with a value that is the family's function, or stands in for it. */
export function piecesOf(value: Value, inquiry: Inquiry): Piece[] {
  requireContained(value, inquiry);
  const pieces = value.nodes.flatMap((node) => {
    requireKnownSource(node, inquiry);
    return useOf(node, inquiry) ?? [];
  });
  const isTyped = (stub: ts.CallExpression): boolean => {
    const receiver = receiverOf(stub);
    return (
      !!receiver &&
      isReference(receiver) &&
      isTypedMock(inquiry.context.checker.getTypeAtLocation(receiver), inquiry.context.checker)
    );
  };
  const mayFail = pieces.some(
    ({ kind, node }) => kind === 'stub' && /Reject|throw/i.test(node.getText()) && isTyped(node),
  );
  const implementations = value.nodes
    .filter(isFunction)
    .filter((node) => isImplementation(node, inquiry))
    .map((node): Piece => ({ kind: 'implementation', node, mayFail }));
  return [...pieces, ...implementations];
}

/** Whether a test makes or stubs a function here, and does not only call it or look at it. */
export function isStandIn(node: ts.Node): boolean {
  const call = methodCallOn(node);
  return isFunction(node) || isMockMaker(node) || (!!call && STUB.test(calleeName(call) ?? ''));
}

function isImplementation(fn: ts.FunctionLikeDeclaration, inquiry: Inquiry): boolean {
  const forwards = inquiry.graph.forwarding.has(fn);
  const isMember = inquiry.isMemberFunction(fn);
  if (forwards && isMember) inquiry.refuse(fn, 'implements it by calling a mock');
  if (fn.asteriskToken) inquiry.refuse(fn, 'replaces it with a generator');
  return !forwards && !isMember;
}

function requireKnownSource(node: ts.Node, inquiry: Inquiry): void {
  if (inquiry.graph.isOpaque(node))
    inquiry.refuse(node, 'replaces it with a value that adtshift cannot follow');
  const { parent } = node;
  const isBlank = runnerCallOf(node) === 'fn' && (node as ts.CallExpression).arguments.length === 0;
  if (
    isBlank &&
    ts.isCallExpression(parent) &&
    calleeName(parent)?.startsWith('mockImplementation')
  )
    inquiry.refuse(node, 'implements it with another mock, which gives undefined');
  if (runnerCallOf(node) === 'spyOn' && (node as ts.CallExpression).arguments.length > 2)
    inquiry.refuse(node, 'spies on it as an accessor');
}

/** Under another name, it may only be kept in objects that stay in the tests. */
function requireContained(value: Value, inquiry: Inquiry, seen = new Set<Value>()): void {
  for (const { holder, key } of ownersOf(value)) {
    if ((seen.size === 0 && inquiry.keys.has(key)) || seen.has(holder)) continue;
    const leaves = (node: ts.Node): boolean =>
      ts.isExpression(node) &&
      !inquiry.graph.handedOn.has(node) &&
      !isAccess(node.parent) &&
      !isCalled(node) &&
      !ts.isExpressionStatement(node.parent) &&
      !stepKindOf(node.parent) &&
      runnerCallOf(node.parent) !== 'hoisted';
    const exit = holder.nodes.find(leaves) ?? holder.tokens.at(0);
    if (exit) inquiry.refuse(exit, 'hands it on under another name', 'used-as-value');
    requireContained(holder, inquiry, new Set([...seen, holder]));
  }
}

function useOf(node: ts.Node, inquiry: Inquiry): Piece | undefined {
  const { parent } = node;
  const { graph, family } = inquiry;
  if (!ts.isExpression(node)) return undefined;
  if (isAccess(parent) && parent.expression === node) return memberUseOf(parent, inquiry);
  if (graph.handedOn.has(node) || isOnlyLookedAt(node)) return undefined;
  if (ts.isCallExpression(parent) && parent.expression === node) {
    if (graph.forwarding.has(parent) || family.calls.some((call) => call.node === parent))
      return undefined;
    return inquiry.refuse(node, 'calls it, or a mock of it, without its type');
  }
  const isAsserted =
    ts.isCallExpression(parent) && /^expect(\.soft)?$/.test(parent.expression.getText());
  return isAsserted
    ? matcherUseOf(parent, inquiry)
    : inquiry.refuse(node, 'uses it as a value', 'used-as-value');
}

function isOnlyLookedAt(node: ts.Node): boolean {
  const { parent } = node;
  return (
    ts.isExpressionStatement(parent) ||
    ts.isVoidExpression(parent) ||
    ts.isDeleteExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isIfStatement(parent) ||
    isNot(parent) ||
    (isBinary(parent, ts.SyntaxKind.AmpersandAmpersandToken) && parent.left === node) ||
    runnerCallOf(parent) === 'isMockFunction'
  );
}

function memberUseOf(access: ts.AccessExpression, inquiry: Inquiry): Piece | undefined {
  const name = ts.isPropertyAccessExpression(access) ? access.name.text : '';
  const call = methodCallOn(access.expression);
  if (call && STUB.test(name)) return { kind: 'stub', node: call };
  if (HARMLESS_MEMBER.test(name)) return undefined;
  if (name === 'mock') return recordUseOf(access, inquiry);
  return /^(bind|call|apply|)$/.test(name)
    ? inquiry.refuse(access, 'uses it as a value', 'used-as-value')
    : inquiry.refuse(access, `uses \`${name}\` on a mock of it, which adtshift does not follow`);
}

/** `mock.calls` and `mock.results[0].value`. */
function recordUseOf(record: ts.Node, inquiry: Inquiry): Piece | undefined {
  const list = memberRead(record);
  if (list && ABOUT_CALLS.test(list.name.text)) return undefined;
  if (list?.name.text === 'results') {
    if (memberRead(list)?.name.text === 'length') return undefined;
    const { parent } = withWrappers(list);
    const entry = ts.isElementAccessExpression(parent) ? parent : methodCallOn(withWrappers(list));
    const isOne = entry && (!ts.isCallExpression(entry) || calleeName(entry) === 'at');
    const value = isOne ? memberRead(entry) : undefined;
    if (value?.name.text === 'value' && !ts.isOptionalChain(value))
      return { kind: 'outcome', node: value };
  }
  return inquiry.refuse(record, 'reads what a mock of it gave in a way that cannot be followed');
}

function memberRead(node: ts.Node): ts.PropertyAccessExpression | undefined {
  const { parent } = withWrappers(node);
  const isRead = ts.isPropertyAccessExpression(parent) && withoutTypes(parent.expression) === node;
  return isRead ? parent : undefined;
}

function matcherUseOf(expectation: ts.CallExpression, inquiry: Inquiry): Piece | undefined {
  const modifier = memberRead(expectation);
  const matcher = methodCallOn(modifier?.name.text === 'not' ? modifier : expectation);
  const name = (matcher && calleeName(matcher)) ?? '';
  if (BLIND_MATCHER.test(name)) return undefined;
  return matcher && OUTCOME_MATCHER.test(name)
    ? { kind: 'matcher', node: matcher }
    : inquiry.refuse(expectation, 'gives it to a matcher that may call it', 'used-as-value');
}
