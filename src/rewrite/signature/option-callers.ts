import { ts } from 'ts-morph';
import { usesOf, type Variable } from '../../analysis/bindings';
import { commentsIn } from '../../analysis/comments';
import type { FileContext } from '../../analysis/context';
import type { SpelledUnwrap } from '../../analysis/spelled';
import { contains, rangeOf, statementsAfter } from '../../analysis/tree';
import { slice } from '../../code/code';
import { requireShallow } from '../callbacks';
import { replaceStatements, statementRange } from '../edits';
import { emptyOf, isNoneWhen, sourceOf, unwrapsOwnCall } from '../existing';
import { buildChain } from '../option/chain';
import { rewriteIf } from '../option/if-statement';
import { orient } from '../option/orientation';
import { expressionArm, valueOf } from '../option/value';
import type { Edit, Rewrite } from '../site';
import { leadingCalls } from './hoisting';
import { directUseOf, type Maybe } from './option-uses';
import { variableHolding, variableUseOf } from './option-variable';
import { editsOf, type Patch } from './patches';
import type { Opening } from './program';

/** The edits with which the code around a value uses its Option, if it can. */
export function optionUseOf(maybe: Maybe, file: FileContext): Patch[] | undefined {
  const direct = directUseOf(maybe, file);
  return direct ? [direct.patch] : variableUseOf(maybe, file);
}

/** Calls whose Option is unwrapped only to be tested. A pipeline is tried first, then narrowing. */
export function optionCallerOpenings(file: FileContext): Opening[] {
  return file.spellings
    .unwraps('toNull', 'toUndefined')
    .filter((unwrap) => unwrapsOwnCall(unwrap, file))
    .flatMap((unwrap) => [
      ...pipelineOpening(unwrap, file),
      { node: unwrap.node, examine: () => useDirectly(unwrap, file) },
    ]);
}

function useDirectly(unwrap: SpelledUnwrap, file: FileContext): Rewrite | undefined {
  const maybe: Maybe = {
    node: unwrap.node,
    empty: emptyOf(unwrap),
    source: (inner) => sourceOf(unwrap, inner),
    isNoneWhen: (absent) => isNoneWhen(absent, unwrap, file),
  };
  const patches = optionUseOf(maybe, file);
  return patches && { message: 'A caller uses the Option as it is.', edits: editsOf(patches) };
}

/** The `if` or ternary that first tests the variable, as the local transforms would write it. */
function pipelineOpening({ node }: SpelledUnwrap, file: FileContext): Opening[] {
  const variable = variableHolding(node, file);
  const [use] = variable ? usesOf(variable.name, file) : [];
  const test = ts.findAncestor(use, (at) => ts.isStatement(at) || ts.isConditionalExpression(at));
  if (variable && test && ts.isConditionalExpression(test))
    return [{ node: test.questionToken, examine: () => inlineIntoTernary(variable, test, file) }];
  if (!test || !ts.isIfStatement(test) || !contains(test.expression, use)) return [];
  const takesCall = ({ range }: Edit): boolean =>
    range.start <= node.getStart() && node.end <= range.end;
  const examine = (): Rewrite | undefined => {
    const rewrite = rewriteIf(test, 'nullable', file);
    return rewrite?.edits.some(takesCall) ? rewrite : undefined;
  };
  return [{ node: test, examine }];
}

function inlineIntoTernary(
  variable: Variable,
  ternary: ts.ConditionalExpression,
  file: FileContext,
): Rewrite | undefined {
  const [next] = statementsAfter(variable.statement);
  const runsFirst = next && leadingCalls(next, (each) => each === ternary, file).length > 0;
  if (!runsFirst || commentsIn(file.source, rangeOf(ternary)).length > 0) return undefined;
  const sides = (negated: boolean): ts.Expression[] =>
    negated ? [ternary.whenFalse, ternary.whenTrue] : [ternary.whenTrue, ternary.whenFalse];
  const orientation = orient(
    ternary.condition,
    (negated) => sides(negated).slice(0, 1),
    file,
    variable.statement,
  );
  if (!orientation?.links[0].born) return undefined;
  const [present, absent] = sides(orientation.negated).map((side) => expressionArm(side, file));
  const chain = buildChain(orientation.links, present.code, file);
  if (!chain.inlined) return undefined;
  const { code, ending } = valueOf({ chain, present, absent }, file);
  requireShallow(ternary, file);
  const rewritten = slice(statementRange(next), [{ ...rangeOf(ternary), code }]);
  return {
    message: `A caller uses the Option with ${ending}.`,
    edits: [replaceStatements(variable.statement, next, [rewritten])],
  };
}
