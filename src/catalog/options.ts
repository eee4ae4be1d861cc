import type { TargetName } from './targets';
import type { TransformName } from './transforms';

export const MATCH_STYLES = ['native', 'ts-pattern'] as const;
export type MatchStyle = (typeof MATCH_STYLES)[number];

export const PUBLIC_MODES = ['keep', 'twin', 'change'] as const;
export type PublicMode = (typeof PUBLIC_MODES)[number];

export interface Progress {
  readonly phase: 'loading' | 'analysing' | 'verifying';
  readonly done: number;
  readonly total: number;
}

/** Every value is already validated. Relative paths are relative to `cwd`. */
export interface SessionOptions {
  readonly cwd: string;
  /** Files and directories to migrate. Empty means the whole project. */
  readonly paths: readonly string[];
  readonly transforms: readonly TransformName[];
  readonly match: MatchStyle;
  readonly public: PublicMode;
  /** Also rewrite what is safe but reads no better. */
  readonly eager: boolean;
  /** The only error classes to lift, by name. Empty means all. */
  readonly errors: readonly string[];
  /** The only functions to lift: `name` or `Class.method`, after `file#` or alone. Empty means all. */
  readonly only: readonly string[];
  /** Globs of files to leave out. */
  readonly ignore: readonly string[];
  /** More of them, from a package.json: relative to its absolute `directory`. */
  readonly storedIgnore?: { readonly directory: string; readonly globs: readonly string[] };
  readonly target?: TargetName;
  /** The file that declares the project's own Result. */
  readonly resultModule?: string;
  /** Whether lifted async functions give neverthrow's `ResultAsync`. By default, as the project's do. */
  readonly resultAsync?: boolean;
  readonly project?: string;
  readonly runtime?: string;
  /** Asked when a package depends on several libraries. Without it, that is a usage error. */
  readonly chooseTarget?: (
    candidates: readonly TargetName[],
    packageFile: string,
  ) => Promise<TargetName>;
  readonly onProgress?: (progress: Progress) => void;
}
