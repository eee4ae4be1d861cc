import { ts } from 'ts-morph';
import { mentionsNamed } from '../../analysis/mentions';
import { isBinary, withWrappers } from '../../analysis/tree';
import { isExported, isReachable } from './exposure';
import type { ProgramContext } from './program';
import { accessOf, declarationsBehind } from './symbols';

/**
 * Whether following the project's code finds every place that can throw an instance of a class: no
 * user of the package can make one, and the project makes one only to throw or return it at once.
 */
export function isOnlyThrownInSight(
  declaration: ts.ClassDeclaration,
  context: ProgramContext,
): boolean {
  const { program, checker } = context;
  const { name } = declaration;
  const source = declaration.getSourceFile();
  if (!name) return false;
  if (isExported(declaration, checker)) {
    if (isReachable(declaration, context) !== false) return false;
    context.requireUsersOf([name.text], source);
  }
  return mentionsNamed(name.text, program).every((mention) => {
    if (mention === name || !declarationsBehind(mention, checker).includes(declaration))
      return true;
    const { parent } = accessOf(mention) ?? mention;
    if (ts.isImportOrExportSpecifier(parent)) return !parent.propertyName;
    if (ts.isExpressionWithTypeArguments(parent)) {
      const heir = parent.parent.parent;
      return ts.isClassDeclaration(heir) && isOnlyThrownInSight(heir, context);
    }
    if (!ts.isNewExpression(parent))
      return (
        ts.isTypeNode(parent) ||
        ts.isPropertyAccessExpression(parent) ||
        isBinary(parent, ts.SyntaxKind.InstanceOfKeyword) ||
        isAssertion(parent)
      );
    const user = withWrappers(parent).parent;
    return (
      ts.isThrowStatement(user) ||
      (ts.isCallExpression(user) && context.fileOf(user).spellings.isHarmless(user.expression))
    );
  });
}

/** `expect(…).toThrow(OutOfStock)` */
function isAssertion(node: ts.Node): boolean {
  return (
    ts.isCallExpression(node) &&
    /(toThrow(Error)?|toBeInstanceOf|\.throws|\.rejects)$/.test(node.expression.getText())
  );
}
