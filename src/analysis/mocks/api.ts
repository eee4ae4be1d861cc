import { ts } from 'ts-morph';
import { calleeName } from '../references';
import { isFunction, withoutTypes, withWrappers } from '../tree';

/** Tells a mock what to give. */
export const STUB = /^mock(ReturnValue|ResolvedValue|RejectedValue|Implementation|Throw)(Once)?$/;
/** Gives the mock back, so that another call can follow. */
const CHAINED = /^mock(Name|Clear|Reset|ReturnThis)$/;
const MODULE_MOCK = /^(mock|doMock|unstable_mockModule)$/;
const MODULE_LOAD = /^((require|import)(Actual|Mock)|(create|gen)MockFromModule)$/;

/** The `fn` of `jest.fn` and `vi.fn`. */
export function runnerMemberOf(expression: ts.Expression): string | undefined {
  const node = withoutTypes(expression);
  if (!ts.isPropertyAccessExpression(node)) return undefined;
  const holder = node.expression;
  const isRunner = ts.isIdentifier(holder)
    ? /^(jest|vi|vitest)$/.test(holder.text)
    : MODULE_MOCK.test(runnerCallOf(holder) ?? '');
  return isRunner ? node.name.text : undefined;
}

/** The `fn` of `jest.fn(…)` and `vi.fn(…)`. */
export function runnerCallOf(node: ts.Node): string | undefined {
  return ts.isCallExpression(node) ? runnerMemberOf(node.expression) : undefined;
}

export function isModuleMock(node: ts.Node): boolean {
  return MODULE_MOCK.test(runnerCallOf(node) ?? '');
}

export function isModuleLoad(call: ts.CallExpression): boolean {
  const callee = call.expression;
  return (
    callee.kind === ts.SyntaxKind.ImportKeyword ||
    (ts.isIdentifier(callee) && callee.text === 'require') ||
    MODULE_LOAD.test(runnerCallOf(call) ?? '')
  );
}

/** The path in `mock('./a')`, `mock(import('./a'))` or `require('./a')`. */
export function specifierOf({ arguments: args }: ts.CallExpression): string | undefined {
  const first = args.at(0);
  if (first && ts.isCallExpression(first) && isModuleLoad(first)) return specifierOf(first);
  return first && ts.isStringLiteralLike(first) ? first.text : undefined;
}

/** The `a` of `a.b(…)`. */
export function receiverOf(call: ts.CallExpression): ts.Expression | undefined {
  const callee = withoutTypes(call.expression);
  return ts.isPropertyAccessExpression(callee) ? callee.expression : undefined;
}

/** The `a.b(…)` of `a`. */
export function methodCallOn(node: ts.Node): ts.CallExpression | undefined {
  const { parent } = node;
  if (!ts.isPropertyAccessExpression(parent) || parent.expression !== node) return undefined;
  const callee = withWrappers(parent);
  const call = callee.parent;
  return ts.isCallExpression(call) && call.expression === callee ? call : undefined;
}

export function isChained(call: ts.CallExpression): boolean {
  const name = calleeName(call) ?? '';
  return !!receiverOf(call) && (STUB.test(name) || CHAINED.test(name));
}

/** The calls that follow a mock in one expression: `fn().mockName(…).mockReturnValue(…)`. */
export function chainAfter(node: ts.Node): ts.CallExpression[] {
  const next = methodCallOn(withWrappers(node));
  return next && isChained(next) ? [next, ...chainAfter(next)] : [];
}

/** Whether a call says what a mock gives from now on, and not just once. */
export function isLastingStub(call: ts.CallExpression): boolean {
  const stub = STUB.exec(calleeName(call) ?? '');
  return !!stub && !stub[2];
}

/** The argument of `Promise.resolve(…)` or `Promise.reject(…)` is the call's first. */
export function isPromiseCall(node: ts.Node, name: 'resolve' | 'reject'): boolean {
  return (
    ts.isCallExpression(node) &&
    calleeName(node) === name &&
    receiverOf(node)?.getText() === 'Promise'
  );
}

/** A function that the runner moves above the imports of its file. */
export interface Hoisting {
  readonly factory: ts.Node;
  /** The code runs with the factory, when an import may not have been loaded yet. */
  readonly isEager: boolean;
}

export function hoistingOf(node: ts.Node): Hoisting | undefined {
  const factory = ts.findAncestor(
    node.parent,
    (at) => isFunction(at) && /^(mock|hoisted)$/.test(runnerCallOf(at.parent) ?? ''),
  );
  return factory && { factory, isEager: ts.findAncestor(node.parent, isFunction) === factory };
}

/** The module that a file imports a name from. */
export function importSourceOf(name: string, source: ts.SourceFile): string | undefined {
  const binds = ({ importClause }: ts.ImportDeclaration): boolean => {
    const named = importClause?.namedBindings;
    const names = named && ts.isNamedImports(named) ? named.elements : [named];
    return [importClause, ...names].some((each) => each?.name?.text === name);
  };
  const found = source.statements.filter(ts.isImportDeclaration).find(binds);
  return found?.moduleSpecifier.getText().slice(1, -1);
}

/** What the members of a fake that a library makes from a type give until they are stubbed. */
export function madeFakeKindOf(node: ts.Node): 'undefined' | 'fake' | undefined {
  if (!ts.isCallExpression(node) || !ts.isIdentifier(node.expression)) return undefined;
  const { text } = node.expression;
  if (!/^(mock|mockDeep|createMock)$/.test(text)) return undefined;
  const from = importSourceOf(text, node.getSourceFile()) ?? '';
  if (from.startsWith('@golevelup/')) return 'fake';
  return from.endsWith('-mock-extended') ? 'undefined' : undefined;
}

/** A call that makes a mock function: `fn(…)`, or `spyOn(…)`. */
export function isMockMaker(node: ts.Node): node is ts.CallExpression {
  return /^(fn|spyOn)$/.test(runnerCallOf(node) ?? '');
}
