import type { ts } from 'ts-morph';
import type { Absent } from '../code/operations';
import type { Range } from '../edit/hunks';

export type Unwrap = 'toNull' | 'toUndefined' | 'getOrThrow';

/** An operation that the code already spells in the target's words. */
export type Spelled = SpelledUnwrap | SpelledMaker;

export interface SpelledUnwrap {
  readonly op: Unwrap;
  readonly node: ts.Expression;
  readonly operand: ts.Expression;
  /** In a pipe that has earlier steps: the last of them, and the text of the unwrapping step. */
  readonly piped?: { readonly previous: ts.Expression; readonly own: Range };
}

export type SpelledMaker = { readonly node: ts.Expression } & (
  | { readonly op: 'none' }
  | { readonly op: 'some'; readonly operand: ts.Expression }
  | { readonly op: 'nullable'; readonly operand: ts.Expression; readonly absent: Absent }
  | { readonly op: 'try' | 'try-async'; readonly operand: ts.ConciseBody }
);

/** Reads code that is already written in the target, so that no transform names a library. */
export interface Spellings {
  read(node: ts.Node): Spelled | undefined;
  /** Every use of one of these steps in the file, outermost first. */
  unwraps(...ops: Unwrap[]): SpelledUnwrap[];
  /** Whether this is a function of the library that throws only what its callbacks throw. */
  isHarmless(callee: ts.Expression): boolean;
  isLibrary(source: ts.SourceFile): boolean;
  /** What an Option or a Result can hold. Undefined for any other type. */
  contentsOf(type: ts.Type): { readonly value: ts.Type; readonly error?: ts.Type } | undefined;
}
