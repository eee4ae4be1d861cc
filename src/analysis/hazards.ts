import { ts } from 'ts-morph';
import { isAmbient, isConst, isWritten, originOf } from './bindings';
import type { FileContext } from './context';
import { dispatchOf, isLanguage } from './dispatch';
import { isAccess, isBinary, isFunction, withoutTypes } from './tree';
import { hasMember, isPrimitive, typeOf } from './types';

const { SyntaxKind, TypeFlags } = ts;
const COMPUTES = /^([-+*/%&|^]|\*\*|<<|>>>?)=?$/;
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
  if (isComputation(node) && !joinsText(node, file))
    return [node.left, node.right].some((each) => mayBeBigInt(each, file));
  if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.PlusToken)
    return mayBeBigInt(node.operand, file);
  const isPattern = ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
  return (isPattern && isWritten(node)) || ts.isJsxOpeningLikeElement(node);
}

function isComputation(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && COMPUTES.test(node.operatorToken.getText());
}

function joinsText({ left, right }: ts.BinaryExpression, file: FileContext): boolean {
  return [left, right].some((each) => typeOf(each, file).flags & TypeFlags.StringLike);
}

/** A database driver gives a BigInt where its type says `number`, and that does not mix with one. */
export function mayBeBigInt(value: ts.Expression, file: FileContext, steps = 0): boolean {
  const node = withoutTypes(value);
  if (hasMember(typeOf(node, file), TypeFlags.BigIntLike, file)) return true;
  if (!hasMember(typeOf(node, file), TypeFlags.NumberLike | TypeFlags.Any, file)) return false;
  if (isComputation(node))
    return [node.left, node.right].every((each) => mayBeBigInt(each, file, steps));
  if (ts.isPrefixUnaryExpression(node)) return mayBeBigInt(node.operand, file, steps);
  if (ts.isPropertyAccessExpression(node)) return node.name.text !== 'length';
  const origin = ts.isIdentifier(node) ? originOf(node, file) : undefined;
  const held = origin && ts.isVariableDeclaration(origin) && isConst(origin) && origin.initializer;
  if (!held || steps >= MAX_STEPS) return !isMadeInSight(node, file);
  return mayBeBigInt(held, file.contextOf(origin.getSourceFile()), steps + 1);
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
export function isMadeInSight(value: ts.Expression, file: FileContext, steps = 0): boolean {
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
