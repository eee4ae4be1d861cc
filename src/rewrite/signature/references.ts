import { ts } from 'ts-morph';
import { followsCompilerDirective, isIgnored } from '../../analysis/comments';
import type { FileContext } from '../../analysis/context';
import { type Mention, mentionsNamed } from '../../analysis/mentions';
import { calleeName } from '../../analysis/references';
import { withWrappers } from '../../analysis/tree';
import { isAny } from '../../analysis/types';
import { skip } from '../site';
import { isPrivate, leavesFile } from './exposure';
import { requireSoleImplementation } from './methods';
import { moduleUseOf } from './modules';
import type { ProgramContext } from './program';
import type { Subject } from './subject';
import { accessOf, declarationsBehind, isDestructuredKey } from './symbols';

export interface Call {
  readonly node: ts.CallExpression;
  /** The name that it is called by. */
  readonly name: Mention;
  /** The expression that has its value: for an async function, the `await`, if there is one. */
  readonly value: ts.Expression | undefined;
  readonly file: FileContext;
}

export interface References {
  readonly calls: readonly Call[];
  /** Every other use. */
  readonly values: readonly Mention[];
  readonly exports: readonly ts.ExportSpecifier[];
  /** All the names that it goes by. */
  readonly names: readonly string[];
}

/** Every use of a function, under any name that imports and exports give it. */
export function referencesTo(subject: Subject, context: ProgramContext): References {
  const { declaration, name: own, holder, isAsync } = subject;
  const { program, checker, namesakes } = context;
  const home = own.getSourceFile();
  const isShared = leavesFile(subject);
  const isDefault = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Default;
  const names = new Set(isDefault ? [own.text, 'default'] : [own.text]);
  const calls: Call[] = [];
  const values: Mention[] = [];
  const exports = new Set<ts.ExportSpecifier>();

  for (const name of names) {
    if (isShared) {
      const isHidden = isPrivate(declaration) || name === 'default';
      context.requireUsersOf([isHidden ? hiddenName(subject) : name], home);
    }
    const mentions = name === 'default' ? defaultImports(program) : [];
    for (const mention of [...mentions, ...mentionsNamed(name, program)]) {
      const isInScope = isShared || mention.getSourceFile() === holder.getSourceFile();
      if (mention === own || !isInScope || namesakes.has(mention, own)) continue;
      const behind = declarationsBehind(mention, checker);
      if (!behind.includes(declaration)) {
        namesakes.add(mention, own);
        continue;
      }
      const alias = aliasMadeBy(mention, checker);
      // On a union of classes, it may as well be another's method.
      const call = behind.filter(ts.isFunctionLike).length > 1 ? undefined : callOf(mention);
      if (ts.isExportSpecifier(mention.parent)) exports.add(mention.parent);
      if (alias) names.add(alias);
      else if (!call) values.push(mention);
      else {
        const value = isAsync ? awaitOf(call) : call;
        calls.push({ node: call, name: mention, value, file: context.fileOf(call) });
      }
    }
  }
  return { calls, values, exports: [...exports], names: [...names] };
}

/** A file that uses a private member names its class. */
function hiddenName({ declaration, name }: Subject): string {
  return (ts.isClassDeclaration(declaration.parent) && declaration.parent.name?.text) || name.text;
}

function defaultImports(program: ts.Program): ts.Identifier[] {
  return program
    .getSourceFiles()
    .flatMap((source) => (source.isDeclarationFile ? [] : source.statements))
    .flatMap((each) => (ts.isImportDeclaration(each) && each.importClause?.name) || []);
}

/** The name that an import or an export gives to what it mentions. */
function aliasMadeBy(mention: Mention, checker: ts.TypeChecker): string | undefined {
  const { parent } = mention;
  if (ts.isImportOrExportSpecifier(parent)) return parent.name.text;
  if (ts.isImportClause(parent)) return mention.text;
  if (ts.isExportAssignment(parent) && !parent.isExportEquals) return 'default';
  // `const { find } = require(…)`, in JavaScript.
  if (!ts.isBindingElement(parent) || !ts.isIdentifier(parent.name)) return undefined;
  const flags = checker.getSymbolAtLocation(parent.name)?.flags ?? 0;
  return flags & ts.SymbolFlags.Alias ? parent.name.text : undefined;
}

function callOf(mention: Mention): ts.CallExpression | undefined {
  const callee = accessOf(mention) ?? mention;
  const { parent } = callee;
  return ts.isCallExpression(parent) && parent.expression === callee ? parent : undefined;
}

function awaitOf(call: ts.Node): ts.AwaitExpression | undefined {
  const { parent } = call;
  if (ts.isParenthesizedExpression(parent)) return awaitOf(parent);
  return ts.isAwaitExpression(parent) ? parent : undefined;
}

/** Skips if the function may be reached, or replaced, in a way that its references do not show. */
export function requireOnlyNamedUses(
  subject: Subject,
  { names }: References,
  context: ProgramContext,
): void {
  const { declaration, name, file } = subject;
  const { checker, program, placeOf } = context;
  if (!leavesFile(subject)) return;
  if (!checker.getSymbolAtLocation(file.source)) skip('not-a-module');
  const unread = isPrivate(declaration)
    ? undefined
    : context.unreadMentionOf(names.filter((each) => each !== 'default'));
  if (unread) skip('dynamic-caller', `${unread} may call it, and adtshift cannot read that file.`);

  const isMethod = ts.isMethodDeclaration(declaration);
  const use = moduleUseOf(isMethod ? (declaration.parent as ts.Declaration) : declaration, context);
  if (use?.isMock && !isPrivate(declaration))
    skip('mocked', `${placeOf(use.node)} mocks its module.`);
  if (isMethod) return requireSoleImplementation(declaration, name.text, context);
  if (use) {
    const { parent } = withWrappers(use.node);
    const isSpy =
      ts.isCallExpression(parent) && /spy|stub|mock|replace/i.test(calleeName(parent) ?? '');
    if (isSpy) skip('mocked', `${placeOf(use.node)} spies on its module.`);
    skip('dynamic-caller', `${placeOf(use.node)} uses its whole module as a value.`);
  }
  const lost = names
    .flatMap((each) => (each === 'default' ? [] : mentionsNamed(each, program)))
    .find((mention) => isLostImport(mention, checker));
  if (lost)
    skip(
      'dynamic-caller',
      `${placeOf(lost)} imports this name from a module that cannot be resolved.`,
    );
}

function isLostImport(mention: Mention, checker: ts.TypeChecker): boolean {
  const { parent } = mention;
  if (ts.isImportOrExportSpecifier(parent)) {
    const statement = ts.isImportSpecifier(parent)
      ? parent.parent.parent.parent
      : parent.parent.parent;
    const specifier = statement.moduleSpecifier?.getText().slice(1, -1) ?? '';
    // A package that is not installed is someone else's code.
    const mayBeOwn = /^([.~#$]|@\/|src\/)/.test(specifier);
    return mayBeOwn && declarationsBehind(mention, checker).length === 0;
  }
  const variable = isDestructuredKey(mention) ? parent.parent.parent : undefined;
  const value = variable && ts.isVariableDeclaration(variable) ? variable.initializer : undefined;
  return (
    !!value &&
    /^(await )?(require|import)\(['"]\./.test(value.getText()) &&
    isAny(checker.getTypeAtLocation(value))
  );
}

/** Skips, naming the place, unless this run can edit a call. */
export function requireEditable({ node, file }: Call, context: ProgramContext): void {
  const called = (): string => `It is called at ${context.placeOf(node)}`;
  const why = context.whyOutOfReach(file.source);
  if (why) skip('caller-out-of-reach', `${called()}, which is ${why}.`);
  if (isIgnored(node)) skip('caller-out-of-reach', `${called()}, which adtshift-ignore protects.`);
  if (followsCompilerDirective(file.source, node.getStart()))
    skip('directive-comment', `${called()}, under a comment that silences the compiler.`);
  if (ts.isOptionalChain(node)) skip('optional-call', `${called()}, in an optional chain.`);
}
