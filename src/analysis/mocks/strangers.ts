import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import { mocksByComputedPath } from '../../project/test-files';
import { instanceOf } from '../callers/members';
import { accessOf } from '../callers/symbols';
import { type Mention, mentionsIn, mentionsNamed } from '../mentions';
import { calleeName, isCalled, rootOf } from '../references';
import { walk } from '../tree';
import { membersOf } from '../types';
import { importSourceOf, isModuleLoad, madeFakeKindOf, runnerCallOf, specifierOf } from './api';
import type { Inquiry } from './inquiry';
import { manualMockOf, mockedModuleOf, packageMockedBy } from './modules';
import { testsIn } from './moments';
import { pathsInModule } from './origins';
import { callsReachedBy } from './reach';
import { keysListedBy, unnamedFakesOf } from './unnamed';

const FAKING_LIBRARY =
  /sinon|jasmine|mockito|moq|testdouble|substitute|strong-mock|auto-(mock|spies)|mock-instance|ng-mocks/;
const FAKES = /Mock(FromModule)?[(<]|mockObject|new Proxy|spyOnAll/;
const FAKES_ALL = /^(stub|createStubInstance|spyOnAllFunctions|Mock[A-Z]\w+)$/;
const MODULE_REPLACER =
  /\b(proxyquire|esmock|rewire(mock)?|mock-require|testdouble|mock\.module)\b/;
const QUOTED_PATH = /(?<!from )['"]([\w.@~#-]*\/[\w./-]+)['"]/g;
const AUTOMOCKING_LOAD = /^((require|import)Mock|(create|gen)MockFromModule)$/;
const STUBS_ALL_MEMBERS = /\bObject\.(values|entries)\(\s*(vi|jest)\.mocked\(/;

/** What a test file shows whichever function is asked about. */
interface Signs {
  readonly mocksByComputedPath: boolean;
  readonly stubsAllMembers: boolean;
  /** The calls that may make a fake of a whole object or module. */
  readonly makers: readonly (ts.CallExpression | ts.NewExpression)[];
}

const signsByFile = new WeakMap<ts.SourceFile, Signs>();

/** Refuses a function that a test may replace by means whose effect cannot be followed. */
export function requireNoStrangers(inquiry: Inquiry): void {
  requireNoComputedStub(inquiry);
  requireNoTestInSource(inquiry);
  for (const call of inquiry.graph.moduleMocks) requireNoBorrowedFake(call, inquiry);
  for (const source of inquiry.graph.files) {
    requireNoStubByKey(source, inquiry);
    requireNoUnnamedFake(source, inquiry);
    const stranger = strangerIn(source, inquiry);
    if (stranger && mayReach(source, inquiry)) inquiry.refuse(stranger.node, stranger.what);
  }
}

/** A helper's code may run for any test. */
export function mayReach(source: ts.SourceFile, inquiry: Inquiry): boolean {
  return testsIn(source).length === 0 || callsReachedBy(source, inquiry).length > 0;
}

/** `sinon.stub(repo, 'find')`, `mock.method(repo, 'find')`, `Object.defineProperty(…)`. */
function requireNoStubByKey(source: ts.SourceFile, inquiry: Inquiry): void {
  for (const key of mentionsIn(source, inquiry.name)) {
    const call = key.parent;
    if (inquiry.isMember && isListedForFake(key))
      inquiry.refuse(key, 'may mock it under a computed name');
    if (!ts.isStringLiteralLike(key) || !ts.isCallExpression(call)) continue;
    const holder = call.arguments[call.arguments.indexOf(key) - 1] as ts.Expression | undefined;
    if (holder && runnerCallOf(call) !== 'spyOn' && inquiry.isHolder(inquiry.graph.valueOf(holder)))
      inquiry.refuse(
        key,
        `replaces it with \`${call.expression.getText()}\`, which is not followed`,
      );
  }
}

function requireNoUnnamedFake(source: ts.SourceFile, inquiry: Inquiry): void {
  for (const fake of unnamedFakesOf(source, inquiry.context)) {
    const hasIt =
      keysListedBy(fake)?.includes(inquiry.name) ?? inquiry.isHolder(inquiry.graph.valueOf(fake));
    if (hasIt && mayReach(fake.getSourceFile(), inquiry))
      inquiry.refuse(fake, 'may mock it under a computed name');
  }
}

/** `createSpyObj('Repo', ['find'])`, `stubOf<Repo>(['find'])`, `fromEntries(['find'].map(…))`. */
function isListedForFake(key: Mention): boolean {
  const call = ts.findAncestor(key, ts.isCallExpression);
  if (call && calleeName(call) === 'createSpyObj') return true;
  if (!ts.isStringLiteralLike(key) || !ts.isArrayLiteralExpression(key.parent)) return false;
  const isCompared =
    !!call && /^(to[A-Z]|each$|for$|expect$)|[eE]qual/.test(calleeName(call) ?? '');
  return !isCompared && /\bfromEntries\b|\.fn\(|\bstub|Spy/.test(key.getSourceFile().text);
}

/** `mock('./repo', () => import('./repo.fake'))`, or a manual mock that only passes another module on. */
function requireNoBorrowedFake(call: ts.CallExpression, inquiry: Inquiry): void {
  const { context } = inquiry;
  const real = mockedModuleOf(call, context);
  const fake = call.arguments.at(1) ?? manualMockOf(call, context);
  if (!fake || pathsInModule(real, inquiry).length === 0) return;
  walk([fake], (node) => {
    const specifier = ts.isExportDeclaration(node)
      ? node.moduleSpecifier?.getText().slice(1, -1)
      : ts.isCallExpression(node) && isModuleLoad(node) && specifierOf(node);
    const [other] = specifier
      ? context.repository.resolve(specifier, node.getSourceFile().fileName)
      : [];
    if (
      other &&
      other !== real?.fileName &&
      context.repository.textOf(other).includes(inquiry.name)
    )
      inquiry.refuse(node, 'takes its fake from another module, which is not followed');
  });
}

/** A module's own tests, under `import.meta.vitest`, are not followed. */
function requireNoTestInSource(inquiry: Inquiry): void {
  for (const mention of mentionsNamed(inquiry.name, inquiry.context.program)) {
    const { text } = mention.getSourceFile();
    const tests = text.indexOf('import.meta.vitest');
    if (tests >= 0 && mention.pos > tests && !isCalled(accessOf(mention) ?? mention))
      inquiry.refuse(mention, 'may mock it in a test that stands in a module');
  }
}

function requireNoComputedStub(inquiry: Inquiry): void {
  for (const { holder, key } of inquiry.graph.computed) {
    const around = ts.findAncestor(key, ts.isStatement)?.getText() ?? '';
    if (!/\bspyOn\b|\.fn\(|\.mock(Re(turn|solved|jected)|Impl)/.test(around)) continue;
    const mayName = membersOf(inquiry.context.checker.getTypeAtLocation(key)).some((type) =>
      type.isStringLiteral()
        ? inquiry.keys.has(type.value)
        : !(type.flags & ts.TypeFlags.NumberLike),
    );
    if (mayName && inquiry.isHolder(holder))
      inquiry.refuse(key, 'may mock it under a computed name');
  }
}

function strangerIn(
  source: ts.SourceFile,
  inquiry: Inquiry,
): { node: ts.Node; what: string } | undefined {
  const { text } = source;
  const first = testsIn(source).at(0);
  if (first && inquiry.context.runnerOf(source).automocks)
    return { node: first, what: 'runs with `automock`, which replaces every module' };
  const mocked = packageMockedBy(source, inquiry.context);
  if (mocked && pathsInModule(inquiry.context.resolveModule(mocked, source), inquiry).length > 0)
    return { node: source, what: `stands in for '${mocked}' wherever that is imported` };
  const signs = remember(signsByFile, source, () => signsIn(source));
  const named = mentionsIn(source, inquiry.name).at(0);
  const replacer = named && MODULE_REPLACER.exec(text);
  const holdsIt = ({ 1: path }: RegExpMatchArray): boolean =>
    pathsInModule(inquiry.context.resolveModule(path, source), inquiry).length > 0;
  if (signs.mocksByComputedPath && (named || [...text.matchAll(QUOTED_PATH)].some(holdsIt)))
    return { node: named ?? source, what: 'mocks a module by a computed path' };
  if (signs.stubsAllMembers)
    return { node: source, what: 'stubs the members of a mock without naming them' };
  if (replacer) return { node: named, what: `may replace it with ${replacer[0]}` };

  const found = signs.makers.find((call) => fakesWhole(call, inquiry));
  return (
    found && { node: found, what: 'makes a fake of it that adtshift cannot give a lifted value' }
  );
}

function signsIn(source: ts.SourceFile): Signs {
  const { text } = source;
  const makers: (ts.CallExpression | ts.NewExpression)[] = [];
  const mayMake = (call: ts.CallExpression | ts.NewExpression): boolean =>
    (ts.isCallExpression(call) && isModuleLoad(call)) ||
    calleeName(call) === 'mockObject' ||
    FAKES_ALL.test(calleeName(call) ?? '') ||
    isOfFakingLibrary(call);
  walk(FAKING_LIBRARY.test(text) || FAKES.test(text) ? [source] : [], (node) => {
    if (ts.isCallOrNewExpression(node) && mayMake(node)) makers.push(node);
  });
  return {
    mocksByComputedPath: mocksByComputedPath(text),
    stubsAllMembers: STUBS_ALL_MEMBERS.test(text),
    makers,
  };
}

function isOfFakingLibrary(call: ts.CallExpression | ts.NewExpression): boolean {
  const root = rootOf(call.expression).getText();
  const from = importSourceOf(root, call.getSourceFile()) ?? root;
  return root === 'Proxy' || root === 'sandbox' || FAKING_LIBRARY.test(from);
}

function fakesWhole(node: ts.CallExpression | ts.NewExpression, inquiry: Inquiry): boolean {
  const { graph, context } = inquiry;
  if (ts.isCallExpression(node) && isModuleLoad(node)) {
    const isAutomock = AUTOMOCKING_LOAD.test(runnerCallOf(node) ?? '');
    const source = node.getSourceFile();
    // `requireMock` only hands out the mock that the file has asked for already.
    const isKnown =
      runnerCallOf(node) === 'requireMock' &&
      graph.moduleMocks.some(
        (each) =>
          each.getSourceFile() === source &&
          each.arguments[0].getText() === node.arguments[0]?.getText(),
      );
    return (
      isAutomock && !isKnown && pathsInModule(mockedModuleOf(node, context), inquiry).length > 0
    );
  }
  const args = node.arguments ?? [];
  const [given] = args;
  if (given && calleeName(node) === 'mockObject')
    return (
      inquiry.isHolder(graph.valueOf(given)) ||
      inquiry.pathsFrom(context.checker.getTypeAtLocation(given), 2).length > 0
    );
  const isOfRunner = runnerCallOf(node) ?? madeFakeKindOf(node);
  if (given && args.length <= 2 && !isOfRunner && FAKES_ALL.test(calleeName(node) ?? '')) {
    const type = context.checker.getTypeAtLocation(given);
    const isByKey = args.some(ts.isStringLiteralLike);
    if (!isByKey && inquiry.pathsFrom(instanceOf(type, context.checker) ?? type, 0).length > 0)
      return true;
  }
  if (!isOfFakingLibrary(node)) return false;
  const hasIt = (type: ts.Type): boolean => inquiry.pathsFrom(type, 0).length > 0;
  return (
    inquiry.isHolder(graph.valueOf(node)) ||
    (node.typeArguments ?? []).some((each) => hasIt(context.checker.getTypeAtLocation(each))) ||
    (args.length === 1 &&
      /^(stub|mock|replace)$/.test(calleeName(node) ?? '') &&
      inquiry.isHolder(graph.valueOf(args[0])))
  );
}
