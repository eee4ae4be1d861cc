import { ts } from 'ts-morph';
import { isAmbient, isConst, isWritten, originOf } from './bindings';
import type { FileContext } from './context';
import { dispatchOf, isLanguage } from './dispatch';
import { isAccess, isBinary, isFunction, withoutTypes } from './tree';
import { hasMember, isPrimitive, typeOf } from './types';

const { SyntaxKind, TypeFlags } = ts;
const DIVIDES = /^(\/|%|\*\*)=?$/;
const MAX_STEPS = 8;

/** Whether the language itself may throw at this node. That a value is there, no type proves. */
export function mayFail(node: ts.Node, file: FileContext): boolean {
  if (ts.isIdentifier(node)) return mayBeUndeclared(node, file);
  if (isAccess(node))
    // The object may be frozen.
    return isWritten(node) || (!node.questionDotToken && !isMadeInSight(node.expression, file));
  if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node)) {
    const { parent } = node;
    const value = ts.isVariableDeclaration(parent) ? parent.initializer : undefined;
    return !value || !isMadeInSight(value, file);
  }
  if (ts.isForOfStatement(node) || ts.isSpreadElement(node))
    return !isMadeInSight(node.expression, file);
  if (ts.isTemplateSpan(node))
    return hasMember(typeOf(node.expression, file), TypeFlags.ESSymbolLike, file);
  if (isBinary(node, SyntaxKind.InKeyword)) return !isMadeInSight(node.right, file);
  if (ts.isBinaryExpression(node) && DIVIDES.test(node.operatorToken.getText()))
    return hasMember(typeOf(node.right, file), TypeFlags.BigIntLike, file);
  const isPattern = ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
  return (isPattern && isWritten(node)) || ts.isJsxOpeningLikeElement(node);
}

/** A global that only a `declare` promises: a bundler's constant, or something of another host. */
function mayBeUndeclared(name: ts.Identifier, file: FileContext): boolean {
  const { parent } = name;
  if (
    ts.isTypeOfExpression(parent) ||
    (ts.isPropertyAccessExpression(parent) && parent.name === name)
  )
    return false;
  const declaration = file.checker.getSymbolAtLocation(name)?.valueDeclaration;
  return (
    !!declaration &&
    ts.isVariableDeclaration(declaration) &&
    isAmbient(declaration) &&
    !isLanguage(declaration.getSourceFile(), file)
  );
}

/** Whether the code shows where the value was made, so that it has the members of its type. */
function isMadeInSight(value: ts.Expression, file: FileContext, steps = 0): boolean {
  const node = withoutTypes(value);
  if (ts.isCallExpression(node)) {
    const declared = file.checker.getResolvedSignature(node)?.declaration?.type;
    const isPlain =
      !!declared && (ts.isArrayTypeNode(declared) || isPrimitive(typeOf(declared, file), file));
    const isSure = isPlain && !/null|undefined|void/.test(declared.getText());
    return (
      isSure && !ts.isOptionalChain(node) && dispatchOf(node.expression, file).unseen === 'language'
    );
  }
  if (!ts.isIdentifier(node))
    return (
      ts.isLiteralExpression(node) ||
      ts.isTemplateExpression(node) ||
      ts.isArrayLiteralExpression(node) ||
      ts.isObjectLiteralExpression(node) ||
      ts.isNewExpression(node) ||
      node.kind === SyntaxKind.ThisKeyword
    );
  const origin = originOf(node, file);
  if (!origin || steps >= MAX_STEPS) return false;
  const source = origin.getSourceFile();
  if (file.program.isSourceFileDefaultLibrary(source) || file.spellings.isLibrary(source))
    return true;
  if (!ts.isVariableDeclaration(origin))
    return (
      isFunction(origin) ||
      ts.isClassLike(origin) ||
      ts.isEnumDeclaration(origin) ||
      ts.isSourceFile(origin)
    );
  const { initializer } = origin;
  return (
    !!initializer &&
    isConst(origin) &&
    isMadeInSight(initializer, file.contextOf(source), steps + 1)
  );
}
