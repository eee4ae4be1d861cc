import type { Range } from '../edit/hunks';
import { type Code, isNode, type Punctuation } from './code';
import type { Operation } from './operations';
import type { Callback } from './syntax';

export type Pipeline = Extract<Operation, { kind: 'pipeline' }>;

/** A piece of new code: new text, the user's own text, or a pipeline. */
export type Part = string | (Range & { readonly kind: 'copy' }) | Pipeline;

/** What the code says does not depend on its style, so any will do. */
const ANY_STYLE: Punctuation = {
  quote: "'",
  semicolons: true,
  trailingCommas: false,
  argumentCommas: false,
  arrowParens: true,
  bracketSpacing: true,
  braces: true,
};

/** The pieces of some code in order, without its layout. Pipelines are not looked into. */
export function partsIn(code: Code): Part[] {
  if (typeof code === 'string') return code === '' ? [] : [code];
  if (!isNode(code)) return code.flatMap(partsIn);
  switch (code.kind) {
    case 'slice': {
      const parts: Part[] = [];
      let { start } = code.range;
      for (const change of code.changes.toSorted((a, b) => a.start - b.start)) {
        if (change.start < start) continue;
        parts.push({ kind: 'copy', start, end: change.start }, ...partsIn(change.code));
        start = change.end;
      }
      return [...parts, { kind: 'copy', start, end: code.range.end }];
    }
    case 'operation':
      return code.operation.kind === 'pipeline' ? [code.operation] : [];
    case 'styled':
      return partsIn(code.write(ANY_STYLE));
    case 'line':
      return [code.flat ?? '\n'];
    case 'if-broken':
      return [];
    case 'choice':
      return partsIn(code.compact);
    case 'chain':
      return partsIn([code.head, code.calls]);
    default:
      return partsIn(code.code);
  }
}

export function isPipeline(part: Part): part is Pipeline {
  return typeof part !== 'string' && part.kind === 'pipeline';
}

export function isCopy(part: Part): part is Extract<Part, Range> {
  return typeof part !== 'string' && part.kind === 'copy';
}

/** The functions that a pipeline is given, each with the source or step that takes it. */
export function callbacksOf({ source, steps }: Pipeline): { op: string; callback: Callback }[] {
  const isCallback = (value: unknown): value is Callback =>
    typeof value === 'object' && value !== null && 'body' in value;
  return [source, ...steps].flatMap((taker) =>
    Object.values(taker)
      .filter(isCallback)
      .map((callback) => ({ op: 'op' in taker ? taker.op : taker.from, callback })),
  );
}

/** The user's own text in some code, also that in its pipelines. */
export function copiesIn(code: Code): Range[] {
  return partsIn(code).flatMap((part) => {
    if (!isPipeline(part)) return isCopy(part) ? part : [];
    const bodies = callbacksOf(part).map(({ callback }) => callback.body.code);
    return copiesIn([('value' in part.source && part.source.value) || '', bodies]);
  });
}
