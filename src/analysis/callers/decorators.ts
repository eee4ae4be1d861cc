import { ts } from 'ts-morph';
import { originOf } from '../bindings';
import { isAccess, isFunction, walk, withoutTypes } from '../tree';
import type { CallerContext } from './context';
import { listsMembers } from './dependency-code';
import { isOwn } from './members';
import { decoratorName, decoratorsOf } from './own-signature';

const GETS_AT_METHODS = /^(prototype|Proxy|addInitializer|getPrototypeOf|setPrototypeOf)$/;

/**
 * The name of a class decorator that can get at the class's methods. One that only registers the
 * class, or puts metadata on it, cannot.
 */
export function wrappingDecoratorOf(
  holder: ts.ClassLikeDeclaration,
  context: CallerContext,
): string | undefined {
  const found = decoratorsOf(holder).find(({ expression }) =>
    getsAtMethods(ts.isCallExpression(expression) ? expression.expression : expression, context),
  );
  return found && decoratorName(found);
}

function getsAtMethods(decorator: ts.Expression, { checker, repository }: CallerContext): boolean {
  const code = new Set<ts.Node>([decorator]);
  let found = false;
  for (const each of code) {
    walk([each], (node) => {
      if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return false;
      if (ts.isClassLike(node) && node.heritageClauses) found = true;
      if (!ts.isIdentifier(node)) return !found;
      found ||= GETS_AT_METHODS.test(node.text);
      const declaration = valueBehind(node, checker);
      if (!declaration) return !found;
      if (!isOwn(declaration)) found ||= listsMembers(declaration, repository);
      else if (holdsCode(declaration)) code.add(declaration);
      return !found;
    });
    if (found) break;
  }
  return found;
}

function valueBehind(name: ts.Identifier, checker: ts.TypeChecker): ts.Declaration | undefined {
  const declaration = originOf(name, { checker });
  return declaration && ts.isShorthandPropertyAssignment(declaration)
    ? originOf(declaration.name, { checker })
    : declaration;
}

/** A function, what a call makes, or another name for either. */
function holdsCode(declaration: ts.Declaration): boolean {
  const value = ts.hasOnlyExpressionInitializer(declaration) && declaration.initializer;
  const node = value ? withoutTypes(value) : declaration;
  return isFunction(node) || ts.isCallExpression(node) || ts.isIdentifier(node) || isAccess(node);
}
