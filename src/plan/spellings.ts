import { ts } from 'ts-morph';
import { originOf } from '../analysis/bindings';
import type {
  Contents,
  Spelled,
  SpelledUnwrap,
  SpelledWrapper,
  Spellings,
  Unwrap,
} from '../analysis/spelled';
import { walk, withoutParentheses } from '../analysis/tree';
import { local } from '../targets/local';
import { type Target } from '../targets/target';
import { remember } from '../code/memo';
import { contentsOf } from './contents';
import { isName, isRuntime } from './exports';
import type { Library } from './library';
import { dialectOf, HOLE, STEPS, type Template } from './templates';
import { readWrapper } from './wrappers';

const UNWRAPS: readonly string[] = ['toNull', 'toUndefined', 'getOrThrow'] satisfies Unwrap[];

/** Reads one file by matching it against the target's templates. */
export class TargetSpellings implements Spellings {
  private readonly found = new Map<string, SpelledUnwrap[]>();
  private candidates: readonly Template[] | undefined;

  constructor(
    private readonly source: ts.SourceFile,
    private readonly checker: ts.TypeChecker,
    private readonly target: Target,
    private readonly library: Library,
  ) {}

  read(node: ts.Node): Spelled | undefined {
    for (const template of this.templates()) {
      const { pattern } = template;
      const mayMatch = pattern.kind === node.kind || (ts.isIdentifier(pattern) && isName(node));
      const spelled = mayMatch && this.match(template, node);
      if (spelled) return spelled;
    }
    return undefined;
  }

  unwraps(...ops: Unwrap[]): SpelledUnwrap[] {
    const isWanted = (op: string): boolean => ops.some((each) => each === op);
    if (!this.templates().some(({ op }) => isWanted(op))) return [];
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
    return (
      ts.isPropertyAccessExpression(callee) &&
      harmless.has(callee.name.text) &&
      this.declares(originOf(callee.name, { checker: this.checker }))
    );
  }

  wrapperAt(node: ts.Node): SpelledWrapper | undefined {
    const { catchers } = dialectOf(this.target);
    return readWrapper(node, (callee) =>
      catchers.find(({ ways }) => this.library.isNamedBy(callee, ways)),
    );
  }

  contentsOf(type: ts.Type): Contents | undefined {
    return contentsOf(type, this.checker, (symbol) => {
      const home = symbol.declarations?.[0]?.getSourceFile();
      if (!home || !this.isLibrary(home)) return undefined;
      const { holders } = isRuntime(home) ? local : this.target;
      const holder = Object.hasOwn(holders, symbol.name) ? holders[symbol.name] : undefined;
      // A library's methods would not do for the runtime's Result.
      const isForeign = isRuntime(home) && holder && !this.target.runtime[holder.of];
      return isForeign ? undefined : holder;
    });
  }

  awaitedContentsOf(type: ts.Type): ReturnType<Spellings['awaitedContentsOf']> {
    const awaited = this.checker.getAwaitedType(type);
    const contents = awaited && awaited !== type ? this.contentsOf(awaited) : undefined;
    return contents && { ...contents, isPromise: type.getSymbol()?.name === 'Promise' };
  }

  private templates(): readonly Template[] {
    return (this.candidates ??= dialectOf(this.target).templates.filter(({ words }) =>
      words.every((word) => this.source.text.includes(word)),
    ));
  }

  private match({ op, absent, pattern, imports }: Template, node: ts.Node): Spelled | undefined {
    let operand: ts.Node | undefined;
    let piped: SpelledUnwrap['piped'];
    const parameters = new Map<string, string>();
    const same = (wanted: ts.Node, given: ts.Node): boolean => {
      if (ts.isParenthesizedExpression(wanted)) return same(wanted.expression, given);
      if (ts.isIdentifier(wanted) && wanted.text === HOLE) return !!(operand = given);
      if (ts.isParenthesizedExpression(given)) return same(wanted, given.expression);
      const ways = ts.isIdentifier(wanted) ? imports.get(wanted.text) : undefined;
      if (ways) return this.library.isNamedBy(given, ways);
      if (wanted.kind !== given.kind) return false;
      if (ts.isParameter(wanted) && ts.isParameter(given)) {
        parameters.set(wanted.name.getText(), given.name.getText());
        return ts.isIdentifier(given.name) && !given.initializer && !given.dotDotDotToken;
      }
      if (ts.isIdentifier(wanted))
        return (parameters.get(wanted.text) ?? wanted.text) === given.getText();
      const [left, right] = [childrenOf(wanted), childrenOf(given)];
      const steps = left.findIndex((each) => ts.isIdentifier(each) && each.text === STEPS);
      if (steps >= 0) {
        left.splice(steps, 1);
        const previous = right.splice(steps, right.length - left.length).at(-1) as
          ts.Expression | undefined;
        piped = previous && { previous, own: { start: previous.end, end: right[steps].end } };
      }
      return left.length === right.length && left.every((each, at) => same(each, right[at]));
    };
    if (ts.isOptionalChain(node) || !same(pattern, node)) return undefined;
    const inner = operand && ts.isExpression(operand) ? withoutParentheses(operand) : operand;
    if (inner && UNWRAPS.includes(op) && !piped) {
      // A method of that name may be the project's own, or mean something else on a Result.
      const contents = this.contentsOf(this.checker.getTypeAtLocation(inner));
      if (!contents || !!contents.error !== (op === 'getOrThrow')) return undefined;
    }
    return { op, absent, node: node as ts.Expression, operand: inner, piped } as Spelled;
  }

  private declares(declaration: ts.Declaration | undefined): boolean {
    return !!declaration && this.isLibrary(declaration.getSourceFile());
  }

  isLibrary(home: ts.SourceFile): boolean {
    if (isRuntime(home)) return true;
    const path = /.*\/node_modules\/(.*)/.exec(home.fileName)?.[1];
    return path?.startsWith(this.target.name) === true && this.target.name !== 'local';
  }
}

function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}
