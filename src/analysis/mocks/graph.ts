import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import { isMemberName } from '../bindings';
import type { CallerContext } from '../callers/context';
import { resolved } from '../callers/symbols';
import { isProjectFile } from '../mentions';
import { calleeName, propertyNameOf } from '../references';
import { hasModifier, isAccess, isBinary, isFunction, walk, withoutTypes } from '../tree';
import { UnreadTests } from '../unread-tests';
import {
  isChained,
  isMockMaker,
  isModuleLoad,
  isModuleMock,
  isPromiseCall,
  madeFakeKindOf,
  receiverOf,
  runnerCallOf,
  specifierOf,
} from './api';
import { givesItsParameter, keyOf, returnedBy, soleCallOf } from './functions';
import { Injections } from './injection';
import { manualMockOf } from './modules';
import { stepKindOf, testsIn } from './moments';
import { parameterKey, RESULT, Value } from './value';

const { SyntaxKind } = ts;
const graphs = new WeakMap<ts.TypeChecker, Graph>();

export function graphOf(context: CallerContext): Graph {
  return remember(graphs, context.checker, () => new Graph(context));
}

/** Where the values in a program's tests go. It is built from syntax and scopes, without types. */
export class Graph {
  readonly files: readonly ts.SourceFile[];
  /** Each `jest.mock(…)` and the like. */
  readonly moduleMocks: ts.CallExpression[] = [];
  /** Each `mock<T>()` and the like. */
  readonly madeFakes: ts.CallExpression[] = [];
  /** What tests give to a container of dependencies, or take out of one. */
  readonly injected: Value[] = [];
  /** Members that are picked by a name that is not written out. */
  readonly computed: { readonly holder: Value; readonly key: ts.Expression }[] = [];
  /** Expressions whose value goes on into another that it was merged with. */
  readonly handedOn = new Set<ts.Node>();
  /** Functions that do nothing but call a mock, and those calls. */
  readonly forwarding = new Set<ts.Node>();
  private readonly values = new Map<ts.Node, Value>();
  private readonly fields = new Map<string, Value[]>();
  private readonly variables = new Map<ts.Node, Map<unknown, Value>>();
  private readonly calls = new Set<ts.CallExpression | ts.NewExpression>();
  private readonly entered = new Set<ts.Node>();
  private readonly names: ts.Identifier[] = [];
  private readonly manuallyMocked: Value[] = [];
  private readonly unread: UnreadTests;
  private readonly injections = new Injections(this);

  constructor(private readonly context: CallerContext) {
    this.files = context.program
      .getSourceFiles()
      .filter((each) => isProjectFile(each) && !each.isDeclarationFile && context.isTestFile(each));
    // A helper may make the fakes of a test that is read.
    this.unread = new UnreadTests(
      this.files.filter((each) => testsIn(each).length > 0),
      context,
    );
    this.read(this.files.filter((each) => !this.unread.has(each)));
  }

  readTestsOf(name: string): void {
    const due = this.unread.take(name);
    if (due.length > 0) this.read(due);
  }

  private read(sources: readonly ts.SourceFile[]): void {
    walk(sources, (node) => this.visit(node));
    const fresh = new Set(sources);
    const isNew = (call: ts.Node): boolean => fresh.has(call.getSourceFile());
    this.injections.link([...this.calls].filter(isNew), this.context.checker);
    for (let size = -1; size !== this.calls.size;) {
      size = this.calls.size;
      for (const call of this.calls) if (this.enter(call)) this.calls.delete(call);
    }
  }

  /** Every value that is a member of this name, of anything. */
  fieldsNamed(key: string): readonly Value[] {
    return this.fields.get(key) ?? [];
  }

  valueOf(node: ts.Node): Value {
    let value = this.values.get(node);
    if (!value) {
      this.values.set(node, (value = new Value()));
      value.nodes.push(node);
      if (isFunction(node) || ts.isClassLike(node) || isMockMaker(node)) value.code.push(node);
      this.describe(node, value);
    }
    return value.root;
  }

  /** The variables that are declared to hold a value. */
  namesOf(value: Value): ts.Identifier[] {
    return this.names.filter((name) => this.named(name).is(value));
  }

  hasManualMock(module: Value): boolean {
    return this.manuallyMocked.some((each) => each.is(module));
  }

  /** Whether an expression's value comes from code that is not followed. */
  isOpaque(node: ts.Node): boolean {
    if (ts.isCallOrNewExpression(node)) return this.calls.has(node) || !!madeFakeKindOf(node);
    if (isAccess(node)) return propertyNameOf(node) === undefined;
    if (!ts.isIdentifier(node)) return ts.isClassLike(node) || ts.isObjectLiteralExpression(node);
    const declaration = this.context.checker.getSymbolAtLocation(node)?.valueDeclaration;
    if (!declaration) return false;
    const { parent } = declaration;
    if (ts.isParameter(declaration)) return !this.entered.has(parent);
    return ts.isArrayBindingPattern(parent) || ts.isForOfStatement(parent?.parent ?? node);
  }

  /** A module as one file sees it: each test file has its own mocks. */
  moduleValue(specifier: string, from: ts.SourceFile): Value {
    const source = this.context.resolveModule(specifier, from);
    return this.variable(from, source ?? specifier, (value) =>
      value.modules.push({ specifier, from, source }),
    );
  }

  /** A value that has one name throughout a scope. */
  variable(scope: ts.Node, name: unknown, create?: (value: Value) => void): Value {
    const known = remember(this.variables, scope, () => new Map<unknown, Value>());
    let value = known.get(name);
    if (!value) {
      known.set(name, (value = new Value()));
      create?.(value);
    }
    return value.root;
  }

  flow(from: ts.Node | undefined, into: Value): void {
    if (!from) return;
    this.handedOn.add(from);
    into.merge(this.valueOf(from));
  }

  private member(holder: Value, key: string): Value {
    const value = holder.field(key);
    remember(this.fields, key, () => []).push(value);
    return value;
  }

  private visit(node: ts.Node): boolean {
    if (ts.isImportDeclaration(node) || (ts.isPartOfTypeNode(node) && !ts.isExpression(node)))
      return false;
    if (ts.isVariableDeclaration(node)) this.bind(node, new Value());
    else if (ts.isExportAssignment(node))
      this.flow(node.expression, this.variable(node, 'default'));
    else if (ts.isIdentifier(node)) {
      const isDeclared = ts.getNameOfDeclaration(node.parent as ts.Declaration) === node;
      const isUse = !isDeclared || isBinary(node.parent, SyntaxKind.EqualsToken);
      if (isUse && !isMemberName(node) && !ts.isExportSpecifier(node.parent)) this.valueOf(node);
    } else if (ts.isExpression(node) || ts.isClassLike(node) || isFunction(node)) {
      if (!ts.isLiteralExpression(node)) this.valueOf(node);
    }
    return true;
  }

  private bind(
    { name, initializer }: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
    value: Value,
  ): void {
    this.flow(initializer, value);
    if (ts.isIdentifier(name)) {
      this.names.push(name);
      return void value.merge(this.named(name));
    }
    for (const element of name.elements) {
      if (ts.isOmittedExpression(element)) continue;
      const key = ts.isObjectBindingPattern(name) && keyOf(element.propertyName ?? element.name);
      this.bind(
        element,
        !key ? new Value() : element.dotDotDotToken ? value : this.member(value, key),
      );
    }
  }

  named(name: ts.Identifier): Value {
    const { checker } = this.context;
    const symbol = ts.isShorthandPropertyAssignment(name.parent)
      ? checker.getShorthandAssignmentValueSymbol(name.parent)
      : checker.getSymbolAtLocation(name);
    return symbol && name.text !== 'undefined'
      ? this.symbolValue(symbol, name.getSourceFile())
      : new Value();
  }

  private symbolValue(symbol: ts.Symbol, from: ts.SourceFile): Value {
    const { checker, isTestFile } = this.context;
    const origin = resolved(checker.getExportSymbolOfSymbol(symbol), checker)?.valueDeclaration;
    if (origin && !ts.isSourceFile(origin) && isTestFile(origin.getSourceFile()))
      return this.variable(origin, 'default');
    return this.variable(from, symbol, (value) => {
      const link = symbol.declarations?.[0];
      const statement = link && ts.findAncestor(link, ts.isImportDeclaration);
      if (!statement) return;
      const module = this.moduleValue(statement.moduleSpecifier.getText().slice(1, -1), from);
      const key = ts.isImportSpecifier(link) ? (link.propertyName ?? link.name).text : 'default';
      value.merge(ts.isNamespaceImport(link) ? module : this.member(module, key));
    });
  }

  private describe(node: ts.Node, value: Value): void {
    if (ts.isIdentifier(node)) value.merge(this.named(node));
    else if (isFunction(node)) this.describeFunction(node, value);
    else if (ts.isClassLike(node)) this.describeClass(node, value);
    else if (ts.isObjectLiteralExpression(node)) {
      for (const member of node.properties) this.addMember(member, value);
      this.injections.noteProvider(node);
    } else if (ts.isCallExpression(node)) this.describeCall(node, value);
    else if (ts.isNewExpression(node)) this.calls.add(node);
    else if (isAccess(node)) this.describeAccess(node, value);
    else if (ts.isAwaitExpression(node)) this.flow(node.expression, value);
    else if (ts.isConditionalExpression(node))
      for (const side of [node.whenTrue, node.whenFalse]) this.flow(side, value);
    else if (node.kind === SyntaxKind.ThisKeyword) this.describeThis(node, value);
    else if (
      isBinary(
        node,
        SyntaxKind.EqualsToken,
        SyntaxKind.QuestionQuestionToken,
        SyntaxKind.QuestionQuestionEqualsToken,
        SyntaxKind.BarBarToken,
      )
    )
      for (const side of [node.left, node.right]) this.flow(side, value);
    else if (ts.isExpression(node) && withoutTypes(node) !== node)
      this.flow((node as ts.ParenthesizedExpression).expression, value);
  }

  private describeAccess(node: ts.AccessExpression, value: Value): void {
    const holder = this.valueOf(node.expression);
    const key = propertyNameOf(node);
    if (key !== undefined) value.merge(this.member(holder, key === 'prototype' ? RESULT : key));
    else if (ts.isElementAccessExpression(node))
      this.computed.push({ holder, key: node.argumentExpression });
  }

  private describeThis(node: ts.Node, value: Value): void {
    const owner = ts.findAncestor(
      node,
      (at) => (isFunction(at) && !ts.isArrowFunction(at)) || ts.isPropertyDeclaration(at),
    );
    if (!owner) return;
    if (stepKindOf(owner.parent))
      return void value.merge(this.variable(owner.getSourceFile(), 'context'));
    const isOfObject = ts.isObjectLiteralExpression(owner.parent);
    const holder = this.valueOf(isOfObject || ts.isClassLike(owner.parent) ? owner.parent : owner);
    const isItself = isOfObject || hasModifier(owner, SyntaxKind.StaticKeyword);
    value.merge(isItself ? holder : holder.field(RESULT));
  }

  private describeFunction(fn: ts.FunctionLikeDeclaration, value: Value): void {
    if (ts.isFunctionDeclaration(fn)) value.merge(this.variable(fn, 'default'));
    // Hooks and tests share a context, as their parameter or as `this`.
    if (
      stepKindOf(fn.parent) &&
      !/\.(each|for)\b/.test((fn.parent as ts.CallExpression).expression.getText())
    )
      this.variable(fn, parameterKey(0)).merge(this.variable(fn.getSourceFile(), 'context'));
    for (const [index, parameter] of fn.parameters.entries())
      this.bind(parameter, this.variable(fn, parameterKey(index)));
    for (const each of returnedBy(fn)) this.flow(each, value.field(RESULT));
  }

  private describeClass(node: ts.ClassLikeDeclaration, value: Value): void {
    value.merge(this.variable(node, 'default'));
    for (const member of node.members)
      this.addMember(
        member,
        hasModifier(member, SyntaxKind.StaticKeyword) ? value : value.field(RESULT),
      );
    const base = node.heritageClauses?.find(({ token }) => token === SyntaxKind.ExtendsKeyword);
    if (base) value.field(RESULT).merge(this.valueOf(base.types[0].expression).field(RESULT));
  }

  private addMember(member: ts.ObjectLiteralElementLike | ts.ClassElement, holder: Value): void {
    if (ts.isSpreadAssignment(member)) return this.flow(member.expression, holder);
    const key = member.name && keyOf(member.name);
    if (key === undefined) return;
    const value = this.member(holder, key);
    if (ts.isShorthandPropertyAssignment(member)) this.flow(member.name, value);
    else if (ts.isPropertyAssignment(member) || ts.isPropertyDeclaration(member))
      this.flow(member.initializer, value);
    else if (ts.isGetAccessor(member) && member.body)
      value.merge(this.valueOf(member).field(RESULT));
    else if (ts.isMethodDeclaration(member) && member.body) this.flow(member, value);
  }

  private describeCall(call: ts.CallExpression, value: Value): void {
    const [first, second] = [call.arguments.at(0), call.arguments.at(1)];
    const name = calleeName(call) ?? '';
    const own = runnerCallOf(call);
    const specifier = specifierOf(call);
    if (own === 'spyOn' && first && second) {
      const key = withoutTypes(second);
      const holder = this.valueOf(first);
      if (ts.isStringLiteralLike(key)) value.merge(this.member(holder, key.text));
      else this.computed.push({ holder, key });
    } else if (own === 'hoisted' && first) value.merge(this.valueOf(first).field(RESULT));
    else if (own === 'fn' || name === 'mocked' || isPromiseCall(call, 'resolve'))
      this.flow(first, value);
    else if (isModuleMock(call) && specifier) this.describeModuleMock(call, specifier);
    else if (isModuleLoad(call) && specifier)
      value.merge(this.moduleValue(specifier, call.getSourceFile()));
    else if (isChained(call)) {
      this.flow(receiverOf(call), value);
      if (name.startsWith('mockImplementation')) this.flow(first, value);
      else if (/^mockRe(turn|solved)Value/.test(name)) this.flow(first, value.field(RESULT));
    } else if (madeFakeKindOf(call)) {
      this.madeFakes.push(call);
      this.flow(first, value);
    } else if (name === 'assign' && receiverOf(call)?.getText() === 'Object')
      for (const each of call.arguments) this.flow(each, value);
    else this.calls.add(call);
  }

  private describeModuleMock(call: ts.CallExpression, specifier: string): void {
    this.moduleMocks.push(call);
    const module = this.moduleValue(specifier, call.getSourceFile());
    const factory = call.arguments.at(1);
    if (factory) {
      module.merge(this.valueOf(factory).field(RESULT));
      // Vitest hands the factory a function that loads the real module.
      if (isFunction(factory)) module.merge(this.variable(factory, parameterKey(0)).field(RESULT));
      return;
    }
    const { checker } = this.context;
    const manual = manualMockOf(call, this.context);
    const symbol = manual && checker.getSymbolAtLocation(manual);
    if (!manual || !symbol) return;
    this.manuallyMocked.push(module);
    for (const each of checker.getExportsOfModule(symbol))
      this.member(module, each.name).merge(this.symbolValue(each, manual));
  }

  /** Connects a call with the functions of the tests that it runs. False if none is known yet. */
  private enter(call: ts.CallExpression | ts.NewExpression): boolean {
    const callee = this.valueOf(call.expression);
    const value = this.valueOf(call);
    const args: readonly ts.Expression[] = call.arguments ?? [];
    if (callee.code.some(isMockMaker)) {
      const forwarder = ts.findAncestor(call, isFunction);
      if (forwarder && soleCallOf(forwarder) === call && this.mayStandIn(forwarder)) {
        this.forwarding.add(call).add(forwarder);
        callee.merge(this.valueOf(forwarder));
      }
      value.merge(callee.field(RESULT));
      return true;
    }
    const functions = callee.code.filter(isFunction);
    const result = callee.knownField(RESULT);
    if (functions.length === 0 && !callee.code.some(ts.isClassLike) && !result?.modules.length)
      return false;
    for (const fn of functions) this.entered.add(fn);
    // A helper that hands its argument back, such as a cast, must not mix its callers' values.
    if (functions.length === 1 && givesItsParameter(functions[0])) this.flow(args.at(0), value);
    else {
      value.merge(callee.field(RESULT));
      for (const fn of functions)
        for (const [index, { dotDotDotToken }] of fn.parameters.entries())
          if (!dotDotDotToken) this.flow(args.at(index), this.variable(fn, parameterKey(index)));
    }
    return true;
  }

  /** A member or an implementation, and not the callback of a test. */
  private mayStandIn(fn: ts.Node): boolean {
    return this.handedOn.has(fn) && this.valueOf(fn).owners.length > 0;
  }
}
