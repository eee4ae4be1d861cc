import { printable } from '../printable';
import { align } from './align';
import type { Block, Line } from './lines';

export interface Span {
  readonly text: string;
  readonly marked: boolean;
}

export interface MarkedLine {
  readonly number: number;
  /** Printable, without the line end. */
  readonly spans: readonly Span[];
}

const TOKEN =
  /[\p{L}\p{N}\p{M}_$]+|[=!<>&|?]+|\s+|\P{Emoji}|\p{Emoji}(?:\u200d\p{Emoji}|\p{M}|\p{EMod})*/gu;

/** Words are matched across the whole block, because a rewrite joins and splits lines. */
export function markWords(block: Block): { before: MarkedLine[]; after: MarkedLine[] } {
  if (!block.changed || block.before.length === 0 || block.after.length === 0) {
    const plain = ({ number, text }: Line): MarkedLine => ({
      number,
      spans: [{ text: shown(text), marked: false }],
    });
    return { before: block.before.map(plain), after: block.after.map(plain) };
  }

  const [before, after] = [block.before.map(tokensOf), block.after.map(tokensOf)];
  const pairs = align(before.flat().filter(isWord), after.flat().filter(isWord));
  return {
    before: mark(block.before, before, new Set(pairs.map(([index]) => index))),
    after: mark(block.after, after, new Set(pairs.map(([, index]) => index))),
  };
}

export function shown(line: string): string {
  return printable(line.replace(/\r?\n$/, ''));
}

function tokensOf({ text }: Line): string[] {
  return shown(text).match(TOKEN) ?? [];
}

function isWord(token: string): boolean {
  return token.trim() !== '';
}

function mark(lines: readonly Line[], tokens: string[][], common: Set<number>): MarkedLine[] {
  let word = 0;
  return lines.map(({ number }, line) => {
    const isNew = tokens[line].map((token) => isWord(token) && !common.has(word++));
    const spans = tokens[line].map((text, index) => ({
      text,
      marked: isWord(text) ? isNew[index] : Boolean(isNew[index - 1] && isNew[index + 1]),
    }));
    return { number, spans: joinSpans(spans) };
  });
}

export function joinSpans(spans: readonly Span[]): Span[] {
  const joined: { text: string; marked: boolean }[] = [];
  for (const { text, marked } of spans) {
    const last = joined.at(-1);
    if (last?.marked === marked) last.text += text;
    else joined.push({ text, marked });
  }
  return joined;
}
