import type { ts } from 'ts-morph';
import type { FileContext } from '../../analysis/context';
import type { Mention } from '../../analysis/mentions';
import type { TransformName } from '../../catalog/transforms';
import type { PublicMode } from '../../catalog/options';
import type { Rewrite } from '../site';

/**
 * Mentions that share a function's name and stand for something else. No rewrite changes that, and
 * a new checker can take seconds to find it out for each `x.toString`.
 */
export interface Namesakes {
  has(mention: Mention, name: ts.MemberName): boolean;
  add(mention: Mention, name: ts.MemberName): void;
}

/** A program, and what lies around it: all that a transform of signatures may look at. */
export interface ProgramContext {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly publicMode: PublicMode;
  /** False once waiting has stopped helping, as between functions that call each other. */
  readonly mayWait: boolean;
  fileOf(node: ts.Node): FileContext;
  /** `file:line`, as before the run. */
  placeOf(node: ts.Node): string;
  readonly namesakes: Namesakes;
  /** Why this run cannot edit a file, to follow "which is". */
  whyOutOfReach(source: ts.SourceFile): string | undefined;
  /** The entry points of a file's package. Undefined if they cannot be traced to sources. */
  entryPointsOf(source: ts.SourceFile): readonly ts.SourceFile[] | undefined;
  /** Calls `wait` unless the program holds every file that may use these exports or members. */
  requireUsersOf(names: readonly string[], home: ts.SourceFile): void;
  /** `file:line` of a mention in a file that the compiler cannot read, such as a Vue component. */
  unreadMentionOf(names: readonly string[]): string | undefined;
  resolveModule(specifier: string, from: ts.SourceFile): ts.SourceFile | undefined;
  specifierFor(module: ts.SourceFile, from: ts.SourceFile): string;
}

export interface SignatureRewrite extends Rewrite {
  /** Files that can see a changed signature, and so are checked whole. */
  readonly watches?: readonly ts.SourceFile[];
}

/** A place that may be a site. As for a local transform, `examine` may call `skip`. */
export interface Opening {
  readonly node: ts.Node;
  /** The function whose signature changes. It is examined again when a file that names it changes. */
  readonly name?: string;
  /** If this is false, it stays false, unless its transform `gainsSites` and the code changes. */
  isSite?(): boolean;
  /** Skips for what would stop any new signature. That needs far fewer types than `isSite` does. */
  requireClearance?(): void;
  examine(): SignatureRewrite | undefined;
}

/**
 * A transform that changes signatures, in two steps that are verified apart. The first lifts a
 * function and has every caller unwrap its value, which changes neither behaviour nor any other
 * type. The second lets callers use the value as it is.
 */
export interface ProgramTransform {
  readonly name: TransformName;
  /** Whether a rewrite inside a function can make it a site. */
  readonly gainsSites: boolean;
  signatures(file: FileContext, context: ProgramContext): Opening[];
  callers(file: FileContext, context: ProgramContext): Opening[];
}

/** Thrown to have a site examined again in the next round. */
export class Wait {}

export function wait(): never {
  throw new Wait();
}
