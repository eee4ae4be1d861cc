import { ts } from 'ts-morph';
import type { Call } from '../callers/family';
import { calleeName } from '../references';
import { contains, someOwn, statementsAfter, withWrappers } from '../tree';
import {
  chainAfter,
  isChained,
  isLastingStub,
  methodCallOn,
  receiverOf,
  runnerCallOf,
  STUB,
} from './api';
import type { Inquiry } from './inquiry';
import { type Moment, momentOf, plainStatementOf, precedes, testsIn } from './moments';
import type { Origin } from './origins';
import { approachTo, callsReachedBy } from './reach';
import type { Value } from './value';

/** False if each test of a file that leads to a call gives the mock a lasting value first. */
export function mayBeCalledUnstubbed(
  source: ts.SourceFile,
  origin: Origin,
  inquiry: Inquiry,
): boolean {
  const { value } = origin;
  const stubs = stubsOf(value, source)
    .filter((stub) => isLastingStub(stub) && plainStatementOf(stub))
    .map(momentOf);
  const isStubbedFor = (mention: ts.Node): boolean =>
    stubs.some(
      ({ phase, step, node }) =>
        phase === 'test' &&
        !!step &&
        contains(step, mention) &&
        node.pos <= mention.pos &&
        !/[rR]eset|[rR]estore/.test(step.getText()),
    );
  // The `this` of a real method is no fake.
  const isOnReal = ({ node }: Call): boolean =>
    receiverOf(node)?.kind === ts.SyntaxKind.ThisKeyword;
  return callsReachedBy(source, inquiry)
    .filter((call) => !isOnReal(call) || !isOfWholeFake(origin))
    .map((call) => approachTo(call, source, inquiry))
    .some(({ isOpen, mentions }) => isOpen || !mentions.every(isStubbedFor));
}

/** Whether a mock is given a lasting value right after some code, before anything can call it. */
export function isStubbedAtOnce(node: ts.Node, value: Value): boolean {
  if (chainAfter(node).some(isLastingStub)) return true;
  const stubs = stubsOf(value, node.getSourceFile()).filter(isLastingStub);
  const statement = plainStatementOf(node);
  const runsOtherCode = (each: ts.Node): boolean =>
    ts.isCallOrNewExpression(each) &&
    !runnerCallOf(each) &&
    !(ts.isCallExpression(each) && isChained(each));
  for (const next of statement ? statementsAfter(statement) : []) {
    if (stubs.some((stub) => plainStatementOf(stub) === next)) return true;
    if (someOwn([next], runsOtherCode)) return false;
  }
  return false;
}

/** Whether hooks give a mock a lasting value for each test that a moment comes before. */
export function isStubbedForEachTest(after: Moment, value: Value): boolean {
  const source = after.node.getSourceFile();
  const isBetweenTests = after.phase.startsWith('after');
  const hooks = stubsOf(value, source)
    .filter((stub) => isLastingStub(stub) && plainStatementOf(stub))
    .map(momentOf)
    .filter((stub) => stub.phase === 'beforeEach' && (isBetweenTests || precedes(after, stub)));
  const tests = testsIn(source).filter((test) => isBetweenTests || contains(after.suite, test));
  return tests.every((test) => hooks.some(({ suite }) => contains(suite, test)));
}

/** The tests of a file for which neither they nor their hooks say what a mock gives. */
export function testsWithoutStub(source: ts.SourceFile, value: Value): ts.CallExpression[] {
  const stubs = stubsOf(value, source).map(momentOf);
  return testsIn(source).filter(
    (test) =>
      !stubs.some(
        ({ phase, step, suite }) =>
          step === test || (phase === 'beforeEach' && contains(suite, test)),
      ),
  );
}

function isOfWholeFake({ kind, node, value }: Origin): boolean {
  if (kind !== 'fn') return kind !== 'spyOn';
  const { parent } = withWrappers(chainAfter(node).at(-1) ?? node);
  const mixes = (each: ts.Node): boolean =>
    ts.isSpreadAssignment(each.parent) ||
    (ts.isCallExpression(each) && calleeName(each) === 'assign');
  return (
    ts.isPropertyAssignment(parent) && !value.owners.some(({ holder }) => holder.nodes.some(mixes))
  );
}

function stubsOf(value: Value, source: ts.SourceFile): ts.CallExpression[] {
  return value.nodes
    .filter((node) => node.getSourceFile() === source)
    .flatMap((node) => methodCallOn(node) ?? [])
    .filter((call) => STUB.test(calleeName(call) ?? ''));
}
