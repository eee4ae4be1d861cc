import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { identifiersNamed } from '../../analysis/bindings';
import { isProjectFile } from '../../analysis/mentions';
import { calleeName } from '../../analysis/references';
import { isAccess, walk, withWrappers } from '../../analysis/tree';
import type { ProgramContext } from './program';
import { exportsOf, resolved } from './symbols';

/** A place where a module's exports are used, or replaced, without being named. */
export interface ModuleUse {
  readonly node: ts.Node;
  readonly isMock: boolean;
}

const MOCKS =
  /^(mock|doMock|unstable_mockModule|mockModule|module|proxyquire|esmock|rewire|(import|require)(Actual|Mock)|createMockFromModule)$/;
const MAY_USE_MODULE = /\* as |\b(import|require|namespace)\s*[(\w]|mock|proxyquire|rewire/i;

const usesByProgram = new WeakMap<ts.Program, Map<ts.Declaration, ModuleUse>>();
const holdersByFile = new WeakMap<ts.SourceFile, ts.Node[]>();

export function moduleUseOf(
  declaration: ts.Declaration,
  context: ProgramContext,
): ModuleUse | undefined {
  let uses = usesByProgram.get(context.program);
  if (!uses) usesByProgram.set(context.program, (uses = findUses(context)));
  return uses.get(declaration);
}

function findUses(context: ProgramContext): Map<ts.Declaration, ModuleUse> {
  const { program, checker } = context;
  const uses = new Map<ts.Declaration, ModuleUse>();
  const seen = new Set<ts.Symbol>();
  const note = (module: ts.Symbol | undefined, node: ts.Node | undefined, isMock = false): void => {
    if (!module || !node || !(module.flags & ts.SymbolFlags.ValueModule) || seen.has(module))
      return;
    seen.add(module);
    for (const each of exportsOf(module, checker))
      if (!uses.has(each)) uses.set(each, { node, isMock });
  };
  const files = program.getSourceFiles().filter(isProjectFile);

  for (const holder of files.flatMap(holdersIn)) {
    const source = holder.getSourceFile();
    if (ts.isIdentifier(holder)) {
      const module = resolved(checker.getSymbolAtLocation(holder), checker);
      if (module && module.flags & ts.SymbolFlags.ValueModule)
        note(module, valueUseOf(holder, context));
      continue;
    }
    const call = holder as ts.CallExpression;
    const [specifier] = call.arguments;
    const isMock = MOCKS.test(calleeName(call) ?? '');
    if (ts.isTemplateExpression(specifier) && specifier.head.text.startsWith('.')) {
      const prefix = posix.join(posix.dirname(source.fileName), specifier.head.text);
      for (const file of files)
        if (file.fileName.startsWith(prefix)) note(checker.getSymbolAtLocation(file), call);
    }
    if (!ts.isStringLiteralLike(specifier)) continue;
    const module = context.resolveModule(specifier.text, source);
    const isTyped = !isMock && !!checker.getSymbolAtLocation(specifier);
    if (module && isProjectFile(module))
      note(
        checker.getSymbolAtLocation(module),
        isTyped ? loadedUseOf(call, context) : call,
        isMock,
      );
  }
  return uses;
}

/** Names that may stand for a whole module or namespace, and calls that load or mock one. */
function holdersIn(source: ts.SourceFile): ts.Node[] {
  const known = holdersByFile.get(source);
  if (known) return known;
  const found: ts.Node[] = [];
  holdersByFile.set(source, found);
  if (source.isDeclarationFile || !MAY_USE_MODULE.test(source.text)) return found;
  walk([source], (node) => {
    const isName =
      ts.isNamespaceImport(node) ||
      ts.isImportClause(node) ||
      ts.isImportSpecifier(node) ||
      ts.isImportEqualsDeclaration(node) ||
      ts.isModuleDeclaration(node);
    if (isName && node.name && ts.isIdentifier(node.name)) found.push(node.name);
    if (!ts.isCallExpression(node) || node.arguments.length === 0) return;
    const name =
      node.expression.kind === ts.SyntaxKind.ImportKeyword ? 'require' : calleeName(node);
    if (name === 'require' || MOCKS.test(name ?? '')) found.push(node);
  });
  return found;
}

/** A use of a module's name that is not to read one export. */
function valueUseOf(name: ts.Identifier, { checker }: ProgramContext): ts.Node | undefined {
  const symbol = checker.getSymbolAtLocation(name);
  return identifiersNamed(name.text, name.getSourceFile()).find((use) => {
    const { parent } = use;
    if (ts.isShorthandPropertyAssignment(parent)) return true;
    const isDeclared = ts.getNameOfDeclaration(parent as ts.Declaration) === use;
    if (isDeclared || ts.isExportSpecifier(parent) || ts.isTypeReferenceNode(parent)) return false;
    const isSame = checker.getSymbolAtLocation(use) === symbol;
    return isSame && !namesMembers(use) && !isOwnCall(use);
  });
}

/** A function or class that has a namespace of the same name. */
function isOwnCall(use: ts.Node): boolean {
  return ts.isCallOrNewExpression(use.parent) && use.parent.expression === use;
}

function loadedUseOf(call: ts.CallExpression, context: ProgramContext): ts.Node | undefined {
  const value = withWrappers(ts.isAwaitExpression(call.parent) ? call.parent : call);
  const { parent } = value;
  if (ts.isExpressionStatement(parent)) return undefined;
  const isPromise = call.expression.kind === ts.SyntaxKind.ImportKeyword && value === call;
  if (!isPromise && ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name))
    return valueUseOf(parent.name, context);
  return !isPromise && namesMembers(value) ? undefined : call;
}

function namesMembers(value: ts.Node): boolean {
  const { parent } = value;
  if (ts.isQualifiedName(parent)) return true;
  if (isAccess(parent) && parent.expression === value)
    return (
      ts.isPropertyAccessExpression(parent) || ts.isStringLiteralLike(parent.argumentExpression)
    );
  return (
    ts.isVariableDeclaration(parent) &&
    ts.isObjectBindingPattern(parent.name) &&
    parent.name.elements.every(({ dotDotDotToken }) => !dotDotDotToken)
  );
}
