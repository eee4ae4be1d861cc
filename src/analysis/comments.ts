import { ts } from 'ts-morph';
import { literalsIn } from '../code/nodes';
import type { Range } from '../edit/hunks';

export function commentsIn(source: ts.SourceFile, range: Range): Range[] {
  const text = source.text.slice(range.start, range.end);
  if (!text.includes('//') && !text.includes('/*')) return [];
  const comments: Range[] = [];
  let start = range.start;
  for (const stop of [...literalsIn(source, range), { start: range.end, end: range.end }]) {
    const gap = source.text.slice(start, Math.max(start, stop.start));
    for (const { 0: comment, index } of gap.matchAll(/\/\/.*|\/\*[^]*?\*\//g)) {
      comments.push({ start: start + index, end: start + index + comment.length });
    }
    start = Math.max(start, stop.end);
  }
  return comments;
}

/** A comment that a tool applies to the line that it is on, or to the next. */
export function isLineDirective(comment: string): boolean {
  return /@ts-(ignore|expect-error)|(es|ts|ox)lint[-:]disable-(next-)?line|(biome|prettier)-ignore|(istanbul|[cv]8) ignore/.test(
    comment,
  );
}

/** Whether the line above an offset switches the compiler off for that offset's line. */
export function followsCompilerDirective(source: ts.SourceFile, offset: number): boolean {
  const { line } = source.getLineAndCharacterOfPosition(offset);
  const starts = source.getLineStarts();
  return (
    line > 0 && /@ts-(ignore|expect-error)/.test(source.text.slice(starts[line - 1], starts[line]))
  );
}

export function isFileIgnored(source: ts.SourceFile): boolean {
  return ignoreComments(source).some(({ file }) => file);
}

/** Whether `// adtshift-ignore` stands before a node, or before anything that holds it. */
export function isIgnored(node: ts.Node): boolean {
  const comments = ignoreComments(node.getSourceFile());
  if (comments.length === 0) return false;
  const isProtected = (at: ts.Node): boolean =>
    !ts.isSourceFile(at) && comments.some(({ start }) => at.pos <= start && start < at.getStart());
  return comments.some(({ file }) => file) || ts.findAncestor(node, isProtected) !== undefined;
}

/** Whether a range holds the start of code that `// adtshift-ignore` protects. */
export function holdsIgnoreComment(source: ts.SourceFile, range: Range): boolean {
  return ignoreComments(source).some(({ start }) => range.start <= start && start < range.end);
}

interface IgnoreComment {
  readonly start: number;
  readonly file: boolean;
}

const ignoreCommentsByFile = new WeakMap<ts.SourceFile, readonly IgnoreComment[]>();

function ignoreComments(source: ts.SourceFile): readonly IgnoreComment[] {
  let found = ignoreCommentsByFile.get(source);
  if (!found) {
    const all = source.text.includes('adtshift-ignore')
      ? commentsIn(source, { start: 0, end: source.end })
      : [];
    found = all.flatMap(({ start, end }) => {
      const match = /^\/[/*][\s*]*adtshift-ignore(-file)?(?![\w-])/.exec(
        source.text.slice(start, end),
      );
      return match ? [{ start, file: match[1] !== undefined }] : [];
    });
    ignoreCommentsByFile.set(source, found);
  }
  return found;
}
