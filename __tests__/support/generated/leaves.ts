import ts from 'typescript';

function leaves(node: ts.Node | undefined): boolean {
  if (!node) return false;
  if (ts.isBlock(node) || ts.isSourceFile(node)) return node.statements.some(leaves);
  if (ts.isIfStatement(node)) return leaves(node.thenStatement) && leaves(node.elseStatement);
  if (ts.isTryStatement(node)) return leaves(node.tryBlock) && leaves(node.catchClause?.block);
  return [ts.isReturnStatement, ts.isThrowStatement, ts.isBreakOrContinueStatement].some((is) =>
    is(node),
  );
}

/** Whether anything written after these statements would be dead code. */
export const alwaysLeaves = (lines: string[]) =>
  leaves(ts.createSourceFile('lines.ts', lines.join('\n'), ts.ScriptTarget.Latest));
