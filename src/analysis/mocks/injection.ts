import { ts } from 'ts-morph';
import { groupBy, remember } from '../../code/memo';
import { resolved } from '../callers/symbols';
import { isProjectFile } from '../mentions';
import { calleeName } from '../references';
import { walk, withoutTypes } from '../tree';
import { receiverOf } from './api';
import { keyOf } from './functions';
import type { Graph } from './graph';
import { RESULT, type Value } from './value';

/** Connects what tests give to a container of dependencies with what they take out of it. */
export class Injections {
  private readonly provided = new Set<string>();

  constructor(private readonly graph: Graph) {}

  /** `{ provide: Repo, useValue: fake }` */
  noteProvider(literal: ts.ObjectLiteralExpression): void {
    const token = literal.properties.find(({ name }) => name && keyOf(name) === 'provide');
    if (!token) return;
    const given = ts.isPropertyAssignment(token)
      ? token.initializer
      : (token.name as ts.Identifier);
    const own = this.graph.valueOf(literal);
    for (const how of ['useValue', 'useFactory', 'useClass']) {
      const value = own.knownField(how);
      if (value) this.provide(given, how === 'useValue' ? value : value.field(RESULT));
    }
  }

  /** `overrideProvider(Repo).useValue(fake)`, and then `module.get(Repo)`. */
  link(calls: Iterable<ts.CallExpression | ts.NewExpression>, checker: ts.TypeChecker): void {
    const candidates = [...calls]
      .filter(ts.isCallExpression)
      .filter((call) => call.arguments.length > 0);
    for (const call of candidates) this.noteOverride(call);
    for (const call of candidates) {
      if (!/^(get|resolve|inject)$/.test(calleeName(call) ?? '')) continue;
      const [token] = call.arguments;
      if (this.provided.has(textOf(token)) || isClassName(token, checker))
        this.graph.valueOf(call).merge(this.valueFor(token));
    }
  }

  private noteOverride(call: ts.CallExpression): void {
    const how = calleeName(call) ?? '';
    const override = /^use(Value|Factory|Class)$/.test(how) ? receiverOf(call) : undefined;
    const token = override && ts.isCallExpression(override) && override.arguments.at(0);
    if (!token) return;
    const given = this.graph.valueOf(call.arguments[0]);
    const maker = how === 'useFactory' ? given.field('factory') : given;
    this.provide(token, how === 'useValue' ? given : maker.field(RESULT));
  }

  private provide(token: ts.Expression, value: Value): void {
    this.provided.add(textOf(token));
    value.merge(this.valueFor(token));
  }

  private valueFor(token: ts.Expression): Value {
    return this.graph.variable(token.getSourceFile(), `token ${textOf(token)}`, (value) => {
      value.tokens.push(token);
      this.graph.injected.push(value);
    });
  }
}

const injectedByProgram = new WeakMap<ts.Program, Map<string, ts.Decorator[]>>();

/** The types that a token is injected as: its class, and whatever a decorator names it for. */
export function typesForToken(token: ts.Expression, program: ts.Program): ts.Type[] {
  const checker = program.getTypeChecker();
  const node = withoutTypes(token);
  if (isClassName(node, checker)) {
    const symbol = resolved(checker.getSymbolAtLocation(node), checker);
    return symbol ? [checker.getDeclaredTypeOfSymbol(symbol)] : [];
  }
  const injected = remember(injectedByProgram, program, () =>
    groupBy(injectionsIn(program), (each) => nameOf(argumentOf(each), checker)),
  );
  // `getRepositoryToken(User)` is the token of `@InjectRepository(User)`.
  const names = [node, ...(ts.isCallExpression(node) ? node.arguments.slice(0, 1) : [])];
  return names
    .flatMap((each) => injected.get(nameOf(each, checker)) ?? [])
    .map(({ parent }) => checker.getTypeAtLocation(parent));
}

function injectionsIn(program: ts.Program): ts.Decorator[] {
  const found: ts.Decorator[] = [];
  const files = program.getSourceFiles().filter(isProjectFile);
  walk(files, (node) => {
    const isHeld = ts.isParameter(node) || ts.isPropertyDeclaration(node);
    if (isHeld) found.push(...(ts.getDecorators(node) ?? []));
    return !ts.isBlock(node);
  });
  return found;
}

function argumentOf({ expression }: ts.Decorator): ts.Expression {
  return (ts.isCallExpression(expression) && expression.arguments.at(0)) || expression;
}

/** A constant that holds a string is the same token as the string. */
function nameOf(token: ts.Expression, checker: ts.TypeChecker): string {
  const type = checker.getTypeAtLocation(token);
  return type.isStringLiteral() ? `'${type.value}'` : textOf(token);
}

function textOf(token: ts.Expression): string {
  return withoutTypes(token).getText().replace(/["`]/g, "'");
}

function isClassName(node: ts.Expression, checker: ts.TypeChecker): boolean {
  const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
  const symbol = isName ? resolved(checker.getSymbolAtLocation(node), checker) : undefined;
  return !!symbol && !!(symbol.flags & ts.SymbolFlags.Class);
}
