import type { TransformName } from '../transforms';

export interface ReasonInfo {
  /** One sentence on why such a site is left alone. */
  readonly cause: string;
  /** One sentence on what to do by hand. */
  readonly advice: string;
  /** Replaces `advice` at the sites of a transform that it does not fit. */
  readonly adviceFor?: Readonly<Partial<Record<TransformName, string>>>;
  /** Code that is skipped for this reason. */
  readonly example: string;
}
