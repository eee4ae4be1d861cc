import { ts } from 'ts-morph';
import { isWritten, originOf } from './bindings';
import type { FileContext } from './context';
import { isGetter, isGetterRead, isPlainWrite } from './getters';
import { isJsxCall, rendersAtOnce } from './jsx';
import { isAwait } from './jumps';
import { hasModifier, isAccess, isBinary, isFunction, ownerOf, withoutTypes } from './tree';
import { concreteMembers, isPrimitive, typeOf } from './types';

const { SyntaxKind } = ts;

const HARMLESS_FUNCTIONS =
  /^(Math\.\w+|Number\.is\w+|Array\.isArray|Object\.(keys|is|hasOwn)|Date\.now|Boolean)$/;
const CONVERSIONS =
  /^(String|Number|BigInt|parseInt|parseFloat|isNaN|(en|de)codeURI(Component)?|console\.\w+)$/;
const LEAVES_OPERANDS = /^(===|!==|&&=?|\|\|=?|\?\?=?|=|,|in|instanceof)$/;

/**
 * Whether a node may itself run code that is written elsewhere: by a call, or by one of the
 * protocols behind accessors, iteration, conversion and disposal. `isIndexed`: a `push` counts.
 */
export function runsOtherCode(node: ts.Node, isIndexed: boolean, file: FileContext): boolean {
  if (ts.isCallOrNewExpression(node)) return !isHarmlessCall(node, isIndexed, file);
  if (isAccess(node))
    return isGetterRead(node, file) || (isWritten(node) && !isPlainWrite(node, file));
  if (ts.isVariableDeclarationList(node)) return (node.flags & ts.NodeFlags.Using) !== 0;
  if (isAwait(node) || ts.isYieldExpression(node) || ts.isTaggedTemplateExpression(node))
    return true;
  if (ts.isReturnStatement(node)) return !!node.expression && isAsyncGenerator(ownerOf(node));
  if (isJsxCall(node)) return rendersAtOnce(file);
  if (ts.isWithStatement(node) || ts.isDecorator(node)) return true;
  return (
    iterates(node, file) ||
    takesProperties(node, file) ||
    convertedBy(node).some((operand) => mayConvertItself(operand, file)) ||
    (isBinary(node, SyntaxKind.InstanceOfKeyword) &&
      hasOwnMethod(node.right, /^__@hasInstance@/, file))
  );
}

/** Its `return` awaits where it stands, inside any `try`. */
function isAsyncGenerator(owner: ts.Node): boolean {
  return isFunction(owner) && !!owner.asteriskToken && hasModifier(owner, SyntaxKind.AsyncKeyword);
}

/** Only an array or a string is known to give its elements without more ado. */
function iterates(node: ts.Node, file: FileContext): boolean {
  const isPlain = (value: ts.Node): boolean =>
    concreteMembers(typeOf(value, file), file).every(
      (member) =>
        file.checker.isArrayType(member) ||
        file.checker.isTupleType(member) ||
        isPrimitive(member, file),
    );
  if (ts.isForOfStatement(node) || ts.isSpreadElement(node)) return !isPlain(node.expression);
  if (ts.isArrayBindingPattern(node)) {
    const { initializer } = node.parent;
    return !isPlain(ts.isVariableDeclaration(node.parent) && initializer ? initializer : node);
  }
  if (!ts.isArrayLiteralExpression(node) || !isWritten(node)) return false;
  return !ts.isBinaryExpression(node.parent) || !isPlain(node.parent.right);
}

function takesProperties(node: ts.Node, file: FileContext): boolean {
  const reads = (from: ts.Node, key?: ts.Node): boolean =>
    isGetter(key && ts.isIdentifier(key) ? key.text : undefined, () => typeOf(from, file), file);
  if (ts.isSpreadAssignment(node) || ts.isJsxSpreadAttribute(node)) return reads(node.expression);
  if (ts.isObjectBindingPattern(node)) {
    return node.elements.some(({ dotDotDotToken, propertyName, name }) =>
      reads(node, dotDotDotToken ? undefined : (propertyName ?? name)),
    );
  }
  if (!ts.isObjectLiteralExpression(node) || !isWritten(node)) return false;
  const { parent } = node;
  return (
    !ts.isBinaryExpression(parent) || node.properties.some(({ name }) => reads(parent.right, name))
  );
}

/** The operands that a node turns into strings or numbers. */
export function convertedBy(node: ts.Node): ts.Expression[] {
  if (ts.isTemplateSpan(node) || ts.isComputedPropertyName(node)) return [node.expression];
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node))
    return node.operator === SyntaxKind.ExclamationToken ? [] : [node.operand];
  if (!ts.isBinaryExpression(node) || LEAVES_OPERANDS.test(node.operatorToken.getText())) return [];
  const operands = [node.left, node.right];
  return operands.some((each) => /^(null|undefined)$/.test(each.getText())) ? [] : operands;
}

/** An object's type need not mention its `toString`. */
function mayConvertItself(value: ts.Expression, file: FileContext): boolean {
  const isOwn = (member: ts.Type): boolean =>
    !isPrimitive(member, file) && member.getSymbol()?.name !== 'Date';
  return concreteMembers(typeOf(value, file), file).some(isOwn);
}

function hasOwnMethod(value: ts.Expression, name: RegExp, file: FileContext): boolean {
  const isOwn = (each: ts.Declaration): boolean =>
    !file.program.isSourceFileDefaultLibrary(each.getSourceFile());
  return typeOf(value, file)
    .getProperties()
    .some((property) => name.test(property.name) && property.declarations?.some(isOwn));
}

/** A call to the standard library that neither calls back nor changes a property. */
function isHarmlessCall(
  call: ts.CallExpression | ts.NewExpression,
  isIndexed: boolean,
  file: FileContext,
): boolean {
  const callee = withoutTypes(call.expression);
  const origin = originOf(callee, file);
  if (!origin || !file.program.isSourceFileDefaultLibrary(origin.getSourceFile())) return false;
  const text = callee.getText();
  if (HARMLESS_FUNCTIONS.test(text)) return true;
  const takesPrimitives = (call.arguments ?? []).every(
    (argument) =>
      ts.isRegularExpressionLiteral(argument) || isPrimitive(typeOf(argument, file), file),
  );
  if (ts.isNewExpression(call) || CONVERSIONS.test(text)) return takesPrimitives;
  if (!ts.isPropertyAccessExpression(callee)) return false;
  const receiver = typeOf(callee.expression, file);
  if (isPrimitive(receiver, file) || ts.isRegularExpressionLiteral(callee.expression))
    return takesPrimitives;
  if (!file.checker.isArrayType(receiver)) return false;
  return (
    /^(includes|indexOf|slice|at)$/.test(callee.name.text) ||
    (callee.name.text === 'push' && !isIndexed)
  );
}
