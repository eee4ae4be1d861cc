// Spelled out, not re-exported from the engine: these are promised, and the engine's may change.
import type { SkipReason } from '../catalog/reasons';
import type { TargetName } from '../catalog/targets';
import type { TransformName } from '../catalog/transforms';

/** Each means what the flag of the same name does, and wins over package.json as the flag does. */
export interface PlanOptions {
  /** Where the command would run. Default: `process.cwd()`. */
  readonly cwd?: string;
  /** Files and directories to migrate. Default: the whole project. */
  readonly paths?: readonly string[];
  readonly transform?: TransformName | readonly TransformName[] | 'all';
  readonly eager?: boolean;
  /** Names of error classes. */
  readonly errors?: string | readonly string[];
  /** Functions, as `src/library.ts#lend` or `src/library.ts#Library.lend`. */
  readonly only?: string | readonly string[];
  readonly target?: TargetName;
  readonly resultModule?: string;
  readonly resultAsync?: boolean;
  readonly match?: 'native' | 'ts-pattern';
  readonly public?: 'keep' | 'twin' | 'change';
  readonly project?: string;
  readonly runtime?: string;
  readonly since?: string;
  readonly changedLines?: boolean;
  readonly shard?: `${number}/${number}`;
  readonly ignore?: string | readonly string[];
}

export interface ApplyOptions {
  /** A shell command that must pass before and after. Changes that make it fail are backed out. */
  readonly test?: string;
}

/** A place that a transform recognised, in the file as it was. Lines and columns count from 1. */
export type Site = {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly transform: TransformName;
  readonly message: string;
} & (
  { readonly status: 'rewritten' } | { readonly status: 'skipped'; readonly reason: SkipReason }
);

export interface Notice {
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

export interface FileChange {
  readonly file: string;
  /** Undefined for a new file. */
  readonly before: string | undefined;
  readonly after: string;
}

/** A verified migration. Every `file` is relative to `root`, with forward slashes. */
export interface Plan {
  readonly root: string;
  readonly sites: readonly Site[];
  readonly files: readonly FileChange[];
  readonly targets: readonly TargetName[];
  /** What could not be done, such as a file that does not parse. */
  readonly problems: readonly Notice[];
  readonly warnings: readonly Notice[];
}
