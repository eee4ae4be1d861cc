import type { ts } from 'ts-morph';
import type { RepositoryText } from '../../project/repository-text';
import type { Runner } from '../../project/test-runner';
import type { FileContext } from '../context';

/** A program that holds every file that may call into a project, and what lies around it. */
export interface CallerContext {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  fileOf(node: ts.Node): FileContext;
  /** `file:line`, as before the run. */
  placeOf(node: ts.Node): string;
  /** Tests, and their helpers, fakes and fixtures. */
  isTestFile(source: ts.SourceFile): boolean;
  /** How the tests of a file are run. */
  runnerOf(source: ts.SourceFile): Runner;
  /** Why this run cannot edit a file, to follow "which is". */
  whyOutOfReach(source: ts.SourceFile): string | undefined;
  /** The entry points of a file's package. Undefined if they cannot be traced to sources. */
  entryPointsOf(source: ts.SourceFile): readonly ts.SourceFile[] | undefined;
  /** Also what the compiler does not read. */
  readonly repository: RepositoryText;
  resolveModule(specifier: string, from: ts.SourceFile): ts.SourceFile | undefined;
}
