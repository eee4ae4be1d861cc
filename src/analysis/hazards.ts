import { ts } from 'ts-morph';
import { declarationOf, usesOf } from './bindings';
import { iteratesSafely } from './built-ins';
import { codeBehind } from './callees';
import { type FileContext, isJavaScript, isStrictOption } from './context';
import { isGetterRead } from './getters';
import {
  isAccess,
  isBinary,
  isFunction,
  isNot,
  someOwn,
  withoutParentheses,
  withoutTypes,
} from './tree';
import { hasMember, isAny, isNullable, isTypeTrusted, typeOf } from './types';

const { SyntaxKind, TypeFlags } = ts;

/** Whether a node that is no call may run code all the same, as a getter or an iterator does. */
export function runsUnseenCode(node: ts.Node, file: FileContext): boolean {
  if (isAccess(node))
    return (
      isGetterRead(node, file) && !/^(size|length)$/.test(node.getLastToken()?.getText() ?? '')
    );
  if (ts.isAwaitExpression(node))
    return !ts.isCallExpression(withoutParentheses(node.expression)) || !isAsyncCall(node, file);
  if (ts.isForOfStatement(node) || ts.isSpreadElement(node))
    return (
      !iteratesSafely(typeOf(node.expression, file), file) ||
      (ts.isForOfStatement(node) && !!node.awaitModifier)
    );
  if (ts.isArrayBindingPattern(node))
    return (
      !iteratesSafely(typeOf(node.parent, file), file) && !iteratesSafely(typeOf(node, file), file)
    );
  if (ts.isVariableDeclarationList(node)) return !!(node.flags & ts.NodeFlags.Using);
  return ts.isYieldExpression(node) || ts.isTaggedTemplateExpression(node) || ts.isClassLike(node);
}

/** Whether all that an awaited call can reject with is what following the call has found. */
function isAsyncCall({ expression }: ts.AwaitExpression, file: FileContext): boolean {
  const code = codeBehind((withoutParentheses(expression) as ts.CallExpression).expression, file);
  if (!code || !isFunction(code))
    return !/^Promise\.(all|race|any)|\.(then|catch|finally)\(/.test(expression.getText());
  const handsOn = (value: ts.Node | undefined): boolean =>
    !!value &&
    ts.isExpression(value) &&
    !ts.isCallExpression(value) &&
    !!typeOf(value, file).getProperty('then');
  return (
    !handsOn(code.body) &&
    !someOwn(
      code.body ? [code.body] : [],
      (each) => ts.isReturnStatement(each) && handsOn(each.expression),
    )
  );
}

/** What the language itself may throw for. */
export function mayFail(node: ts.Node, file: FileContext): boolean {
  if (isAccess(node))
    return (
      !node.questionDotToken && !ts.isOptionalChain(node) && mayBeMissing(node.expression, file)
    );
  if (ts.isVariableDeclaration(node) && !ts.isIdentifier(node.name))
    return !!node.initializer && mayBeMissing(node.initializer, file);
  if (ts.isTemplateSpan(node))
    return hasMember(
      typeOf(node.expression, file),
      TypeFlags.Any | TypeFlags.Unknown | TypeFlags.ESSymbolLike,
      file,
    );
  if (isBinary(node, SyntaxKind.InKeyword)) return isAny(typeOf(node.right, file));
  const { SlashToken, PercentToken, AsteriskAsteriskToken, SlashEqualsToken, PercentEqualsToken } =
    SyntaxKind;
  if (
    isBinary(
      node,
      SlashToken,
      PercentToken,
      AsteriskAsteriskToken,
      SlashEqualsToken,
      PercentEqualsToken,
    )
  )
    return hasMember(typeOf(node.right, file), TypeFlags.BigIntLike, file);
  return ts.isJsxOpeningLikeElement(node);
}

/** Types say too much after an index read or a cast, unless the code has tested the value. */
function mayBeMissing(expression: ts.Expression, file: FileContext): boolean {
  const node = withoutTypes(expression);
  const { ThisKeyword, SuperKeyword } = SyntaxKind;
  if (node.kind === ThisKeyword || node.kind === SuperKeyword || ts.isMetaProperty(node))
    return false;
  const type = typeOf(node, file);
  if (isJavaScript(file) || !isStrictOption(file, 'strictNullChecks')) return true;
  if (isNullable(type, file) || type.flags & (TypeFlags.Any | TypeFlags.Unknown)) return true;
  if (isTypeTrusted(node, file) || ts.isCallExpression(node)) return false;
  if (!ts.isIdentifier(node)) return true;
  const declaration = declarationOf(node, file);
  const isTest = ({ parent }: ts.Node): boolean =>
    isNot(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isIfStatement(parent) ||
    (ts.isBinaryExpression(parent) && /^(null|undefined)$/.test(parent.right.getText()));
  return (
    !(declaration && ts.isParameter(declaration)) &&
    !usesOf(node, file).some((use) => use.end <= node.pos && isTest(use))
  );
}
