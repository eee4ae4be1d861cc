import { ts } from 'ts-morph';
import { isMemberName } from '../bindings';
import { mentionsIn } from '../mentions';
import { calleeName } from '../references';
import { contains, count, isFunction } from '../tree';
import { methodCallOn, runnerMemberOf } from './api';
import type { Inquiry } from './inquiry';
import { isPerTest, type Moment, momentsOf, precedes, testsIn } from './moments';
import { ownersOf } from './roles';
import type { Value } from './value';

/** Whether the runner, or a setup file, resets every mock between the tests of a file. */
export function isResetForEachTest(source: ts.SourceFile, inquiry: Inquiry): boolean {
  const isInSetup = ({ node, phase }: Moment): boolean =>
    phase.endsWith('Each') && testsIn(node.getSourceFile()).length === 0;
  return inquiry.context.runnerOf(source).resets || resetsOfAll(source, inquiry).some(isInSetup);
}

/** The moments in a test file at which a mock is reset, other than by its own `mockReset()`. */
export function resetsIn(source: ts.SourceFile, value: Value, inquiry: Inquiry): Moment[] {
  const { graph } = inquiry;
  const restores = value.nodes.flatMap((node) => {
    const call = methodCallOn(node);
    return call && calleeName(call) === 'mockRestore' ? momentsOf(call, graph) : [];
  });
  const ofHolder = mentionsIn(source, 'mockReset')
    .filter((name) => resetsHolder(name, value, inquiry))
    .flatMap((name) => momentsOf(name, graph));
  return [...resetsOfAll(source, inquiry), ...restores, ...ofHolder].filter(
    ({ node }) => node.getSourceFile() === source,
  );
}

/** Whether a test may use a mock that was made at one moment after it was reset at another. */
export function outlives(made: Moment, reset: Moment): boolean {
  if (made.node.getSourceFile() !== reset.node.getSourceFile()) return reset.phase !== 'afterAll';
  if (reset.phase === 'afterAll' && contains(reset.suite, made.suite)) return false;
  if (!contains(made.suite, reset.suite) && !contains(reset.suite, made.suite)) return false;
  if (!isPerTest(made)) return reset.phase !== 'load' || precedes(made, reset);
  return (
    isPerTest(reset) && !precedes(reset, made) && (made.phase !== 'test' || precedes(made, reset))
  );
}

function resetsOfAll(source: ts.SourceFile, { graph, context }: Inquiry): Moment[] {
  const { restoreResets } = context.runnerOf(source);
  const names = ['resetAllMocks', ...(restoreResets ? ['restoreAllMocks'] : [])];
  return graph.files
    .filter((file) => file === source || testsIn(file).length === 0)
    .flatMap((file) => names.flatMap((name) => mentionsIn(file, name)))
    .filter(({ parent }) => ts.isExpression(parent) && runnerMemberOf(parent))
    .flatMap(({ parent }) => momentsOf(parent, graph));
}

/** `mockReset(repo)`, and `Object.values(repo).forEach((each) => each.mockReset())`. */
function resetsHolder(name: ts.Node, value: Value, { graph }: Inquiry): boolean {
  const { parent } = name;
  if (ts.isImportSpecifier(parent)) return false;
  const receiver = ts.isPropertyAccessExpression(parent) && graph.valueOf(parent.expression);
  if (receiver && (receiver.is(value) || receiver.owners.length > 0)) return false;
  const isLoop = (at: ts.Node): boolean =>
    ts.isIterationStatement(at, false) || (ts.isCallExpression(at) && calleeName(at) === 'forEach');
  const around = receiver ? ts.findAncestor(name, isLoop) : parent;
  const holders = ownersOf(value).map(({ holder }) => holder);
  const isHolder = (node: ts.Node): boolean =>
    (ts.isIdentifier(node) ? !isMemberName(node) : ts.isPropertyAccessExpression(node)) &&
    !isFunction(node.parent) &&
    holders.some((holder) => holder.nodes.includes(node));
  return !!around && count([around], isHolder) > 0;
}
