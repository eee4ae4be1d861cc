import type { ts } from 'ts-morph';
import type { RepositoryText } from '../project/repository-text';
import type { Spellings } from './spelled';

/** One file of one program: all that a transform may look at. */
export interface FileContext {
  readonly source: ts.SourceFile;
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  /** Whether an identifier names something imported from the target library. */
  readonly isLibraryName: (name: string) => boolean;
  readonly spellings: Spellings;
  /** Another file of the same program. */
  readonly contextOf: (source: ts.SourceFile) => FileContext;
  /** Also the tests, siblings and pages that the program leaves out. */
  readonly repositoryText: () => RepositoryText;
  /** Whether the project's own compiler infers that `(x) => isUser(x)` is a type guard. */
  readonly infersTypeGuards: boolean;
  /** Whether the project's own compiler is this version or a later one. */
  readonly hasTypeScript: (major: number, minor: number) => boolean;
  /** Only the shape of the rewrite is wanted. What would take a type is assumed to be in its favour. */
  readonly isSketch?: boolean;
  /** Names that other rewrites of this pass will declare, by the block that they go in. */
  readonly claimedNames: Map<ts.Node, Set<string>>;
}

export function isJavaScript(file: FileContext): boolean {
  return /\.[cm]?jsx?$/.test(file.source.fileName);
}

export function isStrictOption(
  file: FileContext,
  name: 'strictNullChecks' | 'noImplicitAny' | 'strictPropertyInitialization',
): boolean {
  const options = file.program.getCompilerOptions();
  return options[name] ?? options.strict !== false;
}
