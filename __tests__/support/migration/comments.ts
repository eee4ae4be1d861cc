import ts from 'typescript';

const ABSENCE = /\b(null|undefined|Nothing)\b/g;

/** Indentation may move, and a JSDoc may come to call an absence None, so neither is compared. */
function commentsOf(file: ts.SourceFile) {
  const byStart = new Map<number, string>();
  const visit = (node: ts.Node) => {
    if (ts.isJsxText(node) || ts.isJSDoc(node)) return;
    const children = node.getChildren(file);
    children.forEach(visit);
    if (!ts.isToken(node)) return;
    const ranges = [
      ...(ts.getTrailingCommentRanges(file.text, node.pos) ?? []),
      ...(ts.getLeadingCommentRanges(file.text, node.pos) ?? []),
    ];
    for (const { pos, end } of ranges) {
      const text = file.text.slice(pos, end).replace(/\s+/g, ' ');
      byStart.set(pos, text.startsWith('/**') ? text.replace(ABSENCE, 'None') : text);
    }
  };
  visit(file);
  return [...byStart.values()];
}

export function lostComments(before: ts.SourceFile, after: ts.SourceFile) {
  const left = commentsOf(after);
  return commentsOf(before).filter((comment) => {
    const index = left.indexOf(comment);
    if (index >= 0) left.splice(index, 1);
    return index < 0;
  });
}
