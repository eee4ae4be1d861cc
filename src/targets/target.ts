import type { RuntimeParts, TargetName } from '../catalog/targets';
import type { Code } from '../code/code';
import type { Operation } from '../code/operations';
import type { OwnResult } from './own/shape';

/** Stands for the local runtime file, wherever it is, in `Export.from`. */
export const RUNTIME = 'adtshift:runtime';

/** The way to one of a target's helpers. */
export function helperExport(name: string): Export {
  const alias = `adt${name.charAt(0).toUpperCase()}${name.slice(1)}`;
  return { from: RUNTIME, imported: name, names: [name, alias] };
}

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
  /** The name of one of the target's helpers, unless the project's runtime file lacks it. */
  helper(name: string): string | undefined;
  /** Whether the runtime file has a method, such as `.okOr`. One that was edited may not. */
  runtimeHas(part: string): boolean;
  /** The file runs as a native ES module. */
  isEsm(): boolean;
  readonly isJavaScript: boolean;
  readonly hasStrictNulls: boolean;
  /** Whether the project's own compiler infers that `(x) => x !== null` is a type guard. */
  readonly infersTypeGuards: boolean;
  /** A name for a parameter that hides nothing from the code at the site. */
  freeName(wanted: string): string;
  /** False at first. If the target asked and its code did not verify, it is spelled again with true. */
  needsExplicitTypes(): boolean;
}

/** A class or interface of the library that is an Option or a Result, or one side of it. */
export interface Holder {
  readonly of: 'option' | 'result';
  /** Which of its type arguments each is. */
  readonly value?: number;
  readonly error?: number;
}

/** A function of the library that catches what other code throws. */
export interface Catcher {
  readonly ways: readonly Export[];
  /** A `function` is wrapped for later calls, a `thunk` is run, and a `promise` has started. */
  readonly takes: 'function' | 'thunk' | 'promise';
  readonly isAsync?: boolean;
  /** What it gives runs nothing until it is called, or until some runner is given it. */
  readonly waitsFor?: 'call' | 'runner';
  /** The function that makes the error is its first argument, and not its second. */
  readonly mapperFirst?: boolean;
}

/** How one library spells each operation. */
export interface Target {
  readonly name: TargetName;
  readonly own?: OwnResult;
  /** Lifted async functions give a class such as `ResultAsync`, and not a promise. */
  readonly wantsAsyncClass?: boolean;
  /** Whether an import brings in the library's Option, its Result or what goes with them. */
  owns(specifier: string, imported: string): boolean;
  readonly runtime: RuntimeParts;
  /** By the names that the library declares them under. */
  readonly holders: Readonly<Record<string, Holder>>;
  catchers(): readonly Catcher[];
  spell(operation: Operation, scope: Scope): Code;
}
