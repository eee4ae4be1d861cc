import { ts } from 'ts-morph';
import { originOf } from '../analysis/bindings';
import type { Spelled, SpelledUnwrap, Spellings, Unwrap } from '../analysis/spelled';
import { walk, withoutParentheses } from '../analysis/tree';
import { membersOf } from '../analysis/types';
import { type Target } from '../targets/target';
import { remember } from '../code/memo';
import { isRuntimeText } from '../project/runtime-file';
import type { Library } from './library';
import { dialectOf, HOLE, STEPS, type Template } from './templates';

const UNWRAPS: readonly string[] = ['toNull', 'toUndefined', 'getOrThrow'] satisfies Unwrap[];
const runtimes = new WeakMap<ts.SourceFile, boolean>();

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
    const name = ts.isPropertyAccessExpression(callee) ? callee.name : callee;
    return (
      dialectOf(this.target).harmless.has(name.getText()) &&
      this.declares(originOf(name, { checker: this.checker }))
    );
  }

  contentsOf(type: ts.Type): ReturnType<Spellings['contentsOf']> {
    const isReference = (each: ts.Type): each is ts.TypeReference =>
      !!(each.flags & ts.TypeFlags.Object) &&
      !!((each as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference);
    const members = membersOf(type);
    if (!members.every((member) => this.declares(member.getSymbol()?.declarations?.[0])))
      return undefined;
    const own = members.filter(isReference).map((each) => this.checker.getTypeArguments(each));
    const isAlias = this.declares(type.aliasSymbol?.declarations?.[0]);
    const [first, second] =
      (isAlias ? type.aliasTypeArguments : own.find(({ length }) => length > 0)) ?? [];
    if (!second) return first && { value: first };
    return dialectOf(this.target).errorFirst
      ? { value: second, error: first }
      : { value: first, error: second };
  }

  private templates(): readonly Template[] {
    return (this.candidates ??= dialectOf(this.target).templates.filter(({ words }) =>
      words.every((word) => this.source.text.includes(word)),
    ));
  }

  private match({ op, absent, pattern, imports }: Template, node: ts.Node): Spelled | undefined {
    let operand: ts.Node | undefined;
    let piped: SpelledUnwrap['piped'];
    const same = (wanted: ts.Node, given: ts.Node): boolean => {
      if (ts.isParenthesizedExpression(wanted)) return same(wanted.expression, given);
      if (ts.isIdentifier(wanted) && wanted.text === HOLE) return !!(operand = given);
      if (ts.isParenthesizedExpression(given)) return same(wanted, given.expression);
      const ways = ts.isIdentifier(wanted) ? imports.get(wanted.text) : undefined;
      if (ways)
        return isName(given) && ways.some((way) => this.library.names(given.getText(), way));
      if (wanted.kind !== given.kind) return false;
      if (ts.isIdentifier(wanted)) return wanted.text === given.getText();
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
    if (remember(runtimes, home, () => isRuntimeText(home.text))) return true;
    const path = /.*\/node_modules\/(.*)/.exec(home.fileName)?.[1];
    return path?.startsWith(this.target.name) === true && this.target.name !== 'local';
  }
}

function isName(node: ts.Node): boolean {
  return ts.isIdentifier(node) || (ts.isPropertyAccessExpression(node) && isName(node.expression));
}

function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}
