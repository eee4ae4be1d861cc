import { ts } from 'ts-morph';
import { assignmentOf, soleVariable } from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import { alwaysExits, endsFunction, onlyThrows, returnsIn } from '../../analysis/jumps';
import { readsOf, sameReference } from '../../analysis/references';
import { bare, ownerOf, statementsAfter } from '../../analysis/tree';
import { pipeline, type Step } from '../../code/operations';
import { statement } from '../../code/syntax';
import { commentsAbove, effectBody } from '../bodies';
import { quoted } from '../callbacks';
import { replaceStatements, replaceWithReturn } from '../edits';
import { unwrapAt } from '../existing';
import { nothingUsed } from '../gives';
import { type Edit, type Rewrite, skip } from '../site';
import { buildChain, type Chain, keepingLongDeclaration } from './chain';
import type { Link } from './held';
import { requireReadable, requireShort } from './readability';
import { lastOf, type Shape, shapeOf } from './shapes';
import {
  absentCallback,
  type Alternative,
  type Arm,
  presentCallback,
  statementsArm,
  valueOf,
} from './value';

/** The branches return values: the function returns the value of a pipeline. */
export function returnForm(shape: Shape, file: FileContext): Rewrite | undefined {
  if (!returnsIn([...shape.present, ...shape.absent]).some(({ expression }) => expression))
    return undefined;
  const alternative = returningAlternative({ ...shape, links: linksOf(shape, file) }, file);
  const { code, ending } = valueOf(alternative, file);
  if (ending !== 'orElse') requireShort(shape, 'arm');
  const edit = replaceWithReturn(firstOf(shape, alternative.chain), lastOf(shape), code, file);
  return rewriteOf(shape, edit, ending, file);
}

/** A value that was unwrapped from an Option has to move, for the pipeline to start from that. */
function linksOf({ links }: Shape, file: FileContext): readonly Link[] {
  const value = links[0].born?.declaration.initializer;
  return value && unwrapAt(value, file) ? links : keepingLongDeclaration(links);
}

function firstOf({ statement: site }: Shape, { inlined }: Chain): ts.Statement {
  return inlined?.statement ?? site;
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
  if (declares !== (alternative.chain.inlined !== undefined)) return undefined;
  return { ...alternative, comments: commentsAbove(statements[0]) };
}

/** The branches only have effects: `forEach`, or a match as a statement. */
export function effectForm(shape: Shape, file: FileContext): Rewrite | undefined {
  const returns = returnsIn([...shape.present, ...shape.absent]);
  if (returns.some(({ expression }) => expression)) return undefined;
  const chain = buildChain(linksOf(shape, file), shape.present, file);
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

function rewriteOf(shape: Shape, edit: Edit, ending: string, file: FileContext): Rewrite {
  const { statement: site, rest } = shape;
  requireReadable(shape, ending, file);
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
