export interface ReasonInfo {
  /** One sentence on why such a site is left alone. */
  readonly cause: string;
  /** One sentence on what to do by hand. */
  readonly advice: string;
  /** Code that is skipped for this reason. */
  readonly example: string;
}
