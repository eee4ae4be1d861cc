import type { ts } from 'ts-morph';
import type { ImportNeed } from '../../edit/import-need';
import type { Family } from '../callers/family';

/** An expression for a mock function, on which `.mockReturnValue` can be called. */
export interface Handle {
  readonly text: string;
  /** Its type is that of the function, so it takes no value of another. */
  readonly isTyped: boolean;
  readonly imports: readonly ImportNeed[];
}

/** Where a mock is told what to give until a test says otherwise. */
export type Placement =
  /** A further call on `fn()` or `mock.mockReset()`. */
  | { readonly at: 'chain'; readonly call: ts.CallExpression }
  /** A new statement, alone or in a new hook. */
  | {
      readonly at: 'before' | 'after';
      readonly anchor: ts.Statement;
      readonly handle: Handle;
      readonly hook?: 'beforeEach' | 'afterEach';
    };

export type Piece =
  /** `mockReturnValue(…)`, `mockRejectedValueOnce(…)` and the like. */
  | { readonly kind: 'stub'; readonly node: ts.CallExpression }
  /** `mayFail`: another stub makes this mock throw or reject. */
  | {
      readonly kind: 'implementation';
      readonly node: ts.FunctionLikeDeclaration;
      readonly mayFail: boolean;
    }
  /** `toHaveReturnedWith(…)` and the like. */
  | { readonly kind: 'matcher'; readonly node: ts.CallExpression }
  /** `mock.results[0].value` */
  | { readonly kind: 'outcome'; readonly node: ts.Expression }
  /** A mock that can be called before it is stubbed. `node` makes or resets it. */
  | {
      readonly kind: 'default';
      readonly node: ts.Node;
      readonly placement: Placement;
      /** The function whose fakes it gives until then, if it does not give undefined. */
      readonly maker?: string;
      /** The tests that leave it unstubbed. */
      readonly tests: readonly ts.CallExpression[];
    };

/** A place in a test that stands in for a function, or looks at what it gave. */
export type Mock = Piece & { readonly family: Family };
