import { ts } from 'ts-morph';
import type { ImportNeed } from '../../edit/import-need';
import { declarationOf, isImport, writesTo } from '../bindings';
import { resolved } from '../callers/symbols';
import { calleeName } from '../references';
import { isAccess, withoutTypes } from '../tree';
import { isAny } from '../types';
import { methodCallOn, STUB } from './api';
import type { Inquiry } from './inquiry';
import type { Handle } from './mock';
import { type Moment, momentOf, plainStatementOf, precedes } from './moments';
import { ownersOf, typesAt } from './roles';
import { RESULT, type Value } from './value';

interface Reference {
  readonly text: string;
  readonly type: ts.Type | undefined;
  readonly imports: readonly ImportNeed[];
}

/** How new code that runs at a moment can name a mock: as the file does already, if it does. */
export function handleOf(value: Value, at: Moment, inquiry: Inquiry): Handle | undefined {
  const found = referenceTo(value, at, inquiry, []);
  return found && asHandle(found, at.node.getSourceFile(), inquiry);
}

/** `module.get(Repo).find`, after the statement that compiles a testing module. */
export function injectedHandleOf(
  value: Value,
  statement: ts.Statement,
  inquiry: Inquiry,
): Handle | undefined {
  const container = /^(?:const |let )?(\w+)(?:: \w+)? = await [^]*\.compile\(\);?$/.exec(
    statement.getText(),
  )?.[1];
  const owner = ownersOf(value).find(({ holder }) => holder.tokens.some(ts.isIdentifier));
  if (!container || !owner) return undefined;
  const text = `${container}.get(${owner.holder.tokens[0].getText()}).${owner.key}`;
  return asHandle({ text, type: undefined, imports: [] }, statement.getSourceFile(), inquiry);
}

/** Whether the type of a mock function says what it returns. */
export function isTypedMock(type: ts.Type, checker: ts.TypeChecker): boolean {
  const open = ts.TypeFlags.Any | ts.TypeFlags.Unknown;
  const results = typesAt(type, RESULT, checker);
  return results.length > 0
    ? results.some(({ flags }) => !(flags & open))
    : !!(type as ts.TypeReference).typeArguments?.slice(0, 1).some(({ flags }) => !(flags & open));
}

/** The import of one of the runner's names, in a file that does not take them as globals. */
export function runnerImports(name: string, source: ts.SourceFile): ImportNeed[] {
  const from = /from ['"](vitest|@jest\/globals)['"]/.exec(source.text)?.[1];
  return from ? [{ from, imported: name, local: name }] : [];
}

function asHandle(reference: Reference, source: ts.SourceFile, { context }: Inquiry): Handle {
  const { text, type, imports } = reference;
  const isScript = /\.[cm]?jsx?$/.test(source.fileName);
  if (isScript || (type && (isAny(type) || type.getProperty('mockReturnValue'))))
    return { text, imports, isTyped: !isScript && !!type && isTypedMock(type, context.checker) };
  const { name, hasMocked } = context.runnerOf(source);
  const runner = name === 'vitest' || /\bvi\.\w/.test(source.text) ? 'vi' : 'jest';
  const needs = [...imports, ...runnerImports(runner, source)];
  const usesCasts = runner === 'jest' && /\bas jest\.Mock\b/.test(source.text);
  return usesCasts || !hasMocked
    ? { text: `(${text} as jest.Mock)`, isTyped: false, imports: needs }
    : { text: `${runner}.mocked(${text})`, isTyped: true, imports: needs };
}

function referenceTo(
  value: Value,
  at: Moment,
  inquiry: Inquiry,
  seen: readonly Value[],
): Reference | undefined {
  const { checker } = inquiry.context;
  if (seen.includes(value.root)) return undefined;
  const isStubbed = (node: ts.Node): number => {
    const call = methodCallOn(node);
    return Number(seen.length === 0 && !!call && STUB.test(calleeName(call) ?? ''));
  };
  const written = value.nodes
    .filter(ts.isExpression)
    .filter(
      (node) => (isStubbed(node) || withoutTypes(node) === node) && isAvailable(node, at, inquiry),
    )
    .sort((a, b) => isStubbed(b) - isStubbed(a) || a.pos - b.pos)
    .at(0);
  if (written)
    return { text: written.getText(), type: checker.getTypeAtLocation(written), imports: [] };

  const declared = inquiry.graph.namesOf(value).find((name) => isAvailable(name, at, inquiry));
  if (declared)
    return { text: declared.text, type: checker.getTypeAtLocation(declared), imports: [] };

  for (const { holder, key } of ownersOf(value)) {
    if (key !== RESULT && !/^[A-Za-z_$][\w$]*$/.test(key)) continue;
    const outer = referenceTo(holder, at, inquiry, [...seen, value.root]);
    // Only the methods of an automocked class are on its prototype.
    const isPrototype =
      key === RESULT && ownersOf(holder).some((each) => isAutomocked(each.holder, inquiry));
    if (outer && (key !== RESULT || isPrototype)) {
      const type =
        outer.type && (isAny(outer.type) ? outer.type : typesAt(outer.type, key, checker)[0]);
      return { ...outer, text: `${outer.text}.${isPrototype ? 'prototype' : key}`, type };
    }
    const imported = importOf(holder, key, at, inquiry);
    if (imported) return imported;
  }
  return undefined;
}

function isAutomocked(module: Value, { graph }: Inquiry): boolean {
  return (
    module.modules.length > 0 &&
    !module.nodes.some(ts.isObjectLiteralExpression) &&
    !graph.hasManualMock(module)
  );
}

function importOf(module: Value, key: string, at: Moment, inquiry: Inquiry): Reference | undefined {
  const { checker } = inquiry.context;
  const source = at.node.getSourceFile();
  const name = module.modules.find(({ from }) => from === source);
  const symbol = name?.source && checker.getSymbolAtLocation(name.source);
  const exported = symbol && resolved(checker.tryGetMemberInModuleExports(key, symbol), checker);
  if (!name || !exported || !source.statements.some(ts.isImportDeclaration)) return undefined;
  const local = key === 'default' ? inquiry.name : key;
  const type = checker.getTypeOfSymbol(exported);
  const holder = checker.resolveName(local, at.node, ts.SymbolFlags.All, true);
  if (holder)
    return resolved(holder, checker) === exported ? { text: local, type, imports: [] } : undefined;
  return { text: local, type, imports: [{ from: name.specifier, imported: key, local }] };
}

/** Whether an expression only reads names that are in scope at a moment, and have their values. */
function isAvailable(expression: ts.Expression, at: Moment, inquiry: Inquiry): boolean {
  const node = withoutTypes(expression);
  if (node.getSourceFile() !== at.node.getSourceFile() || expression.getText().includes('\n'))
    return false;
  if (ts.isCallExpression(node))
    return calleeName(node) === 'mocked' && isAvailable(node.arguments[0], at, inquiry);
  if (isAccess(node)) return isAvailable(node.expression, at, inquiry);
  if (!ts.isIdentifier(node)) return false;

  const file = inquiry.context.fileOf(node);
  const declaration = declarationOf(node, file);
  const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Alias | ts.SymbolFlags.ExportValue;
  const visible = file.checker.resolveName(node.text, at.node, meaning, true);
  if (!declaration || !visible?.declarations?.includes(declaration)) return false;
  if (isImport(declaration)) return !ts.isTypeOnlyImportDeclaration(declaration);
  const variable = ts.findAncestor(declaration, ts.isVariableDeclaration);
  const writes = [...(variable?.initializer ? [variable] : []), ...writesTo(node, file)];
  return writes.some((write) => {
    const block = plainStatementOf(write)?.parent;
    const isAbove = !!block && write.end <= at.node.end && at.node.end <= block.end;
    return isAbove || precedes(momentOf(write), at);
  });
}
