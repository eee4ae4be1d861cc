import { ts } from 'ts-morph';
import { walk } from '../code/nodes';

export { firstIndex, nodesAt, rangeOf, walk } from '../code/nodes';

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  const isInRange = outer.pos <= inner.pos && inner.end <= outer.end;
  return isInRange && outer.getSourceFile().fileName === inner.getSourceFile().fileName;
}

export function within(nodes: readonly ts.Node[], inner: ts.Node): boolean {
  return nodes.some((node) => contains(node, inner));
}

/** As `walk`, but only what runs in the same call as the roots: not the functions inside them. */
export function walkOwn(roots: readonly ts.Node[], visit: (node: ts.Node) => boolean | void): void {
  walk(roots, (node) => {
    if (visit(node) === false) return false;
    if (!isFunction(node)) return true;
    if (node.name && ts.isComputedPropertyName(node.name)) walkOwn([node.name], visit);
    return false;
  });
}

export function someOwn(roots: readonly ts.Node[], test: (node: ts.Node) => boolean): boolean {
  let found = false;
  walkOwn(roots, (node) => !(found ||= test(node)));
  return found;
}

export function count(roots: readonly ts.Node[], test: (node: ts.Node) => boolean): number {
  let total = 0;
  walk(roots, (node) => {
    if (test(node)) total++;
  });
  return total;
}

export function isFunction(node: ts.Node): node is ts.FunctionLikeDeclaration {
  return ts.isFunctionLike(node) && 'body' in node && node.body !== undefined;
}

/** The function, class field, static block or file whose code a node is part of. */
export function ownerOf(node: ts.Node): ts.Node {
  const isOwner = (at: ts.Node): boolean =>
    isFunction(at) || ts.isPropertyDeclaration(at) || ts.isClassStaticBlockDeclaration(at);
  return ts.findAncestor(node.parent, isOwner) ?? node.getSourceFile();
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && !!ts.getModifiers(node)?.some((each) => each.kind === kind);
}

export function withoutParentheses(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node) ? withoutParentheses(node.expression) : node;
}

export function withParentheses(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node.parent) ? withParentheses(node.parent) : node;
}

/** Without parentheses and `!`. */
export function bare(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)
    ? bare(node.expression)
    : node;
}

/** Without anything that only the compiler sees. */
export function withoutTypes(node: ts.Expression): ts.Expression {
  return isTransparent(node) ? withoutTypes(node.expression) : node;
}

/** The inverse of `withoutTypes`: the largest expression that is this one at run time. */
export function withWrappers(node: ts.Node): ts.Node {
  return isTransparent(node.parent) && node.parent.expression === node
    ? withWrappers(node.parent)
    : node;
}

function isTransparent(node: ts.Node): node is ts.Node & { readonly expression: ts.Expression } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

export function isBinary(
  node: ts.Node,
  ...operators: ts.SyntaxKind[]
): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && operators.includes(node.operatorToken.kind);
}

export function isNot(node: ts.Node): node is ts.PrefixUnaryExpression {
  return ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken;
}

export function isAccess(node: ts.Node): node is ts.AccessExpression {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function statementsOf(node: ts.Statement | undefined): readonly ts.Statement[] {
  if (!node) return [];
  return ts.isBlock(node) ? node.statements : [node];
}

/** The list that a statement is in. Undefined for the unbraced body of an `if` or a loop. */
export function siblingsOf(node: ts.Statement): readonly ts.Statement[] | undefined {
  const { parent } = node;
  const isList =
    ts.isBlock(parent) ||
    ts.isSourceFile(parent) ||
    ts.isModuleBlock(parent) ||
    ts.isCaseOrDefaultClause(parent);
  return isList ? parent.statements : undefined;
}

export function statementsBefore(node: ts.Statement): readonly ts.Statement[] {
  const siblings = siblingsOf(node) ?? [node];
  return siblings.slice(0, siblings.indexOf(node));
}

export function statementsAfter(node: ts.Statement): readonly ts.Statement[] {
  const siblings = siblingsOf(node) ?? [node];
  return siblings.slice(siblings.indexOf(node) + 1);
}

/** Whether two pieces of code are the same tokens. */
export function sameCode(a: ts.Node, b: ts.Node): boolean {
  if (a.kind !== b.kind) return false;
  const [left, right] = [a, b].map((node) =>
    node.getChildren().filter((c) => c.kind !== ts.SyntaxKind.SemicolonToken && !ts.isJSDoc(c)),
  );
  if (left.length !== right.length) return false;
  if (left.length === 0) return a.getText() === b.getText();
  return left.every((child, index) => sameCode(child, right[index]));
}
