import { ts } from 'ts-morph';
import { nodesAt } from './nodes';

const { CloseBraceToken, SemicolonToken, EndOfFileToken } = ts.SyntaxKind;

/** Whether new text at an offset opens a statement with a parenthesis, which the line above would take as a call. */
export function runsOn(
  printed: string,
  source: ts.SourceFile,
  start: number,
  hasSemicolons: boolean,
): boolean {
  if (!/^(\s|\/\/.*|\/\*[^]*?\*\/)*\(/.test(printed)) return false;
  const statement = nodesAt(source, start).findLast(ts.isStatement);
  if (statement?.getStart() !== start) return false;
  const { statements } = statement.parent as Partial<ts.Block>;
  const previous = statements?.[statements.indexOf(statement) - 1];
  if (!previous || previous.getText().endsWith(';')) return false;
  // Another edit may take away a brace that ends the line above.
  if (!hasSemicolons) return true;
  // The closing brace of a block ends a statement. That of an object or an arrow does not.
  const block = previous.getLastToken()?.parent;
  const endsWithBlock = !!block && (ts.isBlock(block) || ts.isCaseBlock(block));
  return !endsWithBlock || ts.isExpression(block.parent);
}

/** What could follow a closing brace may run on into a statement that has no semicolon. */
export function needsSemicolon(printed: string, text: string, end: number): boolean {
  if (/[;}]$/.test(printed)) return false;
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, text, undefined, end);
  const next = scanner.scan();
  if ([CloseBraceToken, SemicolonToken, EndOfFileToken].includes(next)) return false;
  return !scanner.hasPrecedingLineBreak() || /^[([`+\-/<]/.test(scanner.getTokenText());
}

/** Whether a statement of a list ends at this offset with a brace. */
export function closesStatement(source: ts.SourceFile, end: number): boolean {
  if (source.text[end - 1] !== '}') return false;
  return nodesAt(source, end - 1).some(
    (node) => node.end === end && ts.isStatement(node) && 'statements' in node.parent,
  );
}
