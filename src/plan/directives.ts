import { ts } from 'ts-morph';
import { commentsIn, isLineDirective } from '../analysis/comments';
import { nodesAt } from '../analysis/tree';
import type { Printed } from '../code/layout';
import type { Range } from '../edit/hunks';

/** How far above an edit a comment such as `c8 ignore next 5` is looked for. */
const LINES_ABOVE = 12;

const COVERAGE = /(?:istanbul|[cv]8) ignore (next|if|else)\b(?: (\d+))?/;

/** Whether each comment that steers a tool would still apply to all the code that it applies to. */
export function keepsDirectives(source: ts.SourceFile, range: Range, printed: Printed): boolean {
  const { text } = source;
  const starts = source.getLineStarts();
  const lineOf = (offset: number): number => source.getLineAndCharacterOfPosition(offset).line;
  const [first, last] = [lineOf(range.start), lineOf(range.end)];
  const around = {
    start: starts[Math.max(0, first - LINES_ABOVE)],
    end: starts[last + 1] ?? text.length,
  };
  if (!isLineDirective(text.slice(around.start, around.end))) return true;

  // Every piece of the old text that is kept, with its line before and after.
  const printedLine = (at: number): number =>
    first + printed.text.slice(0, at).split('\n').length - 1;
  const copies = printed.copies
    .filter(({ origin, length }) => text.slice(origin, origin + length).trim() !== '')
    .map(({ at, origin }) => ({ from: lineOf(origin), to: printedLine(at) }));
  const after = { from: last, to: printedLine(printed.text.length) };
  const hasSuffix = /[^\s,;)\]}]/.test(text.slice(range.end, around.end));
  const kept = [...copies, ...(hasSuffix ? [after] : [])];
  const movedTo = (offset: number): number | undefined => {
    if (offset < range.start) return lineOf(offset);
    if (offset >= range.end) return after.to;
    const copy = printed.copies.find(
      ({ origin, length }) => origin <= offset && offset < origin + length,
    );
    return copy && printedLine(copy.at);
  };

  return commentsIn(source, around).every(({ start, end }) => {
    const comment = text.slice(start, end);
    if (!isLineDirective(comment)) return true;
    const [, branch, count = '1'] = COVERAGE.exec(comment) ?? [];
    const isInline =
      /disable-line/.test(comment) || /^[ \t]*[^\s}]/.test(text.slice(end, end + 80));
    const own = lineOf(end);
    const [from, to] = isInline ? [own, own] : [own + 1, own + Number(count)];
    if (to < first || from > last) return true;
    const place = movedTo(end - 1);
    if (place === undefined) return false;
    if (branch && branch !== 'next' && movedTo(nextToken(source, end)) === undefined) return false;
    const covered = kept.filter((piece) => from <= piece.from && piece.from <= to);
    const shift = place - own;
    const isCovered = (line: number): boolean => from + shift <= line && line <= to + shift;
    const isPrefixKept =
      from > first || text.slice(starts[first], range.start).trim() === '' || isCovered(first);
    return (
      isPrefixKept &&
      covered.every((piece) => isCovered(piece.to)) &&
      (covered.length > 0 || printedLine(printed.text.length) === first)
    );
  });
}

function nextToken(source: ts.SourceFile, offset: number): number {
  return nodesAt(source, offset).at(-1)?.getStart() ?? offset;
}
