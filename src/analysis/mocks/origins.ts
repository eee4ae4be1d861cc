import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { ownerOf } from '../tree';
import { madeFakeKindOf, runnerCallOf, specifierOf } from './api';
import { containerMocksIn } from './containers';
import type { Inquiry } from './inquiry';
import { manualMockOf, mockedModuleOf } from './modules';
import { testsIn } from './moments';
import { callsReachedBy } from './reach';
import { rolesOf } from './roles';
import { RESULT, type Value } from './value';

/** The call that brings a mock function into being. */
export interface Origin {
  /** `made`: a member of a fake that a library makes from a type. */
  readonly kind: 'fn' | 'spyOn' | 'automock' | 'made';
  readonly node: ts.CallExpression;
  readonly value: Value;
  /** The function whose fakes it gives until it is stubbed, if it does not give undefined. */
  readonly maker?: string;
}

export function writtenOriginsOf(value: Value): Origin[] {
  return value.nodes.filter(ts.isCallExpression).flatMap((node) => {
    const kind = runnerCallOf(node);
    return kind === 'fn' || kind === 'spyOn' ? [{ kind, node, value }] : [];
  });
}

/** Mocks of the function that come to be without any test naming it. */
export function unwrittenOriginsOf(inquiry: Inquiry): Origin[] {
  const { moduleMocks, madeFakes, files } = inquiry.graph;
  return [
    ...moduleMocks.flatMap((call) => automocksBy(call, inquiry)),
    ...madeFakes.flatMap((call) => membersMadeBy(call, inquiry)),
    ...files.flatMap((source) => containerMocksIn(source, inquiry)),
  ];
}

/** The ways from a module to the function. */
export function pathsInModule(module: ts.SourceFile | undefined, inquiry: Inquiry): string[][] {
  const { checker } = inquiry.context;
  const isOwn = module && !module.fileName.includes('/node_modules/');
  const symbol = isOwn ? checker.getSymbolAtLocation(module) : undefined;
  return symbol ? inquiry.pathsFrom(checker.getTypeOfSymbol(symbol), 3) : [];
}

function automocksBy(call: ts.CallExpression, inquiry: Inquiry): Origin[] {
  const { graph, context, family } = inquiry;
  const source = call.getSourceFile();
  const specifier = specifierOf(call) ?? '';
  if (!mockedModuleOf(call, context) && mayName(specifier, inquiry))
    inquiry.refuse(call, `mocks '${specifier}', which cannot be resolved and may be its module`);
  if (call.arguments.length > 1 || manualMockOf(call, context)) return [];
  // An automock of a class has its methods, but not the fields that its constructor sets.
  const isField = family.members.every(({ declaration }) => ts.isPropertyDeclaration(declaration));
  const paths = pathsInModule(mockedModuleOf(call, context), inquiry).filter(
    (path) => !isField || !path.includes(RESULT),
  );
  if (paths.length === 0) return [];
  if (testsIn(source).length === 0) inquiry.refuse(call, 'automocks it for other files’ tests');

  const reached = callsReachedBy(source, inquiry);
  const loadsAnew =
    runnerCallOf(call) !== 'mock' ||
    /\b(reset|isolate)Modules/.test(source.text) ||
    context.runnerOf(source).resetsModules;
  if (reached.length > 0 && loadsAnew) inquiry.refuse(call, 'automocks it anew for each import');
  const early = reached.find(({ node, file }) => ownerOf(node) === file.source);
  if (early)
    inquiry.refuse(call, `automocks it, and ${context.placeOf(early.node)} calls it on import`);
  const module = graph.moduleValue(specifier, source);
  return paths.map((path) => ({ kind: 'automock', node: call, value: valueAt(module, path) }));
}

/** An alias that only the runner knows, as `@app/users` is for `src/users.ts`. */
function mayName(specifier: string, { family }: Inquiry): boolean {
  const last = posix.basename(specifier).replace(/\.[cm]?[jt]sx?$/, '');
  return (
    specifier.includes('/') &&
    family.members.some(({ file }) => {
      const { dir, name } = posix.parse(file.source.fileName);
      return last === (name === 'index' ? posix.basename(dir) : name);
    })
  );
}

function membersMadeBy(call: ts.CallExpression, inquiry: Inquiry): Origin[] {
  const holder = inquiry.graph.valueOf(call);
  const maker = madeFakeKindOf(call) === 'fake' ? call.expression.getText() : undefined;
  const isDeep = !!maker || call.expression.getText() === 'mockDeep';
  const paths = rolesOf(holder, inquiry.context).flatMap((type) =>
    inquiry.pathsFrom(type, isDeep ? 1 : 0),
  );
  const values = new Set(paths.map((path) => valueAt(holder, path)));
  const isGiven = (node: ts.Node): boolean =>
    node.getSourceFile() === call.getSourceFile() && call.pos <= node.pos && node.end <= call.end;
  const partial = call.arguments.at(0);
  if (partial && !ts.isObjectLiteralExpression(partial) && values.size > 0)
    inquiry.refuse(call, 'makes a fake from an object that may or may not have it');
  return [...values]
    .filter((value) => !value.nodes.some(isGiven))
    .map((value) => ({ kind: 'made', node: call, value, maker }));
}

function valueAt(holder: Value, path: readonly string[]): Value {
  return path.reduce((value, key) => value.field(key), holder);
}
