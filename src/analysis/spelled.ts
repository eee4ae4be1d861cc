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
  | { readonly op: 'some' | 'err'; readonly operand: ts.Expression }
  | { readonly op: 'ok'; readonly operand: ts.Expression | undefined }
  | { readonly op: 'nullable'; readonly operand: ts.Expression; readonly absent: Absent }
  | { readonly op: 'try' | 'try-async'; readonly operand: ts.ConciseBody }
);

/** A call that has the library catch what other code throws, such as `fromPromise(load(), toError)`. */
export interface SpelledWrapper {
  /** With the calls that run it at once, as in `fromThrowable(parse)(text)`. */
  readonly node: ts.CallExpression;
  /** A `function` is given the arguments of later calls, a `thunk` none. A `promise` has started. */
  readonly takes: 'function' | 'thunk' | 'promise';
  readonly operand: ts.Expression;
  /** The arguments of a `function` that `node` calls at once. */
  readonly arguments?: readonly ts.Expression[];
  /** Makes the error from what was thrown. */
  readonly mapper?: ts.Expression;
  /**
   * What `node` is: a Result, something to `await` for one, a function that gives either (see
   * `isAsync`), or work that has not started, such as an Effect.
   */
  readonly gives: 'result' | 'awaitable' | 'function' | 'lazy';
  readonly isAsync: boolean;
}

/** A `getOrElse` or a `match`, whose callbacks are arrow functions. */
export interface SpelledFallback extends Omit<SpelledUnwrap, 'op'> {
  readonly isResult: boolean;
  /** Undefined where the value is given as it is. */
  readonly present?: ts.ArrowFunction;
  readonly absent: ts.ArrowFunction;
}

/** What an Option or a Result can hold. Only a Result has `error`. */
export interface Contents {
  readonly value: ts.Type;
  readonly error?: ts.Type;
}

/** Reads code that is already written in the target, so that no transform names a library. */
export interface Spellings {
  read(node: ts.Node): Spelled | undefined;
  wrapperAt(node: ts.Node): SpelledWrapper | undefined;
  fallbackAt(node: ts.Node): SpelledFallback | undefined;
  /** The variable of which a condition asks whether it is a failed Result. */
  failureTestOf(condition: ts.Expression): ts.Identifier | undefined;
  /** Whether the step is a method of its operand, which an optional chain would still skip. */
  continuesChain(op: Unwrap): boolean;
  /** Whether the Result has `map` and `flatMap` of its own. If not, an early return reads better. */
  chains(): boolean;
  /** Whether lifted async functions are to give a class such as `ResultAsync`, and not a promise. */
  wantsAsyncClass(): boolean;
  /** Every use of one of these steps in the file, outermost first. */
  unwraps(...ops: Unwrap[]): SpelledUnwrap[];
  /** Whether this is a function of the library that throws only what its callbacks throw. */
  isHarmless(callee: ts.Expression): boolean;
  isLibrary(source: ts.SourceFile): boolean;
  /** Whether the program holds the library. If not, no type need be asked whether it is a Result. */
  isLoaded(): boolean;
  /** Undefined for a type that is not the target's Option or Result, under whatever alias. */
  contentsOf(type: ts.Type): Contents | undefined;
  /** The same for a promise of one. `isPromise` is false for a class such as `ResultAsync`. */
  awaitedContentsOf(type: ts.Type): (Contents & { readonly isPromise: boolean }) | undefined;
}
