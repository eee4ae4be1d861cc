import { joinSpans, type Span } from './compare/words';

const TAB = '    ';
const CLUSTER = /\p{RI}{2}|\P{M}(?:\p{M}|\p{EMod}|\u200d\p{Emoji})*|\p{M}+/gu;
const WIDE =
  /\p{EPres}|\ufe0f|[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;

/** How many terminal columns the text takes. */
export function columnsOf(text: string): number {
  return clustersOf(text).reduce((sum, cluster) => sum + (WIDE.test(cluster) ? 2 : 1), 0);
}

/** Cuts a line into rows of at most `width` columns, after a space where there is one. */
export function wrap(spans: readonly Span[], width: number): Span[][] {
  const rows: Span[][] = [];
  let row: Span[] = [];
  let used = 0;
  for (const { text, marked } of spans) {
    for (const cluster of clustersOf(text.replaceAll('\t', TAB))) {
      const columns = columnsOf(cluster);
      if (used + columns > width) {
        const afterSpace = row.findLastIndex((cell) => cell.text === ' ') + 1;
        const rest = afterSpace > row.length / 2 ? row.splice(afterSpace) : [];
        rows.push(row);
        row = rest;
        used = rest.reduce((sum, cell) => sum + columnsOf(cell.text), 0);
      }
      row.push({ text: cluster, marked });
      used += columns;
    }
  }
  return [...rows, row].map(joinSpans);
}

function clustersOf(text: string): string[] {
  return text.match(CLUSTER) ?? [];
}
