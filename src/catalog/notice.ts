/** A place in a file as it was before the run. */
export interface Location {
  /** Relative to the plan's root, with forward slashes. */
  readonly file: string;
  /** From 1. */
  readonly line: number;
  /** From 1. */
  readonly column: number;
}

export interface Notice extends Partial<Location> {
  readonly message: string;
}
