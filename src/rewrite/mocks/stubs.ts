import { ts } from 'ts-morph';
import { hoistingOf, STUB } from '../../analysis/mocks/api';
import { comesFromPromise } from '../../analysis/origins';
import { calleeName } from '../../analysis/references';
import { isFunction, rangeOf, someOwn, withoutTypes } from '../../analysis/tree';
import { type Code, group, indent, softLine, trailingComma } from '../../code/code';
import { callbackArgument, returning } from '../../code/syntax';
import { operand } from '../bodies';
import type { Patch } from '../signature/patches';
import { type Build, isPromise, liftedReturn, liftedValue } from './given';
import type { Lifter } from './lifter';

/** A stub's method and what it is given. `resolves`: the value goes into a promise. */
interface Lifted {
  readonly resolves: boolean;
  readonly build: Build;
}

/** `mockReturnValue(…)`, `mockRejectedValueOnce(…)` and the like. */
export function stubPatches(stub: ts.CallExpression, lifter: Lifter): Patch[] {
  const [, method, once = ''] = STUB.exec(calleeName(stub) ?? '') ?? [];
  const given = stub.arguments.at(0);
  if (given && ts.isSpreadElement(given)) lifter.refuse(stub, 'stubs it with spread arguments');
  const lifted = liftedStub(method, stub, lifter);
  if (!lifted) return [];

  // A hoisted factory runs before the import has loaded, but the mock is called after.
  const defers = !!hoistingOf(stub)?.isEager && (!given || isConstant(given));
  lifter.requireImportAt(stub, defers);
  const { name } = withoutTypes(stub.expression) as ts.PropertyAccessExpression;
  const range = { start: name.getStart(), end: stub.end };
  const build: Build = (inner) => {
    const value = lifted.build(inner);
    return defers
      ? deferredStub(value, lifted.resolves, once)
      : stubCall(value, lifted.resolves, once, given?.getText().includes('\n'));
  };
  if (hasComments(stub) && given && !defers)
    return [
      {
        source: stub.getSourceFile(),
        range: rangeOf(name),
        build: () => nameOf(lifted.resolves, once),
      },
      { source: stub.getSourceFile(), range: rangeOf(given), build: lifted.build },
    ];
  return [{ source: stub.getSourceFile(), range, build }];
}

/** `hugs`: the value stays on the line of the call, however long. */
export function stubCall(value: Code, resolves: boolean, once = '', hugs = false): Code {
  const args = hugs
    ? ['(', value, ')']
    : group('(', indent(softLine, value, trailingComma), softLine, ')');
  return [nameOf(resolves, once), args];
}

export function deferredStub(value: Code, resolves: boolean, once = ''): Code {
  return [`mockImplementation${once}`, callbackArgument({ ...returning(value), async: resolves })];
}

function nameOf(resolves: boolean, once: string): string {
  return `mock${resolves ? 'Resolved' : 'Return'}Value${once}`;
}

function liftedStub(method: string, stub: ts.CallExpression, lifter: Lifter): Lifted | undefined {
  const { isAsync } = lifter.lift;
  const given = stub.arguments.at(0);
  if (method === 'Implementation' && given) return undefined;
  const isPlain = !/^Re(jected|solved)/.test(method) && !(given && isPromise(given, lifter));
  if (isAsync && isPlain) lifter.requireAwaited();
  if (method === 'RejectedValue' || method === 'Throw') {
    if (method === 'RejectedValue' && !isAsync)
      lifter.refuse(stub, 'mocks it with a promise, though it returns none');
    const failure = lifter.failure(given);
    return (
      given && failure && { resolves: isAsync, build: (inner) => failure(operand(given, inner)) }
    );
  }
  if (method === 'ResolvedValue' && !isAsync)
    lifter.refuse(stub, 'mocks it with a promise, though it returns none');
  if (!given) return { resolves: isAsync, build: () => lifter.nothing() };
  const promised = isPromise(given, lifter);
  const isValue =
    promised === undefined
      ? method === 'ResolvedValue' && !comesFromPromise(given, lifter.context.fileOf(given))
      : !promised;
  if (isValue) return { resolves: isAsync, build: liftedValue(given, lifter) };
  const build = liftedReturn(given, lifter, false);
  return build && { resolves: false, build };
}

/** Whether it is the same to work a value out at each call as once. */
function isConstant(given: ts.Expression): boolean {
  const hasEffect = (node: ts.Node): boolean =>
    ts.isCallExpression(node) || ts.isAwaitExpression(node) || isFunction(node);
  return !someOwn([given], hasEffect);
}

function hasComments(stub: ts.CallExpression): boolean {
  const { text } = stub.getSourceFile();
  const given = stub.arguments.at(0);
  const around = given && text.slice(given.pos, given.getStart()) + text.slice(given.end, stub.end);
  return !!around?.includes('/');
}
