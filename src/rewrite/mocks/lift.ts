import type { ts } from 'ts-morph';
import type { Absent } from '../../code/operations';

/** What a function comes to return. With both, a Result of an Option. */
export interface MockLift {
  readonly option: { readonly absent: Absent } | undefined;
  readonly result: { isLiftedError(error: ts.Expression): boolean } | undefined;
  /** It returns a promise, with or without `async`. */
  readonly isAsync: boolean;
}
