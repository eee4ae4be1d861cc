import type { Code } from './code';
import type { Callback } from './syntax';

export interface MatchArm {
  /** It runs for any of these. */
  readonly values: readonly Code[];
  readonly callback: Callback;
  readonly comments: readonly Code[];
}

/** An exhaustive match as an expression, in no library's words. */
export interface Match {
  readonly kind: 'match';
  readonly subject: Code;
  /** The property of the subject that is compared. Without it, the subject itself is. */
  readonly key?: Code;
  readonly resultType?: Code;
  readonly arms: readonly MatchArm[];
  /** Runs for a value outside the type. */
  readonly outside: Omit<MatchArm, 'values'>;
}
