import { ts } from 'ts-morph';
import { declarationOf, writesTo } from '../bindings';
import { calleeName, rootOf } from '../references';
import { contains } from '../tree';
import { hoistingOf, methodCallOn } from './api';
import type { Inquiry } from './inquiry';
import type { Piece, Placement } from './mock';
import { filesLoadedBy } from './modules';
import { isPerTest, type Moment, momentOf, momentsOf, testsIn } from './moments';
import type { Origin } from './origins';
import { placeAfterMaking, placeAfterReset, placeForEachTest, placeOnLoad } from './placements';
import { callsNamedBy } from './reach';
import { isResetForEachTest, outlives, resetsIn } from './resets';
import {
  isStubbedAtOnce,
  isStubbedForEachTest,
  mayBeCalledUnstubbed,
  testsWithoutStub,
} from './stubbing';
import type { Value } from './value';

/** One test file's use of a mock. */
interface Life {
  readonly origin: Origin;
  readonly made: Moment;
  readonly source: ts.SourceFile;
}

/**
 * A mock that is not stubbed gives undefined, on which a lifted caller would crash. So it gets a
 * default wherever it is made or reset, unless each test that leads to a call stubs it first.
 */
export function defaultsOf(origin: Origin, inquiry: Inquiry): Piece[] {
  const lives = livesOf(origin, inquiry);
  if (origin.kind === 'spyOn') for (const life of lives) requireSpyNeverBlank(life, inquiry);
  return lives.flatMap((life) => [
    ...initialDefault(life, inquiry),
    ...defaultsAfterResets(life, inquiry),
    ...defaultsAfterOwnResets(life, inquiry),
  ]);
}

function livesOf(origin: Origin, inquiry: Inquiry): Life[] {
  const { graph, context } = inquiry;
  const testFilesOf = (file: ts.SourceFile): ts.SourceFile[] => {
    if (testsIn(file).length > 0) return [file];
    const all = graph.files.filter((each) => testsIn(each).length > 0);
    const users = all.filter((each) => filesLoadedBy(each, graph.moduleMocks, context).has(file));
    // No test imports a setup file, and all run it.
    return users.length > 0 || file.fileName.includes('/__mocks__/') ? users : all;
  };
  return momentsOf(origin.node, graph)
    .flatMap((made) =>
      testFilesOf(made.node.getSourceFile()).map((source) => ({ origin, made, source })),
    )
    .filter(({ source }) => mayBeCalledUnstubbed(source, origin, inquiry));
}

function initialDefault(life: Life, inquiry: Inquiry): Piece[] {
  const { origin, made, source } = life;
  const { kind, node, value, maker } = origin;
  const isImplemented = kind === 'spyOn' || (kind === 'fn' && node.arguments.length > 0);
  if (isImplemented || isStubbedAtOnce(node, value)) return [];
  const chained: Placement = { at: 'chain', call: node };
  const isOnLoad = kind === 'automock' || !!hoistingOf(node);
  if (kind === 'fn' && !isOnLoad) return [defaultAt(chained, node, life)];

  const isOverridden =
    isStubbedForEachTest(made, value) || (!isPerTest(made) && isAlwaysReset(life, inquiry));
  if (isOverridden && !/\bbeforeAll\b/.test(source.text)) return [];
  const placement = isOnLoad
    ? (placeOnLoad(source, value, inquiry) ?? (kind === 'fn' ? chained : undefined))
    : placeAfterMaking(node, value, inquiry);
  if (!placement) return inquiry.refuse(node, 'mocks it where it cannot be given a lifted default');
  return [{ ...defaultAt(placement, node, life), maker }];
}

function isAlwaysReset({ origin, source }: Life, inquiry: Inquiry): boolean {
  return (
    isResetForEachTest(source, inquiry) ||
    resetsIn(source, origin.value, inquiry).some(isBeforeEveryTest)
  );
}

function isBeforeEveryTest({ phase, suite, node }: Moment): boolean {
  return (
    phase === 'beforeEach' && testsIn(node.getSourceFile()).every((each) => contains(suite, each))
  );
}

function defaultsAfterResets(life: Life, inquiry: Inquiry): Piece[] {
  const { origin, made, source } = life;
  const { value } = origin;
  if (origin.kind === 'spyOn' || survivesReset(life, inquiry)) return [];
  const isAutomatic = !isPerTest(made) && isResetForEachTest(source, inquiry);
  const resets = resetsIn(source, value, inquiry).filter((reset) => outlives(made, reset));
  const isCovered = resets.some(isBeforeEveryTest);
  const place = (placement: Placement | undefined, node: ts.Node): Piece =>
    placement
      ? defaultAt(placement, node, life)
      : inquiry.refuse(
          node,
          'has a mock of it that is reset, and cannot be given a lifted default',
        );

  const explicit = resets
    .filter(({ phase }) => !phase.startsWith('after') || !(isAutomatic || isCovered))
    .filter((reset) => !isStubbedAtOnce(reset.node, value))
    .filter((reset) => reset.phase === 'test' || !isStubbedForEachTest(reset, value))
    .map((reset) => place(placeAfterReset(reset, value, inquiry), reset.node));
  const start: Moment =
    made.node.getSourceFile() === source
      ? made
      : { phase: 'load', node: source, step: undefined, suite: source };
  return isAutomatic && !isCovered && !isStubbedForEachTest(start, value)
    ? [...explicit, place(placeForEachTest(start.suite, value, inquiry), origin.node)]
    : explicit;
}

function defaultsAfterOwnResets(life: Life, inquiry: Inquiry): Piece[] {
  const { value } = life.origin;
  if (survivesReset(life, inquiry)) return [];
  const isGoneAfter = (call: ts.Node): boolean =>
    life.origin.kind !== 'spyOn' &&
    isPerTest(life.made) &&
    momentOf(call).phase.startsWith('after');
  return callsOn(value, 'mockReset')
    .filter((call) => !isStubbedAtOnce(call, value) && !isGoneAfter(call))
    .map((call) => defaultAt({ at: 'chain', call }, call, life));
}

function survivesReset({ origin, source }: Life, { context }: Inquiry): boolean {
  const { kind, node } = origin;
  const hasImplementation = kind === 'spyOn' || (kind === 'fn' && node.arguments.length > 0);
  return hasImplementation && context.runnerOf(source).resetKeepsImplementation;
}

/** A spy that is reset and not taken off gives undefined to the tests that follow. */
function requireSpyNeverBlank(life: Life, inquiry: Inquiry): void {
  const { origin, made, source } = life;
  const { node, value } = origin;
  if (survivesReset(life, inquiry)) return;
  const isRestored =
    inquiry.context.runnerOf(source).restores ||
    /\brestoreAllMocks\b/.test(source.text) ||
    callsOn(value, 'mockRestore').length > 0;
  if (isRestored || (isPerTest(made) && isMadeForEachTest(node.arguments[0], inquiry))) return;
  if (!isResetForEachTest(source, inquiry) && resetsIn(source, value, inquiry).length === 0) return;
  const exposed = testsWithoutStub(source, value).find(
    (test) =>
      (made.phase !== 'test' || node.end <= test.pos) && callsNamedBy(test, inquiry).length > 0,
  );
  if (exposed)
    inquiry.refuse(exposed, 'may call a spy on it that was reset, and so gives undefined');
}

function isMadeForEachTest(holder: ts.Expression, { context, graph }: Inquiry): boolean {
  const root = rootOf(holder);
  if (!ts.isIdentifier(root)) return false;
  const file = context.fileOf(root);
  return [declarationOf(root, file) ?? root.getSourceFile(), ...writesTo(root, file)]
    .filter((each) => each.getSourceFile() === file.source && each !== file.source)
    .some((each) => momentsOf(each, graph).some(isPerTest));
}

function callsOn(value: Value, name: string): ts.CallExpression[] {
  return value.nodes
    .flatMap((node) => methodCallOn(node) ?? [])
    .filter((call) => calleeName(call) === name);
}

function defaultAt(
  placement: Placement,
  node: ts.Node,
  { origin, source }: Life,
): Piece & { kind: 'default' } {
  return { kind: 'default', node, placement, tests: testsWithoutStub(source, origin.value) };
}
