import { align } from './align';

export interface Line {
  /** From 1. */
  readonly number: number;
  /** With its line end, if it has one. */
  readonly text: string;
}

/** Two runs of lines that face each other. */
export interface Block {
  readonly changed: boolean;
  readonly before: readonly Line[];
  readonly after: readonly Line[];
}

/** Changed lines that are close together, with the lines around them: a hunk of a unified diff. */
export type Passage = readonly Block[];

const CONTEXT = 3;

export function compareLines(before: string, after: string): Passage[] {
  const blocks = blocksOf(linesOf(before), linesOf(after));
  const passages: Block[][] = [[]];
  for (const [index, block] of blocks.entries()) {
    const passage = passages[passages.length - 1];
    const [isFirst, isLast] = [index === 0, index === blocks.length - 1];
    if (block.changed || (!isFirst && !isLast && block.before.length <= 2 * CONTEXT)) {
      passage.push(block);
      continue;
    }
    if (!isFirst) passage.push(sliceOf(block, 0, CONTEXT));
    if (!isLast) passages.push([sliceOf(block, -CONTEXT)]);
  }
  return passages.filter((passage) => passage.length > 0);
}

/** The passage's `@@` line. */
export function headerOf(passage: Passage): string {
  const range = (side: 'before' | 'after'): string => {
    const lines = passage.flatMap((block) => block[side]);
    return `${lines[0]?.number ?? 0},${lines.length}`;
  };
  return `@@ -${range('before')} +${range('after')} @@`;
}

/** The passage's lines as a unified diff has them, each with its own line end. */
export function signedLines(passage: Passage): string[] {
  const signed = (sign: string, lines: readonly Line[]): string[] =>
    lines.map(({ text }) => sign + text);
  return passage.flatMap(({ changed, before, after }) =>
    changed ? [...signed('-', before), ...signed('+', after)] : signed(' ', before),
  );
}

function linesOf(text: string): Line[] {
  return (text.match(/[^\n]*\n|[^\n]+/g) ?? []).map((text, index) => ({ number: index + 1, text }));
}

function blocksOf(before: readonly Line[], after: readonly Line[]): Block[] {
  const texts = (lines: readonly Line[]): string[] => lines.map(({ text }) => text);
  const blocks: { changed: boolean; before: Line[]; after: Line[] }[] = [];
  let [i, j] = [0, 0];
  const addChangeUpTo = (nextI: number, nextJ: number): void => {
    if (nextI === i && nextJ === j) return;
    blocks.push({ changed: true, before: before.slice(i, nextI), after: after.slice(j, nextJ) });
  };

  for (const [nextI, nextJ] of align(texts(before), texts(after))) {
    addChangeUpTo(nextI, nextJ);
    if (blocks.at(-1)?.changed !== false) blocks.push({ changed: false, before: [], after: [] });
    blocks[blocks.length - 1].before.push(before[nextI]);
    blocks[blocks.length - 1].after.push(after[nextJ]);
    [i, j] = [nextI + 1, nextJ + 1];
  }
  addChangeUpTo(before.length, after.length);
  return blocks;
}

function sliceOf({ changed, before, after }: Block, start: number, end?: number): Block {
  return { changed, before: before.slice(start, end), after: after.slice(start, end) };
}
