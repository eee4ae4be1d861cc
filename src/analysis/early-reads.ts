import { ts } from 'ts-morph';
import { declarationOf, isAmbient, isImport, isParameter, isVar } from './bindings';
import type { FileContext } from './context';
import { isPlainObject } from './getters';
import { contains, withoutTypes } from './tree';

/**
 * Whether a reference may be read sooner than the code did, or on a path where it did not. Any
 * object that was made elsewhere may be a proxy that counts its reads, as reactive state does.
 */
export function isSafeToReadEarly(reference: ts.Expression, file: FileContext): boolean {
  const node = withoutTypes(reference);
  if (ts.isIdentifier(node)) return isInitialised(node, file);
  return (
    ts.isPropertyAccessExpression(node) &&
    isPlainObject(node.expression, file) &&
    isSafeToReadEarly(node.expression, file)
  );
}

/** Whether reading a variable here cannot throw. */
function isInitialised(name: ts.Identifier, file: FileContext): boolean {
  const declaration = declarationOf(name, file);
  // A global may not exist, and an import in a cycle may not yet.
  if (!declaration || isAmbient(declaration) || isImport(declaration)) return false;
  if (declaration.getSourceFile() !== file.source) return false;
  const whole = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  if (whole.end > name.pos) return false;
  if (isParameter(declaration) || isVar(declaration)) return true;
  const clause = ts.findAncestor(whole, ts.isStatement)?.parent;
  if (clause && ts.isCaseOrDefaultClause(clause) && !contains(clause, name)) return false;
  // A function that is declared beside the variable can be called before it.
  const outermost = ts.findAncestor(name, ({ parent }) => contains(parent, declaration));
  return !outermost || !ts.isFunctionDeclaration(outermost);
}
