import type { ts } from 'ts-morph';
import type { Patch } from './patches';

const WAIVER =
  /\r?\n[ \t]*\/\/ eslint-disable-next-line [\w@/-]*(throw|only-[\w-]*error)[\w-]*[ \t]*(?=\r?\n[ \t]*$)/;

/** Takes out a comment that let a `throw` pass a lint rule. Unused, it would fail the lint itself. */
export function withoutThrowWaiver(thrown: ts.ThrowStatement): Patch[] {
  const source = thrown.getSourceFile();
  const found = WAIVER.exec(source.text.slice(thrown.pos, thrown.getStart()));
  if (!found) return [];
  const start = thrown.pos + found.index;
  return [
    {
      source,
      range: { start, end: start + found[0].length },
      build: () => '',
      dropsComments: true,
    },
  ];
}
