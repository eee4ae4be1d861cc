import { ts } from 'ts-morph';
import { assignmentOf, isStable, soleVariable } from '../../analysis/bindings';
import { commentsIn } from '../../analysis/comments';
import type { FileContext } from '../../analysis/context';
import { alwaysExits, endsFunction, onlyThrows, returnsIn } from '../../analysis/jumps';
import { readsOf, sameReference } from '../../analysis/references';
import { bare, ownerOf, rangeOf, statementsAfter } from '../../analysis/tree';
import { slice } from '../../code/code';
import { pipeline, type Step } from '../../code/operations';
import { statement } from '../../code/syntax';
import { branchOf, commentsAround, effectBody } from '../bodies';
import { quoted, requireShallow } from '../callbacks';
import {
  canDeclareLate,
  isInert,
  keepsTypeWhenInitialised,
  letAbove,
  redeclare,
} from '../declarations';
import { replaceStatements, replaceWithReturn } from '../edits';
import { nothingUsed } from '../gives';
import { type Edit, type Rewrite, skip } from '../site';
import { buildChain, type Chain } from './chain';
import { isFallbackRun, requireShort } from './length';
import { lastOf, type Shape, shapeOf } from './shapes';
import {
  absentCallback,
  type Alternative,
  type Arm,
  commentedArm,
  expressionArm,
  presentCallback,
  statementsArm,
  valueOf,
} from './value';

/** Both branches assign one target: the target takes the value of a pipeline. */
export function assignmentForm(shape: Shape, file: FileContext): Rewrite | undefined {
  const { statement: site, present, absent } = shape;
  if (shape.rest || present.length !== 1 || absent.length > 1) return undefined;
  const some = assignmentOf(present[0]);
  if (!some || !isPlainTarget(some.target, file)) return undefined;
  const none = assignmentOf(absent[0]);
  if (absent.length === 1 && !(none && sameReference(some.target, none.target, file)))
    return undefined;

  const chain = buildChain(shape.links, [some.value], file);
  const first = chain.inlined?.statement ?? site;
  const variable = letAbove(some.target, first, file);
  const initial = variable?.declaration.initializer;
  const declares =
    variable &&
    (!initial || isInert(initial, file)) &&
    canDeclareLate(variable, none ? [some.target, none.target] : [some.target], site, file) &&
    keepsTypeWhenInitialised(variable, site, file);
  if (!none && !declares) return undefined;

  const armOf = (only: ts.Statement, value: ts.Expression): Arm =>
    commentedArm(commentsAround(branchOf(only), value), expressionArm(value, file));
  const otherwise = none
    ? armOf(absent[0], none.value)
    : initial
      ? expressionArm(initial, file)
      : statementsArm([], file);
  const { code, ending } = valueOf(
    { chain, present: armOf(present[0], some.value), absent: otherwise },
    file,
  );
  requireShallow(site, file);
  requireCommentsKeepPlace(shape, file);
  const edit = declares
    ? replaceStatements(variable.statement, site, [redeclare(variable, code, site, file)])
    : replaceStatements(first, site, [statement(slice(rangeOf(some.target)), ' = ', code)]);
  return {
    message: `An if that sets ${quoted(some.target)} becomes an Option with ${ending}.`,
    edits: [edit],
  };
}

/** The target will be evaluated before the test, not after it. */
function isPlainTarget(target: ts.Expression, file: FileContext): boolean {
  if (ts.isIdentifier(target)) return true;
  if (!ts.isPropertyAccessExpression(target)) return false;
  const owner = target.expression;
  return (
    owner.kind === ts.SyntaxKind.ThisKeyword || (ts.isIdentifier(owner) && isStable(owner, file))
  );
}

/** The branches return values: the function returns the value of a pipeline. */
export function returnForm(shape: Shape, file: FileContext): Rewrite | undefined {
  if (!returnsIn([...shape.present, ...shape.absent]).some(({ expression }) => expression))
    return undefined;
  const alternative = returningAlternative(shape, file);
  const { code, ending } = valueOf(alternative, file);
  if (ending !== 'getOrElse' || !isFallbackRun(shape.absent)) requireShort(shape, 'arm');
  const edit = replaceWithReturn(firstOf(shape, alternative.chain), lastOf(shape), code, file);
  return rewriteOf(shape, edit, ending, file);
}

function firstOf({ statement: site }: Shape, { inlined }: Chain): ts.Statement {
  return inlined?.statement ?? site;
}

function returningAlternative(shape: Shape, file: FileContext): Alternative {
  const chain = buildChain(shape.links, shape.present, file, {
    passesReceiver: shape.absent.length > 0,
  });
  const bothExit = alwaysExits(shape.present) && alwaysExits(shape.absent);
  if (!bothExit && !endsFunction(lastOf(shape))) skip('partial-return');
  const { statements, alias } = withoutAlias(shape.present, chain);
  const absent = statementsArm(shape.absent, file);
  return {
    chain,
    present: { ...statementsArm(statements, file), alias },
    absent: { ...absent, nested: absent.nested ?? (() => nestedAlternative(shape.absent, file)) },
  };
}

function nestedAlternative(
  statements: readonly ts.Statement[],
  file: FileContext,
): Alternative | undefined {
  const declares = soleVariable(statements[0]) !== undefined;
  const inner = statements[declares ? 1 : 0];
  const shape = inner && ts.isIfStatement(inner) ? shapeOf(inner, file) : undefined;
  if (!shape || lastOf(shape) !== statements.at(-1)) return undefined;
  const alternative = returningAlternative(shape, file);
  return declares === (alternative.chain.inlined !== undefined) ? alternative : undefined;
}

/** The branches only have effects: `forEach`, or a match as a statement. */
export function effectForm(shape: Shape, file: FileContext): Rewrite | undefined {
  const returns = returnsIn([...shape.present, ...shape.absent]);
  if (returns.some(({ expression }) => expression)) return undefined;
  const chain = buildChain(shape.links, shape.present, file);
  if (returns.length > 0 && !endsFunction(lastOf(shape))) skip('partial-return');
  if (onlyThrows(shape.present)) skip('jumps');
  requireNotNarrowedAfter(shape, file);

  const { statements, alias } = withoutAlias(shape.present, chain);
  const some = presentCallback(chain, { ...effectArm(statements), alias }, file);
  const otherwise = effectArm(shape.absent);
  const step: Step =
    otherwise.code.length === 0
      ? { op: 'forEach', callback: some }
      : {
          op: 'matchOption',
          some,
          none: absentCallback(chain, otherwise, file),
          gives: nothingUsed(file),
        };
  requireShort(shape, step.op === 'forEach' && chain.steps.length === 0 ? 'level' : 'arm');
  const code = statement(pipeline(chain.source, ...chain.steps, step));
  const edit = replaceStatements(firstOf(shape, chain), lastOf(shape), [code]);
  return rewriteOf(shape, edit, step.op === 'forEach' ? 'forEach' : 'match', file);
}

function effectArm(all: readonly ts.Statement[]): Arm {
  const last = all.at(-1);
  const statements = last && ts.isReturnStatement(last) ? all.slice(0, -1) : all;
  return {
    code: statements,
    value: undefined,
    body: (substitutions) => effectBody(statements, substitutions),
  };
}

/** After `if (x) … else throw …`, or `else x = …`, the compiler knows that `x` is there. */
function requireNotNarrowedAfter(
  { statement: site, absent, held, rest }: Shape,
  file: FileContext,
): void {
  const assigns = absent.some((each) => {
    const target = assignmentOf(each)?.target;
    return target && sameReference(target, held.tested, file);
  });
  if (rest || !(assigns || alwaysExits(absent))) return;
  const [later] = readsOf(held.tested, [ownerOf(site)], file).filter(({ pos }) => pos >= site.end);
  if (later) skip('narrowing', `${quoted(later)} is used after the test, which narrows it.`);
}

/** A branch that opens with `const first = xs[0];` has already named the callback's parameter. */
function withoutAlias(
  statements: readonly ts.Statement[],
  chain: Chain,
): { statements: readonly ts.Statement[]; alias?: ts.Identifier } {
  const variable = soleVariable(statements[0]);
  const value = variable?.declaration.initializer && bare(variable.declaration.initializer);
  const [held] = chain.values;
  const isAlias =
    value &&
    variable.keyword === 'const' &&
    !variable.declaration.type &&
    chain.values.length === 1 &&
    statements.length > 1 &&
    held.readsIn(statements).every((read) => read === value) &&
    held.readsIn([value]).length === 1;
  return isAlias ? { statements: statements.slice(1), alias: variable.name } : { statements };
}

/** A comment in a condition, or in a guard that goes, would no longer be next to what it explains. */
function requireCommentsKeepPlace(
  { statement: site, links, absent, rest }: Shape,
  file: FileContext,
): void {
  const conditions = links.flatMap(({ node }) => ts.findAncestor(node, ts.isIfStatement) ?? []);
  const ranges = conditions.map((each) => ({
    start: each.getStart(),
    end: each.thenStatement.pos,
  }));
  if (rest === 'present' && absent.length === 0) ranges.push(rangeOf(site.thenStatement));
  if (ranges.some((range) => commentsIn(file.source, range).length > 0)) skip('comment-position');
}

function rewriteOf(shape: Shape, edit: Edit, ending: string, file: FileContext): Rewrite {
  const { statement: site, rest } = shape;
  requireShallow(site, file);
  requireCommentsKeepPlace(shape, file);
  // The top level of a module or namespace can export, which a callback cannot.
  if (
    rest &&
    statementsAfter(site).length > 0 &&
    (ts.isSourceFile(site.parent) || ts.isModuleBlock(site.parent))
  ) {
    skip('long-branch');
  }
  return {
    message: `${shape.links.length > 1 ? 'A chain of tests' : 'An if'} becomes an Option with ${ending}.`,
    edits: [edit],
  };
}
