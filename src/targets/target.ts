import type { TargetName } from '../catalog/targets';
import type { Code } from '../code/code';
import type { Operation } from '../code/operations';

/** Stands for the local runtime file, wherever it is, in `Export.from`. */
export const RUNTIME = 'adtshift:runtime';

/** One way to import something. */
export interface Export {
  readonly from: string;
  /** An export's name, `default`, or `*` for the whole namespace. */
  readonly imported: string;
  /** The property of that export that is wanted, if not the export itself. */
  readonly member?: string;
  /** Names to import it under, best first. With none, it is used only where it is imported already. */
  readonly names: readonly string[];
  readonly typeOnly?: boolean;
  /** It is imported only if no other way resolves. */
  readonly lastResort?: boolean;
}

/**
 * Gives the code that names something in the file, importing it if need be. Of several ways, it
 * takes one that the file has, or else the style of the file, of the project, or of the first.
 */
export type Use = (...ways: readonly Export[]) => string;

/** What a target may know about the place that it spells an operation for. */
export interface Scope {
  readonly use: Use;
  /** The file runs as a native ES module. */
  isEsm(): boolean;
  readonly isJavaScript: boolean;
  /** Whether the project's own compiler infers that `(x) => x !== null` is a type guard. */
  readonly infersTypeGuards: boolean;
  /** A name for a parameter that hides nothing from the code at the site. */
  freeName(wanted: string): string;
  /** False at first. If the target asked and its code did not verify, it is spelled again with true. */
  needsExplicitTypes(): boolean;
}

/** How one library spells each operation. */
export interface Target {
  readonly name: TargetName;
  /** Whether an import brings in the library's Option, its Result or what goes with them. */
  owns(specifier: string, imported: string): boolean;
  spell(operation: Operation, scope: Scope): Code;
}
