import { ts } from 'ts-morph';
import {
  isAmbient,
  isConst,
  isMemberName,
  isParameter,
  isVar,
  isWritten,
  originOf,
} from './bindings';
import type { FileContext } from './context';
import { dispatchOf, isLanguage } from './dispatch';
import { circularImports } from './import-cycles';
import { convertedBy } from './other-code';
import { contains, isAccess, isBinary, isFunction, ownerOf, walk, withoutTypes } from './tree';
import { hasMember, isPrimitive, typeOf } from './types';

const { SyntaxKind, TypeFlags } = ts;
const COMPUTES = /^([-+*/%&|^]|\*\*|<<|>>>?)=?$/;
const MAX_STEPS = 8;

/** Whether the language itself may throw at this node. That a value is there, no type proves. */
export function mayFail(node: ts.Node, file: FileContext): boolean {
  if (ts.isIdentifier(node)) return mayBeUndeclared(node, file) || mayBeUnset(node, file);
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
  if (convertedBy(node).some((each) => !isSurelyPrimitive(each, file))) return true;
  if (isBinary(node, SyntaxKind.InKeyword)) return !isMadeInSight(node.right, file);
  if (isComputation(node) && !joinsText(node, file))
    return [node.left, node.right].some((each) => mayBeBigInt(each, file));
  if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.PlusToken)
    return mayBeBigInt(node.operand, file);
  const isPattern = ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
  return (isPattern && isWritten(node)) || ts.isJsxOpeningLikeElement(node);
}

/** Parsed data may be `{ "toString": 1 }` where its type says `string`, and that cannot be converted. */
function isSurelyPrimitive(value: ts.Expression, file: FileContext, steps = 0): boolean {
  const node = withoutTypes(value);
  const type = typeOf(node, file);
  if (!isPrimitive(type, file) || hasMember(type, TypeFlags.ESSymbolLike, file)) return false;
  if (convertedBy(node).length > 0) return true;
  if (ts.isPropertyAccessExpression(node) && node.name.text === 'length')
    return isMadeInSight(node.expression, file);
  const origin = ts.isIdentifier(node) ? originOf(node, file) : undefined;
  const held = origin && ts.isVariableDeclaration(origin) && isConst(origin) && origin.initializer;
  if (!held || steps >= MAX_STEPS) return isMadeInSight(node, file);
  return isSurelyPrimitive(held, file.contextOf(origin.getSourceFile()), steps + 1);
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

/** A `const`, a `let` or a class throws if it is read before its declaration has run. */
function mayBeUnset(name: ts.Identifier, file: FileContext): boolean {
  const origin = isMemberName(name) ? undefined : originOf(name, file);
  if (!origin || isAmbient(origin) || isParameter(origin) || isVar(origin)) return false;
  const isLexical =
    ts.isVariableDeclaration(origin) ||
    ts.isBindingElement(origin) ||
    ts.isClassDeclaration(origin);
  const scope = ownerOf(origin);
  const home = origin.getSourceFile();
  if (!isLexical || scope === ownerOf(name) || file.spellings.isLibrary(home)) return false;
  const isInCycle = (): boolean => scope === home && circularImports(home, file.program).length > 0;
  if (home !== name.getSourceFile()) return isInCycle();
  const statement = ts.findAncestor(origin, ts.isStatement) ?? origin;
  const outermost = ts.findAncestor(name, ({ parent }) => contains(parent, statement));
  const existsEarly = name.pos < origin.end || (!!outermost && ts.isFunctionDeclaration(outermost));
  return existsEarly && (runsCodeBefore(origin, file) || isInCycle());
}

function runsCodeBefore(declaration: ts.Declaration, file: FileContext): boolean {
  const scope = ownerOf(declaration);
  let found = false;
  walk([scope], (node) => {
    if (found || node.pos >= declaration.end || (isFunction(node) && node !== scope)) return false;
    if (!ts.isCallOrNewExpression(node)) return true;
    const isGivenCode = node.arguments?.some(
      (each) => typeOf(each, file).getCallSignatures().length > 0,
    );
    found = isGivenCode || dispatchOf(node.expression, file).unseen !== 'language';
    return true;
  });
  return found;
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
