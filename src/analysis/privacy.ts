import { ts } from 'ts-morph';
import { declarationOf, isAssignableElsewhere, isLoop, usesOf, writesTo } from './bindings';
import type { FileContext } from './context';
import { dispatchOf } from './dispatch';
import { isReference, rootOf } from './references';
import { contains, isAccess, isFunction, ownerOf, withoutTypes, withWrappers } from './tree';
import { isPrimitive, typeOf } from './types';

// What one call of a function has to itself, so that no other code can tell when it changes.

export interface Frame {
  /** The function that is running, or the class that is being constructed. */
  readonly home: ts.Node;
  /** The offset from which it has run without a pause. Other code may hold a closure made before. */
  readonly since: number;
}

const MAKES_A_COPY =
  /^(map|filter|slice|concat|flat|flatMap|split|from|of|keys|values|entries|to[A-Z]\w+)$/;

export function isPrivateVariable(name: ts.Identifier, frame: Frame, file: FileContext): boolean {
  const declaration = declarationOf(name, file);
  if (declaration?.getSourceFile() !== file.source || !contains(frame.home, declaration))
    return false;
  if (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) return false;
  const owner = ownerOf(declaration);
  const isOutOfHand = (use: ts.Node): boolean =>
    ts.isExportSpecifier(use.parent) ||
    (ownerOf(use) !== owner && mayPrecede(use, declaration, frame));
  return !isAssignableElsewhere(name, file) && !usesOf(name, file).some(isOutOfHand);
}

/** Whether code at `use` may have run, or have been made into a closure, before the frame paused. */
function mayPrecede(use: ts.Node, declaration: ts.Node, { since }: Frame): boolean {
  if (declaration.pos >= since) return false;
  const runsEarly = (at: ts.Node): boolean | 'quit' =>
    contains(at, declaration)
      ? 'quit'
      : ts.isFunctionDeclaration(at) || (isLoop(at) && at.pos < since);
  return use.pos < since || !!ts.findAncestor(use, runsEarly);
}

/** An object that the frame made, and has shown to nobody. */
export function isFreshObject(value: ts.Expression, frame: Frame, file: FileContext): boolean {
  const node = withoutTypes(value);
  if (node.kind === ts.SyntaxKind.ThisKeyword) return ts.isClassLike(frame.home);
  if (!ts.isIdentifier(node)) return makesObject(node, file);
  const declaration = declarationOf(node, file);
  if (!declaration || !ts.isVariableDeclaration(declaration)) return false;
  if (ts.isCatchClause(declaration.parent)) return true;
  const isShown = (use: ts.Node): boolean => {
    const whole = withWrappers(use);
    const isReceiver = isAccess(whole.parent) && whole.parent.expression === whole;
    return !isReceiver && mayPrecede(use, declaration, frame);
  };
  return (
    !!declaration.initializer &&
    makesObject(withoutTypes(declaration.initializer), file) &&
    isPrivateVariable(node, frame, file) &&
    writesTo(node, file).length === 0 &&
    !usesOf(node, file).some(isShown)
  );
}

function makesObject(node: ts.Expression, file: FileContext): boolean {
  if (ts.isArrayLiteralExpression(node)) return true;
  if (ts.isObjectLiteralExpression(node))
    return !node.properties.some(
      (each) => ts.isAccessor(each) || each.name?.getText() === '__proto__',
    );
  if (!ts.isCallOrNewExpression(node)) return false;
  const { expression: callee } = node;
  const makes = ts.isNewExpression(node)
    ? callee.getText() !== 'Proxy'
    : ts.isPropertyAccessExpression(callee) && MAKES_A_COPY.test(callee.name.text);
  return makes && dispatchOf(callee, file).unseen === 'language';
}

/** A primitive, or a value that the frame worked out itself and did not take from shared state. */
export function isOwnValue(value: ts.Expression, frame: Frame, file: FileContext): boolean {
  const node = withoutTypes(value);
  if (!isReference(node) || isPrimitive(typeOf(node, file), file)) return true;
  const root = rootOf(node);
  if (!ts.isIdentifier(root) || !isPrivateVariable(root, frame, file)) return false;
  const declaration = declarationOf(root, file);
  if (!declaration || isFunction(declaration)) return true;
  if (!ts.isVariableDeclaration(declaration)) return false;
  return !declaration.initializer || !isReference(declaration.initializer);
}
