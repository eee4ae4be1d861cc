import type { ASTPath } from 'jscodeshift';
import type { ts } from 'ts-morph';
import type { FileContext } from '../analysis/context';
import type { SkipReason } from '../catalog/reasons';
import type { TransformName } from '../catalog/transforms';
import type { Code } from '../code/code';
import type { Range } from '../edit/hunks';
import type { ImportNeed } from '../edit/import-need';

export interface Edit {
  readonly source: ts.SourceFile;
  readonly range: Range;
  readonly code: Code;
  /** Whole statements are replaced, so comments that `code` leaves out can go above it. */
  readonly replacesStatements: boolean;
  /** The comments that it replaces are meant to go. */
  readonly dropsComments?: boolean;
  /** It is one of several in a list, which it cannot open up alone. */
  readonly staysOnLine?: boolean;
  /** Asked once it is printed: whether its code held every edit that was nested in it. */
  readonly isComplete?: () => boolean;
  /** Names of the project's own that `code` uses. The target's are noted as it spells them. */
  readonly imports?: readonly ImportNeed[];
}

/** What a site becomes. Its edits stand or fall together. */
export interface Rewrite {
  /** One line on what it does. */
  readonly message: string;
  readonly edits: readonly Edit[];
  /** Imported names that the edits stop using. */
  readonly releases?: readonly string[];
  /** Something that the rewrite brought to light, for the user to look at. */
  readonly warning?: string;
  /** The function whose type is meant to change. */
  readonly retypes?: string;
}

/** A transform that rewrites one place in one file. */
export interface LocalTransform {
  readonly name: TransformName;
  /** Tells apart two of one name, so that the second gets a site where the first is backed out. */
  readonly variant?: string;
  /** A variant that writes ts-pattern's `match`, and is tried first if that is asked for. */
  asMatch?(canImportMatch: (path: string) => boolean): LocalTransform;
  /** Picks candidates by syntax alone. */
  matches(path: ASTPath): boolean;
  /** Undefined if the candidate is no site after all. Calls `skip` for a site that must stay. */
  examine(node: ts.Node, file: FileContext): Rewrite | undefined;
}

/** Thrown, so that any check can end the work on a site. Not an Error: it needs no stack. */
export class Skip {
  constructor(
    readonly reason: SkipReason,
    readonly detail?: string,
  ) {}
}

export function skip(reason: SkipReason, detail?: string): never {
  throw new Skip(reason, detail);
}

/**
 * The first form that applies and is not skipped. If all that apply are, the last skip stands,
 * unless it only says that a form took in too little of the code.
 */
export function firstOf<T>(forms: readonly (() => T | undefined)[]): T | undefined {
  let skipped: Skip | undefined;
  for (const form of forms) {
    try {
      const result = form();
      if (result !== undefined) return result;
    } catch (thrown) {
      if (!(thrown instanceof Skip)) throw thrown;
      if (!skipped || thrown.reason !== 'partial-return') skipped = thrown;
    }
  }
  if (skipped) throw skipped;
  return undefined;
}

/** For an improvement that a rewrite can do without. */
export function unlessSkipped<T>(attempt: () => T | undefined): T | undefined {
  return firstOf<{ value?: T }>([() => ({ value: attempt() }), () => ({})])?.value;
}
