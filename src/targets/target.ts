import type { TargetName } from '../catalog/targets';
import type { Code } from '../code/code';
import type { Operation } from '../code/operations';

/** Stands for the local runtime file, wherever it is, in `Export.from`. */
export const RUNTIME = 'adtshift:runtime';

export interface Export {
  readonly from: string;
  /** An export's name, `default`, or `*` for the whole namespace. */
  readonly imported: string;
  /** Names to import it under, best first. */
  readonly names: readonly string[];
  readonly typeOnly?: boolean;
}

/** Gives the name that an export has in the file, importing it if need be. */
export type Use = (wanted: Export) => string;

/** How one library spells each operation. */
export interface Target {
  readonly name: TargetName;
  /** Whether an import of this module is an import of the library. */
  owns(specifier: string): boolean;
  spell(operation: Operation, use: Use): Code;
}
