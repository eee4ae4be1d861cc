import type { Location } from './notice';

/** A new signature, and what each call does with it. */
export interface Lift {
  /** `find`, or `Shelves.find` for a member. */
  readonly name: string;
  /** The return types, each on one line. */
  readonly before: string;
  readonly after: string;
  /** The types of error that it returns. None for an Option. */
  readonly errors: readonly string[];
  readonly calls: readonly LiftedCall[];
}

export interface LiftedCall extends Location {
  /** The named function that the call is in, as in `Lift.name`, and where its name stands. */
  readonly caller?: Location & { readonly name: string };
  /** Without one, what kind of code it is in: `a callback in Shelves.lend`. */
  readonly within?: string;
  readonly use: 'hands-on' | 'handles' | 'unwraps';
  /** For a call that unwraps, why the value goes no further. */
  readonly why?: string;
  readonly isTest: boolean;
}
