import type { ts } from 'ts-morph';

export interface CompileError {
  readonly path: string;
  readonly offset: number;
  readonly code: number;
  /** Its first line. */
  readonly message: string;
}

/** One compiler's view of one build. The native compiler and TypeScript 6 each give one. */
export interface Checker {
  /** Settles once it has the build, and can load it without this process. */
  readonly sent: Promise<void>;
  /** Settles once it has loaded the build, and so can take a question at once. */
  readonly opened: Promise<void>;
  errorsIn(paths: readonly string[]): Promise<CompileError[]>;
  /** The members of its type, or for a function those of what it returns or tests for. */
  typeOf(declaration: ts.NamedDeclaration): Promise<string[]>;
  close(): void;
}
