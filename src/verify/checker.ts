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
  errorsIn(paths: readonly string[]): Promise<CompileError[]>;
  /** The members of its type, or for a function those of what it returns or tests for. */
  typeOf(declaration: ts.NamedDeclaration): Promise<string[]>;
  close(): void;
}
