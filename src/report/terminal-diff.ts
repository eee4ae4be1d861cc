import { createColors } from 'picocolors';
import type { FileUpdate } from '../plan/plan';
import { passagesOf } from './compare/update';
import { markWords, type MarkedLine, type Span } from './compare/words';
import { columnsOf, wrap } from './wrap';

type Sign = ' ' | '-' | '+';

const LEAST_TEXT_WIDTH = 8;

/** The changed lines in context, with their old and new numbers. No line is wider than `width`. */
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
  // The old number, the new one and the sign, each with a space after it.
  const gutter = 2 * digits + 4;
  const textWidth = Math.max(width - gutter, LEAST_TEXT_WIDTH);

  const draw = (sign: Sign, { number, spans }: MarkedLine, oldNumber?: number): string[] => {
    const numbers = [sign === '-' ? number : oldNumber, sign === '-' ? undefined : number];
    const tint = { ' ': String, '-': colours.red, '+': colours.green }[sign];
    return wrap(spans, textWidth).flatMap((row, index) => {
      const label = colours.dim(
        numbers.map((n) => String(index === 0 ? (n ?? '') : '').padStart(digits)).join(' '),
      );
      const text = row.map(({ text, marked }) => (marked ? colours.inverse(text) : text)).join('');
      const line = `${label} ${tint(`${sign} ${text}`)}`.trimEnd();
      const carets = colour ? '' : caretsUnder(row);
      return carets ? [line, ' '.repeat(gutter) + carets] : [line];
    });
  };

  return passages.flatMap((passage, index) => [
    ...(index === 0 ? [] : [colours.dim('⋮'.padStart(digits))]),
    ...passage.flatMap((block) => {
      const { before, after } = markWords(block);
      return [
        ...(block.changed ? before : []).flatMap((line) => draw('-', line)),
        ...after.flatMap((line, n) =>
          block.changed ? draw('+', line) : draw(' ', line, before[n].number),
        ),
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
