import { ts } from 'ts-morph';
import {
  isAmbient,
  isAssignment,
  isConst,
  isStable,
  isWritten,
  originOf,
  writesTo,
} from '../../../analysis/bindings';
import type { FileContext } from '../../../analysis/context';
import { isLanguage } from '../../../analysis/dispatch';
import { isExtended, isGetterRead } from '../../../analysis/getters';
import { isProjectFile, mentionsNamed } from '../../../analysis/mentions';
import { isCalled } from '../../../analysis/references';
import {
  hasModifier,
  isBinary,
  isFunction,
  ownerOf,
  someOwn,
  withoutTypes,
} from '../../../analysis/tree';
import { isPrimitive, typeOf } from '../../../analysis/types';

const { AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken, EqualsToken } = ts.SyntaxKind;

/** The statement, or the body of an arrow function, that an expression is a part of. */
export function holderOf(node: ts.Node): ts.Node {
  return ts.isStatement(node) || isFunction(node.parent) ? node : holderOf(node.parent);
}

/** The expression that a statement evaluates first, and once. */
function headOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isLabeledStatement(node.parent)) return undefined;
  if (ts.isVariableStatement(node)) return node.declarationList.declarations[0].initializer;
  const hasOne =
    ts.isExpressionStatement(node) ||
    ts.isReturnStatement(node) ||
    ts.isIfStatement(node) ||
    ts.isSwitchStatement(node) ||
    ts.isForOfStatement(node);
  if (hasOne) return node.expression;
  return ts.isExpression(node) ? node : undefined;
}

/**
 * The fallible calls of a statement, or of an arrow's body, that can move in front of it without
 * changing the order of anything that matters. They are in the order in which they run.
 */
export function leadingCalls(
  holder: ts.Node,
  isFallible: (node: ts.Expression) => boolean,
  file: FileContext,
): ts.Expression[] {
  const found: ts.Expression[] = [];
  const all = (nodes: readonly ts.Expression[]): boolean => nodes.every(visit);
  const stop = (...nodes: ts.Expression[]): false => all(nodes) && false;
  const calling = (node: ts.CallExpression | ts.NewExpression): false => {
    const { expression: callee } = node;
    const given = node.arguments ?? [];
    if (!ts.isPropertyAccessExpression(callee)) return stop(callee, ...given);
    // The method is looked up before the arguments run.
    const isSure = isSurelyThere(callee.expression, file) && !isReplaced(callee, file);
    return isSure ? stop(callee.expression, ...given) : stop(callee.expression);
  };
  // True if what has run so far is the same whether it runs before a call or after it.
  function visit(expression: ts.Expression): boolean {
    const node = withoutTypes(expression);
    if (isFallible(node)) {
      const spelled = file.spellings.read(node);
      const call = withoutTypes(spelled?.op === 'getOrThrow' ? spelled.operand : node);
      const inner = ts.isAwaitExpression(call) ? withoutTypes(call.expression) : call;
      if (ts.isCallExpression(inner)) calling(inner);
      // Read from a Result, a function would be called with that as its `this`.
      return !isCalled(node) && found.push(node) > 0;
    }
    if (ts.isOptionalChain(node)) return false;
    if (ts.isIdentifier(node)) return isFixed(node, file);
    if (ts.isPropertyAccessExpression(node)) return visit(node.expression) && isSettled(node, file);
    if (ts.isCallOrNewExpression(node)) return calling(node);
    if (ts.isTemplateExpression(node)) return stop(node.templateSpans[0].expression);
    if (ts.isArrayLiteralExpression(node)) return all(node.elements);
    if (ts.isObjectLiteralExpression(node))
      return node.properties.every((each) =>
        ts.isPropertyAssignment(each)
          ? !ts.isComputedPropertyName(each.name) && visit(each.initializer)
          : ts.isShorthandPropertyAssignment(each) && visit(each.name),
      );
    if (isBinary(node, AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken))
      return stop(node.left);
    if (ts.isBinaryExpression(node)) {
      const { left, right } = node;
      if (!isAssignment(node)) return stop(left, right);
      const isPlain = node.operatorToken.kind === EqualsToken;
      // A local that no other function assigns is the same after the call.
      const isLocal = ts.isIdentifier(left) && (isPlain || isOwnVariable(left, file));
      const isLazy = /^(&&|\|\||\?\?)=$/.test(node.operatorToken.getText());
      if (isLocal && !isLazy) return stop(right);
      return isPlain && ts.isPropertyAccessExpression(left) && stop(left.expression, right);
    }
    if (ts.isConditionalExpression(node)) return stop(node.condition);
    if (
      ts.isAwaitExpression(node) ||
      ts.isSpreadElement(node) ||
      ts.isElementAccessExpression(node)
    )
      return stop(node.expression);
    if (ts.isPrefixUnaryExpression(node)) return stop(node.operand);
    return (
      ts.isLiteralExpression(node) ||
      isFunction(node) ||
      /^(this|true|false|null)$/.test(node.getText())
    );
  }
  const head = headOf(holder);
  if (head) visit(head);
  // Below a line without a semicolon, such a statement would continue it.
  const mayRunOn = ts.isStatement(holder) && found.length > 0 && /^[[(`]/.test(holder.getText());
  return mayRunOn && !found.some((call) => call.getStart() === holder.getStart()) ? [] : found;
}

function isFixed(name: ts.Identifier, file: FileContext): boolean {
  const origin = originOf(name, file);
  const home = origin?.getSourceFile();
  // The host keeps its objects, but not a number such as `scrollY`.
  const isGlobal =
    !!home &&
    !isProjectFile(home) &&
    (isLanguage(home, file) || !isPrimitive(typeOf(name, file), file));
  return (
    isGlobal ||
    name.text === 'undefined' ||
    isStable(name, file) ||
    (!!origin && isConst(origin)) ||
    isOwnVariable(name, file)
  );
}

/** Whether only its own function assigns it, and not in the statement at hand. */
function isOwnVariable(name: ts.Identifier, file: FileContext): boolean {
  const origin = originOf(name, file);
  const owner = ownerOf(name);
  const holder = ts.findAncestor(name, ts.isStatement);
  if (!origin || ownerOf(origin) !== owner || !isFunction(owner)) return false;
  return writesTo(name, file).every(
    (write) =>
      write === name ||
      (ownerOf(write) === owner && ts.findAncestor(write, ts.isStatement) !== holder),
  );
}

/** A field of `this` that only the constructor sets, or a constant of a module or an enum. */
function isSettled(access: ts.PropertyAccessExpression, file: FileContext): boolean {
  const origin = originOf(access, file);
  if (!origin || isGetterRead(access, file)) return false;
  if (ts.isEnumMember(origin) || (ts.isVariableDeclaration(origin) && isConst(origin))) return true;
  // What is only declared `readonly`, such as a Map's size, may be a getter.
  if (isAmbient(origin) || ts.isTypeElement(origin)) return false;
  const isOwn =
    access.expression.kind === ts.SyntaxKind.ThisKeyword &&
    (ts.isPrivateIdentifier(access.name) ||
      hasModifier(origin, ts.SyntaxKind.PrivateKeyword) ||
      hasModifier(origin, ts.SyntaxKind.ReadonlyKeyword));
  const isWrittenUnnamed =
    /\b(assign|defineProperty|defineProperties|set)\(\s*this\b|\bthis( as [^\n]*\))?\[/;
  const { text } = origin.getSourceFile();
  // A helper that is given the object may assign any field of it.
  const isGivenAway = /(?<!\.(bind|call|apply))\(\s*this\s*[,)]|,\s*this\s*[,)]/.test(text);
  // So may a base class or an heir, in another file.
  const holder = ts.findAncestor(origin, ts.isClassLike);
  const isShared =
    !!holder?.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword) ||
    (!!holder?.name && isExtended(holder.name.text, file.program));
  const isFixedField =
    ts.isPrivateIdentifier(access.name) || hasModifier(origin, ts.SyntaxKind.ReadonlyKeyword);
  return (
    isOwn &&
    !isReplaced(access, file) &&
    !isWrittenUnnamed.test(text) &&
    (isFixedField || !(isGivenAway || isShared))
  );
}

/** Whether the project assigns a property of this name once its object is made. */
function isReplaced({ name }: ts.PropertyAccessExpression, file: FileContext): boolean {
  const isSetUp = (access: ts.Node): boolean => {
    const owner = ownerOf(access);
    if (!ts.isConstructorDeclaration(owner) || !/^this\b/.test(access.getText())) return false;
    // An async method that was started earlier may be waiting at that moment.
    const values = owner.parent.members.flatMap(
      (each) => (ts.isPropertyDeclaration(each) && each.initializer) || [],
    );
    const isStart = (node: ts.Node): boolean =>
      ts.isCallExpression(node) && /^this\.#?[\w$]+$/.test(node.expression.getText());
    return (
      !someOwn(values, isStart) &&
      !someOwn([owner.body ?? owner], (node) => node.end <= access.pos && isStart(node))
    );
  };
  return mentionsNamed(name.text, file.program).some(
    ({ parent }) => ts.isExpression(parent) && isWritten(parent) && !isSetUp(parent),
  );
}

/** Whether reading from it cannot throw, whatever has been passed in. */
function isSurelyThere(receiver: ts.Expression, file: FileContext): boolean {
  const node = withoutTypes(receiver);
  if (ts.isPropertyAccessExpression(node)) {
    const field = originOf(node, file) as ts.PropertyDeclaration | undefined;
    return !field?.exclamationToken && !field?.questionToken;
  }
  if (!ts.isIdentifier(node)) return /^(this|super)$/.test(node.getText());
  const origin = originOf(node, file);
  if (
    !origin ||
    !(ts.isVariableDeclaration(origin) || ts.isParameter(origin) || ts.isBindingElement(origin))
  )
    return !!origin;
  if (ts.isSourceFile(ownerOf(origin))) return true;
  const value =
    origin.initializer && isConst(origin) ? withoutTypes(origin.initializer) : undefined;
  return (
    !!value &&
    (ts.isNewExpression(value) ||
      ts.isArrayLiteralExpression(value) ||
      ts.isObjectLiteralExpression(value))
  );
}
