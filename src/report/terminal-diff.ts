import { createColors } from 'picocolors';
import type { FileUpdate } from '../plan/plan';
import { passagesOf } from './compare/update';
import { markWords, type MarkedLine, type Span } from './compare/words';
import { columnsOf, wrap } from './wrap';

type Sign = ' ' | '-' | '+';

const LEAST_TEXT_WIDTH = 8;

/** The changed lines in context, without the file's name. No line is wider than `width`. */
export function terminalDiff(
  update: FileUpdate,
  { width, colour }: { width: number; colour: boolean },
): string[] {
  const colours = createColors(colour);
  const passages = passagesOf(update);
  const last = passages.at(-1)?.at(-1);
  const digits = String(
    Math.max(last?.before.at(-1)?.number ?? 0, last?.after.at(-1)?.number ?? 0),
  ).length;
  const textWidth = Math.max(width - digits - 3, LEAST_TEXT_WIDTH);

  const draw = (sign: Sign, { number, spans }: MarkedLine): string[] => {
    const tint = { ' ': String, '-': colours.red, '+': colours.green }[sign];
    return wrap(spans, textWidth).flatMap((row, index) => {
      const label = colours.dim((index === 0 ? String(number) : '').padStart(digits));
      const text = row.map(({ text, marked }) => (marked ? colours.inverse(text) : text)).join('');
      const line = `${label} ${tint(`${sign} ${text}`)}`.trimEnd();
      const carets = colour ? '' : caretsUnder(row);
      return carets ? [line, ' '.repeat(digits + 3) + carets] : [line];
    });
  };

  return passages.flatMap((passage, index) => [
    ...(index === 0 ? [] : [colours.dim('⋮'.padStart(digits))]),
    ...passage.flatMap((block) => {
      const { before, after } = markWords(block);
      return [
        ...(block.changed ? before : []).flatMap((line) => draw('-', line)),
        ...after.flatMap((line) => draw(block.changed ? '+' : ' ', line)),
      ];
    }),
  ]);
}

/** Marks changed words without colour. A row that is new throughout has its sign to say so. */
function caretsUnder(row: readonly Span[]): string {
  if (row.every(({ text, marked }) => marked || text.trim() === '')) return '';
  return row
    .map(({ text, marked }) => (marked ? '^' : ' ').repeat(columnsOf(text)))
    .join('')
    .trimEnd();
}
