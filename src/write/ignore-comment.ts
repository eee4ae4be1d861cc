import { ts } from 'ts-morph';
import type { Hunk } from '../edit/hunks';
import type { Location } from '../plan/plan';

const COMMENT = '// adtshift-ignore';

/** Comments that act on the very next line, and so must stay next to it. */
const NEXT_LINE_DIRECTIVE = /-next-line\b|@ts-(expect-error|ignore)\b|\b(biome|prettier)-ignore\b/;

/** The insertions that protect these sites: one above each outermost statement that holds one. */
export function ignoreComments(
  file: string,
  text: string,
  sites: readonly Pick<Location, 'line' | 'column'>[],
  why?: string,
): Hunk[] {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const holders = new Set(
    sites.map(({ line, column }) =>
      holderOf(source, source.getLineStarts()[line - 1] + column - 1),
    ),
  );
  return [...holders]
    .filter((holder) => !ts.findAncestor(holder.parent, (outer) => holders.has(outer)))
    .sort((a, b) => a.pos - b.pos)
    .map((holder) => commentAbove(holder, text, why ? `${COMMENT}: ${why}` : COMMENT));
}

/** The innermost statement or class member at `offset` that can take a comment line above it. */
function holderOf(source: ts.SourceFile, offset: number): ts.Node {
  const holders: ts.Node[] = [];
  const descend = (node: ts.Node): void => {
    if (offset < node.pos || offset >= node.end) return;
    if (isHolder(node)) holders.push(node);
    node.forEachChild(descend);
  };
  source.forEachChild(descend);

  const holder = holders.findLast((node, depth) => {
    if (depth === 0 || startsLine(node)) return true;
    // Mid-line, only a statement in a list is moved down, and not out of a one-line construct.
    return isListed(node) && lineStartOf(node) !== lineStartOf(holders[depth - 1]);
  });
  if (!holder) throw new Error(`no statement holds offset ${offset} of ${source.fileName}`);
  return holder;
}

function commentAbove(holder: ts.Node, text: string, mark: string): Hunk {
  const newline = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const indent = /^[ \t]*/.exec(leadOf(holder))?.[0] ?? '';
  if (!startsLine(holder)) {
    const end = holder.getStart();
    const start = text.slice(0, end).trimEnd().length;
    return { start, end, text: [newline, indent, mark, newline, indent].join('') };
  }
  let start = lineStartOf(holder);
  for (const comment of ts.getLeadingCommentRanges(text, holder.pos)?.toReversed() ?? []) {
    if (comment.pos >= start) continue;
    if (!NEXT_LINE_DIRECTIVE.test(text.slice(comment.pos, comment.end))) break;
    if (!text.startsWith(indent, comment.pos - indent.length)) break;
    start = comment.pos - indent.length;
  }
  return { start, end: start, text: indent + mark + newline };
}

function isHolder(node: ts.Node): boolean {
  if (ts.isClassLike(node.parent)) return ts.isClassElement(node);
  return ts.isStatement(node) && !ts.isBlock(node);
}

function isListed({ parent }: ts.Node): boolean {
  return 'statements' in parent || ts.isClassLike(parent);
}

function startsLine(node: ts.Node): boolean {
  return leadOf(node).trim() === '';
}

/** What stands before the node on its first line. */
function leadOf(node: ts.Node): string {
  return node.getSourceFile().text.slice(lineStartOf(node), node.getStart());
}

function lineStartOf(node: ts.Node): number {
  const start = node.getStart();
  return start - node.getSourceFile().getLineAndCharacterOfPosition(start).character;
}
