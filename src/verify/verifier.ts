import type { ts } from 'ts-morph';
import { groupBy, remember } from '../code/memo';
import type { Build } from '../project/compiler';
import type { Checker, CompileError } from './checker';
import { inProcessChecker } from './in-process';
import { nativeChecker } from './native/checker';
import { NativeFailure } from './native/process';

/** One declaration, as two builds have it. */
export interface Pair {
  readonly before: ts.NamedDeclaration;
  readonly after: ts.NamedDeclaration;
}

/** What tells an error of one build from another like it, and is the same in both builds. */
export type PlaceOf = (error: CompileError, build: Build) => unknown;

/** What a checker has said of a build so far. */
interface Findings {
  readonly checker: Checker;
  readonly errors: Map<string, CompileError[]>;
  readonly types: Map<ts.Node, Promise<string>>;
}

/**
 * Says what one build of a project has that another had not. One compiler judges both, so a verdict
 * in which it differs from the project's own cancels out.
 */
export class Verifier {
  /** Why TypeScript 6 has taken over from the native compiler, to follow "because". */
  whySlow: string | undefined;
  private readonly findings = new Map<Build, Findings>();

  /** The errors in these files that `before` did not have. */
  addedErrors(
    before: Build,
    after: Build,
    paths: readonly string[],
    placeOf: PlaceOf = () => 0,
  ): Promise<CompileError[]> {
    return this.withEitherCompiler(async () => {
      const errors = await this.errorsIn(after, paths);
      const old = await this.errorsIn(before, [...new Set(errors.map(({ path }) => path))]);
      const keyOf = (error: CompileError, build: Build): string =>
        [error.path, placeOf(error, build), error.code, orderless(error.message)].join();
      const known = groupBy(old, (error) => keyOf(error, before));
      return errors.filter((error) => !known.get(keyOf(error, after))?.pop());
    });
  }

  /** The declarations whose inferred types differ, each with the words of its new one. */
  changedTypes<P extends Pair>(
    before: Build,
    after: Build,
    pairs: readonly P[],
  ): Promise<(P & { readonly words: readonly string[] })[]> {
    return this.withEitherCompiler(async () => {
      const [old, now] = await Promise.all([
        Promise.all(pairs.map((pair) => this.typeOf(before, pair.before))),
        Promise.all(pairs.map((pair) => this.typeOf(after, pair.after))),
      ]);
      return pairs.flatMap((pair, index) =>
        old[index] === now[index] ? [] : { ...pair, words: now[index].split(' ') },
      );
    });
  }

  /** Has the compiler load a build, so that it need not wait while this process does other work. */
  async prepare(build: Build, until: 'sent' | 'opened'): Promise<void> {
    try {
      if (!this.whySlow) await this.about(build).checker[until];
    } catch (thrown) {
      // The first question will hear of it.
      if (!(thrown instanceof NativeFailure)) throw thrown;
    }
  }

  /** Frees what the compiler holds for a build. */
  forget(build: Build): void {
    this.findings.get(build)?.checker.close();
    this.findings.delete(build);
  }

  private async withEitherCompiler<T>(question: () => Promise<T>): Promise<T> {
    try {
      return await question();
    } catch (thrown) {
      if (!(thrown instanceof NativeFailure)) throw thrown;
      this.whySlow = thrown.message;
      for (const build of this.findings.keys()) this.forget(build);
      return question();
    }
  }

  private about(build: Build): Findings {
    return remember(this.findings, build, () => ({
      checker: this.whySlow ? inProcessChecker(build) : nativeChecker(build),
      errors: new Map(),
      types: new Map(),
    }));
  }

  private async errorsIn(build: Build, paths: readonly string[]): Promise<CompileError[]> {
    const present = paths.filter((path) => build.program.getSourceFile(path));
    if (present.length === 0) return [];
    const { checker, errors } = this.about(build);
    const unchecked = present.filter((path) => !errors.has(path));
    const found = unchecked.length > 0 ? await checker.errorsIn(unchecked) : [];
    const byPath = groupBy(found, ({ path }) => path);
    for (const path of unchecked) errors.set(path, byPath.get(path) ?? []);
    return present.flatMap((path) => errors.get(path) ?? []);
  }

  private async typeOf(build: Build, node: ts.NamedDeclaration): Promise<string> {
    const { checker, types } = this.about(build);
    return remember(types, node, async () => orderless((await checker.typeOf(node)).join('|')));
  }
}

/** The order of a union's members, or an object's, is no part of the type. */
function orderless(text: string): string {
  return (text.match(/[\w$]+|[^\s()]/g) ?? []).sort().join(' ');
}
