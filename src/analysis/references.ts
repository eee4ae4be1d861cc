import { ts } from 'ts-morph';
import { declarationOf, isMemberName, isWritten } from './bindings';
import type { FileContext } from './context';
import { bare, isAccess, isBinary, ownerOf, walk, withoutTypes, withWrappers } from './tree';

/** A variable, `this`, or a path of properties from one: what can be read twice. */
export function isReference(expression: ts.Expression): boolean {
  const node = withoutTypes(expression);
  if (ts.isPropertyAccessExpression(node)) return isReference(node.expression);
  if (ts.isElementAccessExpression(node)) {
    return isReference(node.expression) && isKey(node.argumentExpression);
  }
  return ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword;
}

function isKey(expression: ts.Expression): boolean {
  const node = withoutTypes(expression);
  if (isBinary(node, ts.SyntaxKind.MinusToken, ts.SyntaxKind.PlusToken)) {
    return isKey(node.left) && isKey(node.right);
  }
  return ts.isLiteralExpression(node) || isReference(node);
}

/** Whether two expressions name the same place. `a?.b`, `a!.b` and `a.b` all do. */
export function sameReference(
  left: ts.Expression,
  right: ts.Expression,
  file: FileContext,
): boolean {
  const [a, b] = [bare(left), bare(right)];
  if (a.kind !== b.kind) return false;
  const same = (x: ts.Expression, y: ts.Expression): boolean =>
    sameReference(withoutTypes(x), withoutTypes(y), file);
  if (ts.isIdentifier(a) && ts.isIdentifier(b)) {
    return a.text === b.text && declarationOf(a, file) === declarationOf(b, file);
  }
  if (ts.isPropertyAccessExpression(a) && ts.isPropertyAccessExpression(b)) {
    return a.name.text === b.name.text && same(a.expression, b.expression);
  }
  if (ts.isElementAccessExpression(a) && ts.isElementAccessExpression(b)) {
    return same(a.expression, b.expression) && same(a.argumentExpression, b.argumentExpression);
  }
  if (ts.isBinaryExpression(a) && isBinary(b, a.operatorToken.kind)) {
    return isKey(a) && same(a.left, b.left) && same(a.right, b.right);
  }
  if (ts.isLiteralExpression(a) && ts.isLiteralExpression(b)) return a.text === b.text;
  return a.kind === ts.SyntaxKind.ThisKeyword && thisOwner(a) === thisOwner(b);
}

function thisOwner(node: ts.Node): ts.Node {
  const owner = ownerOf(node);
  return ts.isArrowFunction(owner) ? thisOwner(owner) : owner;
}

/** Where code mentions a reference, as a value or as the target of a write. */
export function mentionsOf(
  reference: ts.Expression,
  roots: readonly ts.Node[],
  file: FileContext,
): ts.Expression[] {
  const { kind } = bare(reference);
  const found: ts.Expression[] = [];
  walk(roots, (node) => {
    if (node.kind !== kind || (ts.isIdentifier(node) && isMemberName(node))) return true;
    if (!ts.isExpression(node) || !sameReference(reference, node, file)) return true;
    found.push(node);
    return false;
  });
  return found;
}

export function readsOf(
  reference: ts.Expression,
  roots: readonly ts.Node[],
  file: FileContext,
): ts.Expression[] {
  return mentionsOf(reference, roots, file).filter((mention) => !isWritten(mention));
}

/** The variables and the property reads that a reference is made of. */
export function partsOf(reference: ts.Expression): {
  variables: ts.Identifier[];
  accesses: ts.AccessExpression[];
} {
  const variables: ts.Identifier[] = [];
  const accesses: ts.AccessExpression[] = [];
  walk([reference], (node) => {
    if (ts.isIdentifier(node) && !isMemberName(node)) variables.push(node);
    if (isAccess(node)) accesses.push(node);
    return !ts.isTypeNode(node);
  });
  return { variables, accesses };
}

/** The `a` of `a.b[c]()`. */
export function rootOf(expression: ts.Expression): ts.Expression {
  const node = withoutTypes(expression);
  return isAccess(node) || ts.isCallExpression(node) ? rootOf(node.expression) : node;
}

/** The `b` of `a.b` and `a['b']`. */
export function propertyNameOf(node: ts.AccessExpression): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  const key = withoutTypes(node.argumentExpression);
  return ts.isStringLiteralLike(key) || ts.isNumericLiteral(key) ? key.text : undefined;
}

/** The `f` of `f()` and `a.f()`. */
export function calleeName({
  expression,
}: ts.CallExpression | ts.NewExpression): string | undefined {
  const callee = withoutTypes(expression);
  if (ts.isIdentifier(callee)) return callee.text;
  return isAccess(callee) ? propertyNameOf(callee) : undefined;
}

export function isCalled(expression: ts.Node): boolean {
  const node = withWrappers(expression);
  const { parent } = node;
  if (ts.isTaggedTemplateExpression(parent)) return parent.tag === node;
  if (ts.isExpressionWithTypeArguments(parent)) return isCalled(parent);
  return ts.isCallExpression(parent) && parent.expression === node;
}

export function isJsxTag({ parent }: ts.Node): boolean {
  return ts.isJsxOpeningLikeElement(parent) || ts.isJsxClosingElement(parent);
}
