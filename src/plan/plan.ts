import type { Lift, LiftedCall } from '../catalog/lift';
import type { Location, Notice } from '../catalog/notice';
import type { SkipReason } from '../catalog/reasons';
import type { TargetName } from '../catalog/targets';
import type { TransformName } from '../catalog/transforms';
import type { SourceText } from '../edit/encoding';
import type { Hunk } from '../edit/hunks';
import type { ImportNeed } from '../edit/import-need';

export type { Lift, LiftedCall, Location, Notice };

export interface RewrittenSite extends Location {
  readonly status: 'rewritten';
  readonly transform: TransformName;
  /** One line on what the rewrite does. */
  readonly message: string;
  /** Set if the site is a function that gets a new signature. */
  readonly lift?: Lift;
}

export interface SkippedSite extends Location {
  readonly status: 'skipped';
  readonly transform: TransformName;
  readonly reason: SkipReason;
  /** Why, and what to do by hand. */
  readonly message: string;
}

export type Site = RewrittenSite | SkippedSite;

export interface FileEdit {
  /** As in `Location`. */
  readonly file: string;
  /** Against the file's original text, in order. No two changes of a plan overlap. */
  readonly hunks: readonly Hunk[];
  /** Imports are not hunks, so that any subset of changes gets exactly the ones it uses. */
  readonly imports: readonly ImportNeed[];
  /** Imported names that the hunks stop using. One that nothing else uses is dropped. */
  readonly releases?: readonly string[];
}

/** Edits that stand or fall together. Rewrites that nest or depend on each other share one. */
export interface Change {
  /** The same objects as in `Plan.sites`. The first says where the change is shown. */
  readonly sites: readonly RewrittenSite[];
  readonly edits: readonly FileEdit[];
  /** Changes that it cannot do without: the lifts of what it calls. They never form a circle. */
  readonly needs?: readonly Change[];
  /** Edits that unwrap its value in a caller, for as long as the caller's own lift is left out. */
  readonly interim?: readonly { readonly until: Change; readonly edit: FileEdit }[];
}

export interface Plan {
  /** Absolute: the directory that the run started in. */
  readonly root: string;
  /** By file, then position. */
  readonly sites: readonly Site[];
  /** In the order of their first sites. */
  readonly changes: readonly Change[];
  /** What could not be done, such as a file that does not parse. The command exits 2. */
  readonly problems: readonly Notice[];
  readonly warnings: readonly Notice[];
  /** The libraries that the changes are written in. */
  readonly targets: readonly TargetName[];
  /** The files that declare the Results of the target `own`. */
  readonly resultModules?: readonly string[];
  /** How many functions returned an Option or Result before the run. Set if signatures were planned. */
  readonly alreadyLifted?: number;
  /** What each new runtime file gets, whichever changes are rendered. By absolute path. */
  readonly runtimeExports?: ReadonlyMap<string, readonly string[]>;
  /** The original text of each file that a change edits, by `FileEdit.file`. */
  readonly sources: ReadonlyMap<string, SourceText>;
}

/** A file's whole new content, with imports, ready to show or to write. */
export interface FileUpdate {
  /** As in `Location`. */
  readonly file: string;
  /** Undefined for a new file. */
  readonly before: SourceText | undefined;
  readonly after: SourceText;
}
