import type { ts } from 'ts-morph';
import type { Notice } from '../plan';

/** Files that compile together. Paths are absolute, with forward slashes. */
export interface Project {
  /** Undefined for files that no tsconfig owns. */
  readonly configPath: string | undefined;
  readonly directory: string;
  readonly compilerOptions: ts.CompilerOptions;
  /** What the compiler starts from. */
  readonly rootFiles: readonly string[];
  /** The files to migrate. Each belongs to one project only. */
  readonly files: readonly string[];
}

export interface Workspace {
  readonly root: string;
  /** Those with a file to migrate. */
  readonly projects: readonly Project[];
  readonly problems: readonly Notice[];
  readonly warnings: readonly Notice[];
}
