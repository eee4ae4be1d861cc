import { ts } from 'ts-morph';
import { isConst, isWritten, originOf, writesTo } from './bindings';
import { boundsTestOf, readsElement } from './bounds';
import { conjunctsOf } from './conditions';
import type { FileContext } from './context';
import { sameReference } from './references';
import { count, hasModifier, isFunction, statementsOf, withoutTypes } from './tree';

/** The function that a call is sure to reach, if we can read it. */
export function calledFunction(
  call: ts.CallExpression,
  file: FileContext,
): ts.FunctionLikeDeclaration | undefined {
  const callee = withoutTypes(call.expression);
  const isMethod =
    ts.isPropertyAccessExpression(callee) &&
    !ts.isSourceFile(originOf(callee.expression, file) ?? callee);
  const origin = isMethod || ts.isOptionalChain(call) ? undefined : originOf(callee, file);
  if (!origin) return undefined;
  if (ts.isFunctionDeclaration(origin)) {
    const home = { ...file, source: origin.getSourceFile() };
    const isReassigned = origin.name && writesTo(origin.name, home).length > 0;
    const symbol = origin.name && file.checker.getSymbolAtLocation(origin.name);
    return isReassigned ? undefined : (symbol?.declarations ?? [origin]).find(isFunction);
  }
  const value =
    ts.isVariableDeclaration(origin) && isConst(origin) ? origin.initializer : undefined;
  const inner = value && withoutTypes(value);
  return inner && isFunction(inner) ? inner : undefined;
}

/** Whether a function does nothing but throw for an empty array and return any other's first element. */
export function isThrowingHead(code: ts.FunctionLikeDeclaration, context: FileContext): boolean {
  const file = { ...context, source: code.getSourceFile() };
  const [parameter, ...others] = code.parameters;
  if (!parameter || others.length > 0 || parameter.dotDotDotToken || parameter.initializer)
    return false;
  if (code.asteriskToken || hasModifier(code, ts.SyntaxKind.AsyncKeyword)) return false;
  if (!code.body || !ts.isBlock(code.body) || !ts.isIdentifier(parameter.name)) return false;
  const array = parameter.name;
  const [guard, ...rest] = code.body.statements;
  if (!guard || !ts.isIfStatement(guard) || (guard.elseStatement && rest.length > 0)) return false;
  const branches = [
    statementsOf(guard.thenStatement),
    guard.elseStatement ? statementsOf(guard.elseStatement) : rest,
  ];
  if (branches.some(({ length }) => length !== 1)) return false;

  return [false, true].some((negated) => {
    const [conjunct, ...more] = conjunctsOf(guard.expression, negated);
    const test = more.length === 0 ? boundsTestOf(conjunct) : undefined;
    if (!test || test.index !== 0 || !sameReference(test.array, array, file)) return false;
    const [[filled], [empty]] = negated ? branches.toReversed() : branches;
    const returnsFirst =
      ts.isReturnStatement(filled) &&
      filled.expression &&
      readsElement(withoutTypes(filled.expression), test, file);
    return returnsFirst && ts.isThrowStatement(empty) && isPlainError(empty.expression, file);
  });
}

/** Making it has no effect, so it can go unmade. */
function isPlainError(error: ts.Expression, file: FileContext): boolean {
  if (!ts.isNewExpression(error)) return runsNothing([error]);
  return runsNothing(error.arguments ?? []) && isPlainClass(error.expression, file);
}

function isPlainClass(name: ts.Expression, file: FileContext): boolean {
  const origin = originOf(name, file);
  if (!origin) return false;
  if (file.program.isSourceFileDefaultLibrary(origin.getSourceFile())) return true;
  if (!ts.isClassDeclaration(origin) || origin.getSourceFile().isDeclarationFile) return false;
  const base = origin.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
    ?.types[0];
  const setUp = origin.members.filter(
    (member) => ts.isConstructorDeclaration(member) || ts.isPropertyDeclaration(member),
  );
  return runsNothing(setUp) && (!base || isPlainClass(base.expression, file));
}

function runsNothing(code: readonly ts.Node[]): boolean {
  const hasEffect = (node: ts.Node): boolean => {
    if (ts.isCallExpression(node)) return node.expression.kind !== ts.SyntaxKind.SuperKeyword;
    if (ts.isNewExpression(node) || ts.isTaggedTemplateExpression(node)) return true;
    const isOwnField =
      ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword;
    return ts.isExpression(node) && !isOwnField && isWritten(node);
  };
  return count(code, hasEffect) === 0;
}
