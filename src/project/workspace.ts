import type { ts } from 'ts-morph';
import type { Notice } from '../catalog/notice';
import type { Repository } from './repository';
import type { Tsconfig } from './tsconfig';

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
  /** Every file that belongs to the project, also those that this run leaves out. */
  readonly ownFiles: readonly string[];
  readonly config: Tsconfig | undefined;
  readonly repository: Repository;
}

export interface Workspace {
  readonly root: string;
  /** Those with a file to migrate. */
  readonly projects: readonly Project[];
  /** The rest of the repository: nothing to migrate, but it may call what is migrated. */
  readonly otherProjects: readonly Project[];
  /** Why a caller in this file may not be edited, to follow "which is". No tsconfig need own it. */
  whyOffLimits(file: string): string | undefined;
  readonly problems: readonly Notice[];
  readonly warnings: readonly Notice[];
}
