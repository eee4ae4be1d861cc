import { ts } from 'ts-morph';
import { assignmentOf, isStable, soleVariable } from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import { alwaysExits, endsFunction, onlyThrows, returnsIn } from '../../analysis/jumps';
import { readsOf, sameReference } from '../../analysis/references';
import { bare, count, ownerOf, rangeOf, statementsAfter } from '../../analysis/tree';
import { type Code, slice } from '../../code/code';
import { pipeline, type Step } from '../../code/operations';
import { statement } from '../../code/syntax';
import { effectBody } from '../bodies';
import { quoted, requireShallow } from '../callbacks';
import {
  canDeclareLate,
  isInert,
  keepsTypeWhenInitialised,
  letAbove,
  redeclare,
} from '../declarations';
import { replaceStatements } from '../edits';
import { nothingUsed } from '../gives';
import { type Rewrite, skip } from '../site';
import { buildChain, type Chain } from './chain';
import { lastOf, type Shape, shapeOf } from './shapes';
import {
  absentCallback,
  type Alternative,
  type Arm,
  expressionArm,
  presentCallback,
  statementsArm,
  valueOf,
} from './value';

/** The most statements that may move into a callback. The rest of a block gains indentation too. */
const MAX_STATEMENTS = { forEach: 20, arm: 12, rest: 6 };
const MAX_REST_NODES = 160;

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

  const fallback = none?.value ?? initial;
  const otherwise = fallback ? expressionArm(fallback, file) : statementsArm([], file);
  const { code, ending } = valueOf(
    { chain, present: expressionArm(some.value, file), absent: otherwise },
    file,
  );
  requireShallow(site, file);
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
  if (ending !== 'getOrElse' || !isFallbackRun(shape.absent))
    requireShort(shape, MAX_STATEMENTS.arm);
  return rewriteOf(shape, alternative.chain, statement('return ', code), ending, file);
}

function isFallbackRun(statements: readonly ts.Statement[]): boolean {
  return (
    count(
      statements,
      (node) =>
        ts.isStatement(node) &&
        !ts.isIfStatement(node) &&
        !ts.isBlock(node) &&
        !ts.isReturnStatement(node),
    ) === 0
  );
}

function returningAlternative(shape: Shape, file: FileContext): Alternative {
  const chain = buildChain(shape.links, shape.present, file);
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
  requireShort(shape, step.op === 'forEach' ? MAX_STATEMENTS.forEach : MAX_STATEMENTS.arm);
  const code = statement(pipeline(chain.source, ...chain.steps, step));
  return rewriteOf(shape, chain, code, step.op === 'forEach' ? 'forEach' : 'match', file);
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

export function statementCount(statements: readonly ts.Statement[]): number {
  return count(statements, (node) => ts.isStatement(node) && !ts.isBlock(node));
}

function requireShort(shape: Shape, limit: number): void {
  const rest = shape.rest ? shape[shape.rest] : [];
  const isLong =
    statementCount(shape.present) > limit ||
    statementCount(shape.absent) > limit ||
    statementCount(rest) > MAX_STATEMENTS.rest ||
    count(rest, () => true) > MAX_REST_NODES;
  if (isLong) skip('long-branch');
}

function rewriteOf(
  shape: Shape,
  chain: Chain,
  code: Code,
  ending: string,
  file: FileContext,
): Rewrite {
  const { statement: site, rest } = shape;
  requireShallow(site, file);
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
    edits: [replaceStatements(chain.inlined?.statement ?? site, lastOf(shape), [code])],
  };
}
