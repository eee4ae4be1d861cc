import type { ts } from 'ts-morph';
import { commentsIn } from '../../analysis/comments';
import type { FileContext } from '../../analysis/context';
import { rangeOf } from '../../analysis/tree';
import { needsContext } from '../../analysis/types';
import { requireMovable } from '../callbacks';
import { unlessSkipped } from '../site';

/** More lines than this read better below an early return than in a callback. */
const MAX_CHAINED_LINES = 3;

/** Whether the code means the same in an arrow function. */
export function canMove(code: readonly ts.Node[], file: FileContext): boolean {
  return !!unlessSkipped(() => {
    requireMovable({ code, tests: [], replaced: [] }, file);
    return true;
  });
}

/** Whether a value also reads as well there, and keeps its type. */
export function canChain(value: ts.Expression, file: FileContext): boolean {
  return (
    linesOf(value) <= MAX_CHAINED_LINES && !needsContext(value, file) && canMove([value], file)
  );
}

/** Whether its parameters are only names for what it is given: no rest, and no default. */
export function takesAsGiven({ parameters }: ts.ArrowFunction): boolean {
  return parameters.every((each) => !each.dotDotDotToken && !each.initializer);
}

export function linesOf(node: ts.Node): number {
  return node.getText().split('\n').length;
}

export function hasComments(first: ts.Node, last: ts.Node): boolean {
  return commentsIn(first.getSourceFile(), { ...rangeOf(first), end: last.end }).length > 0;
}
