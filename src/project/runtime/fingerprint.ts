import { createHash } from 'node:crypto';
import { ts } from 'ts-morph';

const LAYOUT = new Set([';', ',', '(', ')', '|', '&']);

/** Equal for two files that only a formatter sets apart. A comment counts as an edit. */
export function fingerprintOf(file: ts.SourceFile): string {
  const code: string[] = [];
  const comments = new Map<number, string>();
  const noteComment = (start: number, end: number): void =>
    void comments.set(start, file.text.slice(start, end).replace(/^\s*\*(?!\/)|\s/gm, ''));

  const visit = (node: ts.Node): void => {
    const children = node.getChildren(file).filter((child) => !ts.isJSDoc(child));
    if (children.length === 0) {
      ts.forEachTrailingCommentRange(file.text, node.pos, noteComment);
      ts.forEachLeadingCommentRange(file.text, node.pos, noteComment);
      const word = ts.isStringLiteral(node) ? JSON.stringify(node.text) : node.getText(file);
      if (word !== '' && !isLayout(node, word)) code.push(word);
    } else if (ts.isNamedExports(node)) {
      const start = code.length;
      children.forEach(visit);
      code.push(...code.splice(start).sort());
    } else if (ts.isBlock(node) && ts.isIfStatement(node.parent) && node.statements.length === 1) {
      const start = code.length;
      children.forEach(visit);
      code.push(...code.splice(start).slice(1, -1));
    } else if (isOnlyGrouping(node)) {
      children.forEach(visit);
    } else {
      code.push(ts.isUnionTypeNode(node) ? '(|' : '(');
      children.forEach(visit);
      code.push(')');
    }
  };
  visit(file);
  const content = JSON.stringify([code, [...comments.values()]]);
  return createHash('sha256').update(content).digest('hex').slice(0, 16);
}

/** The tree's shape still tells what these tokens mean, except where one is an operator. */
function isLayout(token: ts.Node, word: string): boolean {
  return LAYOUT.has(word) && !ts.isBinaryExpression(token.parent);
}

function isOnlyGrouping(node: ts.Node): boolean {
  return (
    node.kind === ts.SyntaxKind.SyntaxList ||
    ts.isParenthesizedExpression(node) ||
    ts.isParenthesizedTypeNode(node)
  );
}
