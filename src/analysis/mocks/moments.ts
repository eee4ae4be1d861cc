import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import { calleeName, rootOf } from '../references';
import { contains, isFunction, ownerOf, walk, withWrappers } from '../tree';
import type { Graph } from './graph';

/** In the order in which they run. `load` is the file's own code, a `describe` or a `beforeAll`. */
const PHASES = ['load', 'beforeEach', 'test', 'afterEach', 'afterAll'] as const;
type Phase = (typeof PHASES)[number];

/** When some code of a test file runs. */
export interface Moment {
  readonly phase: Phase;
  /** The code itself, or the mention of the helper that runs it. */
  readonly node: ts.Node;
  /** The call of the hook or test, if it is in one. */
  readonly step: ts.CallExpression | undefined;
  /** The callback of the `describe` around it, or its file. */
  readonly suite: ts.Node;
}

const testsByFile = new WeakMap<ts.SourceFile, ts.CallExpression[]>();

/** Each time that some code runs: a helper's runs wherever the helper is named. */
export function momentsOf(node: ts.Node, graph: Graph, seen: ts.Node[] = []): Moment[] {
  const around = ts.findAncestor(node.parent, (at) => !!stepKindOf(at) || isHelper(at));
  if (!around || !isHelper(around)) return [momentOf(node)];
  if (seen.includes(around)) return [];
  return graph
    .valueOf(around)
    .nodes.filter((each) => ts.isIdentifier(each) && !contains(around, each))
    .flatMap((use) => momentsOf(use, graph, [...seen, around]));
}

export function momentOf(node: ts.Node): Moment {
  const around = ts.findAncestor(node.parent, (at) => !!stepKindOf(at));
  const kind = around && stepKindOf(around);
  const step = kind === 'describe' ? undefined : (around as ts.CallExpression | undefined);
  const phase = PHASES.find((each) => each === kind) ?? 'load';
  const isSuite = (at: ts.Node): boolean => isFunction(at) && stepKindOf(at.parent) === 'describe';
  return { phase, node, step, suite: ts.findAncestor(node, isSuite) ?? node.getSourceFile() };
}

export function isPerTest({ phase }: Moment): boolean {
  return phase === 'beforeEach' || phase === 'test';
}

/** Whether `first` has always run by the time of `second`. */
export function precedes(first: Moment, second: Moment): boolean {
  const isSameFile = first.node.getSourceFile() === second.node.getSourceFile();
  if (!isSameFile || !contains(first.suite, second.suite)) return false;
  if (first.phase === 'test') return first.step === second.step && first.node.pos < second.node.pos;
  const order = rankOf(first) - rankOf(second);
  if (order !== 0) return order < 0;
  return (!!first.step && first.suite !== second.suite) || first.node.pos < second.node.pos;
}

export function testsIn(source: ts.SourceFile): readonly ts.CallExpression[] {
  return remember(testsByFile, source, () => {
    const found: ts.CallExpression[] = [];
    walk([source], (node) => {
      if (stepKindOf(node) !== 'test') return true;
      found.push(node as ts.CallExpression);
      return false;
    });
    return found;
  });
}

/** `describe`, `test` or a hook's name, for a call that registers one. */
export function stepKindOf(node: ts.Node): string | undefined {
  if (!ts.isCallExpression(node) || node.arguments.length === 0) return undefined;
  if (ts.isCallExpression(node.parent) && node.parent.expression === node) return undefined;
  const callee = node.expression;
  const root = rootOf(ts.isTaggedTemplateExpression(callee) ? callee.tag : callee);
  const name = ts.isIdentifier(root) ? root.text : '';
  if (/^(before|after)(Each|All)$/.test(calleeName(node) ?? '')) return calleeName(node);
  if (/^([fx]?describe|suite)$/.test(name)) return 'describe';
  const isTest = /^([fx]?it|x?test)$/.test(name) ? node.arguments.length > 1 : isOwnTest(node);
  return isTest ? 'test' : undefined;
}

/** `dbTest('saves', async () => …)`, where a suite has its tests. */
function isOwnTest({ expression, arguments: given, parent }: ts.CallExpression): boolean {
  const owner = ownerOf(parent);
  const isTitled = ts.isStringLiteralLike(given[0]) && isFunction(given[given.length - 1]);
  return (
    isTitled &&
    ts.isIdentifier(expression) &&
    ts.isExpressionStatement(parent) &&
    (ts.isSourceFile(owner) || stepKindOf(owner.parent) === 'describe') &&
    !/^(context|before|after)$/.test(expression.text)
  );
}

/** The statement of a hook, a test or a suite that always runs this code and little else. */
export function plainStatementOf(node: ts.Node): ts.Statement | undefined {
  const statement = ts.findAncestor(node, (at) => (isFunction(at) ? 'quit' : ts.isStatement(at)));
  const isPlain =
    statement && (ts.isExpressionStatement(statement) || ts.isVariableStatement(statement));
  if (!isPlain) return undefined;
  const { parent } = statement;
  return ts.isSourceFile(parent) || isFunction(parent.parent) ? statement : undefined;
}

function rankOf({ phase, step }: Moment): number {
  return PHASES.indexOf(phase) + (phase === 'load' && step ? 0.5 : 0);
}

function isHelper(node: ts.Node): boolean {
  return (
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    (isFunction(node) && ts.isVariableDeclaration(withWrappers(node).parent))
  );
}
