import { ts } from 'ts-morph';
import { originOf } from '../analysis/bindings';
import type {
  Contents,
  Spelled,
  SpelledFallback,
  SpelledUnwrap,
  SpelledWrapper,
  Spellings,
  Unwrap,
} from '../analysis/spelled';
import { walk, withoutParentheses } from '../analysis/tree';
import { remember } from '../code/memo';
import type { Target } from '../targets/target';
import { contentsOf } from './contents';
import type { Library } from './library';
import { type Filling, fillingOf } from './match-template';
import { type Dialect, dialectOf, HOLE } from './templates';
import { readWrapper } from './wrappers';

const UNWRAPS: readonly string[] = ['toNull', 'toUndefined', 'getOrThrow'] satisfies Unwrap[];

/** Reads one file by matching it against the target's templates. */
export class TargetSpellings implements Spellings {
  private readonly found = new Map<string, SpelledUnwrap[]>();
  private candidates: Dialect['operations'] | undefined;

  constructor(
    private readonly source: ts.SourceFile,
    private readonly checker: ts.TypeChecker,
    private readonly target: Target,
    private readonly library: Library,
  ) {}

  read(node: ts.Node): Spelled | undefined {
    for (const template of this.templates()) {
      const filling = fillingOf(template, node, this.library);
      const { op } = template.meaning;
      if (filling && (!UNWRAPS.includes(op) || this.isOn(filling, op === 'getOrThrow')))
        return { ...template.meaning, ...filling, node } as Spelled;
    }
    return undefined;
  }

  fallbackAt(node: ts.Node): SpelledFallback | undefined {
    for (const template of dialectOf(this.target).fallbacks) {
      const filling = fillingOf(template, node, this.library);
      if (filling && this.isOn(filling, template.meaning.isResult))
        return { ...template.meaning, ...filling, node } as SpelledFallback;
    }
    return undefined;
  }

  failureTestOf(condition: ts.Expression, isFailure = true): ts.Identifier | undefined {
    const node = withoutParentheses(condition);
    for (const template of dialectOf(this.target).tests) {
      const filling = fillingOf(template, node, this.library);
      if (!filling?.operand || template.meaning.isFailure !== isFailure) continue;
      if (ts.isIdentifier(filling.operand) && this.isOn(filling, true)) return filling.operand;
    }
    const isNegation =
      ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken;
    return isNegation ? this.failureTestOf(node.operand, !isFailure) : undefined;
  }

  continuesChain(op: Unwrap): boolean {
    const usual = dialectOf(this.target).operations.find(({ meaning }) => meaning.op === op);
    return !!usual?.pattern.getText().startsWith(HOLE);
  }

  chains(): boolean {
    return !this.target.own;
  }

  wantsAsyncClass(): boolean {
    return this.target.wantsAsyncClass ?? false;
  }

  unwraps(...ops: Unwrap[]): SpelledUnwrap[] {
    const isWanted = (op: string): boolean => ops.some((each) => each === op);
    if (!this.templates().some(({ meaning }) => isWanted(meaning.op))) return [];
    return remember(this.found, ops.join(), () => {
      const found: SpelledUnwrap[] = [];
      walk([this.source], (node) => {
        const spelled = this.read(node);
        if (spelled && isWanted(spelled.op)) found.push(spelled as SpelledUnwrap);
      });
      return found;
    });
  }

  isHarmless(callee: ts.Expression): boolean {
    const { harmless, harmlessExports } = dialectOf(this.target);
    if (this.library.isNamedBy(callee, harmlessExports)) return true;
    if (!ts.isPropertyAccessExpression(callee) || !harmless.has(callee.name.text)) return false;
    const home = originOf(callee.name, { checker: this.checker })?.getSourceFile();
    // Of the functions beside a project's own Result, only the makers have been read.
    return !!home && this.isLibrary(home) && !this.target.own?.files.includes(home.fileName);
  }

  wrapperAt(node: ts.Node): SpelledWrapper | undefined {
    const { catchers } = dialectOf(this.target);
    return readWrapper(node, (callee) =>
      catchers.find(({ ways }) => this.library.isNamedBy(callee, ways)),
    );
  }

  contentsOf(type: ts.Type): Contents | undefined {
    return contentsOf(type, this.checker, this.target, (home) => this.isLibrary(home));
  }

  awaitedContentsOf(type: ts.Type): ReturnType<Spellings['awaitedContentsOf']> {
    const awaited = this.checker.getAwaitedType(type);
    const contents = awaited && awaited !== type ? this.contentsOf(awaited) : undefined;
    return contents && { ...contents, isPromise: type.getSymbol()?.name === 'Promise' };
  }

  isLibrary(home: ts.SourceFile): boolean {
    return this.library.holds(home);
  }

  isLoaded(): boolean {
    return this.library.isLoaded();
  }

  private templates(): Dialect['operations'] {
    return (this.candidates ??= dialectOf(this.target).operations.filter(({ words }) =>
      words.every((word) => this.source.text.includes(word)),
    ));
  }

  /** A method of that name may be the project's own, or mean something else on a Result. */
  private isOn({ operand, piped }: Filling, isResult: boolean): boolean {
    if (!operand || piped) return true;
    const contents = this.contentsOf(this.checker.getTypeAtLocation(operand));
    return !!contents && !!contents.error === isResult;
  }
}
