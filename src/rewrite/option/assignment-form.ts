import { ts } from 'ts-morph';
import { type Assignment, assignmentOf, isStable } from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import { disposesAtEnd, returnsIn } from '../../analysis/jumps';
import { sameReference } from '../../analysis/references';
import { rangeOf } from '../../analysis/tree';
import { slice } from '../../code/code';
import { statement } from '../../code/syntax';
import { asReturn, blockOf, branchOf, commentsAbove, commentsAround } from '../bodies';
import { quoted } from '../callbacks';
import {
  canDeclareLate,
  isInert,
  keepsTypeWhenInitialised,
  letAbove,
  redeclare,
} from '../declarations';
import { replaceStatements } from '../edits';
import { type Rewrite, skip } from '../site';
import { buildChain } from './chain';
import { requireReadable, requireShort } from './readability';
import { type Shape, shapeOf } from './shapes';
import {
  type Alternative,
  type Arm,
  commentedArm,
  expressionArm,
  statementsArm,
  valueOf,
} from './value';

/** A branch that ends by assigning. */
interface Branch extends Assignment {
  readonly statements: readonly ts.Statement[];
}

/** Every branch assigns one target: the target takes the value of a pipeline. */
export function assignmentForm(shape: Shape, file: FileContext): Rewrite | undefined {
  const { statement: site } = shape;
  const target = assignmentOf(shape.present.at(-1))?.target;
  if (shape.rest || !target || !isPlainTarget(target, file)) return undefined;
  const ladder = ladderFrom(shape, file);
  const { absent } = ladder[ladder.length - 1];
  const blocks = [...ladder.map(({ present }) => present), ...(absent.length > 0 ? [absent] : [])];
  const branches = blocks.flatMap((each) => assigning(target, each, file) ?? []);
  if (branches.length < blocks.length) return undefined;
  const doesMore = blocks.some(({ length }) => length > 1);
  if (doesMore && (absent.length === 0 || !ts.isIdentifier(target))) return undefined;

  const chain = buildChain(shape.links, codeOf(branches[0]), file);
  const first = chain.inlined?.statement ?? site;
  const variable = letAbove(target, first, file);
  const initial = variable?.declaration.initializer;
  const targets = branches.map((branch) => branch.target);
  const declares =
    variable &&
    (!initial || isInert(initial, file)) &&
    canDeclareLate(variable, targets, site, file) &&
    keepsTypeWhenInitialised(variable, site, file);
  if (!declares && (absent.length === 0 || doesMore)) return undefined;

  /** The arm that runs when the tests before `index` have all failed. */
  const armFrom = (index: number): Arm => {
    if (index < ladder.length) {
      const { links, statement: inner } = ladder[index];
      const nested = (): Alternative => ({
        ...alternativeAt(index, buildChain(links, codeOf(branches[index]), file)),
        comments: commentsAbove(inner),
      });
      return { code: [], value: undefined, body: () => skip('else-if-ladder'), nested };
    }
    if (absent.length > 0) return armOf(branches[index], file);
    return initial ? expressionArm(initial, file) : statementsArm([], file);
  };
  const alternativeAt = (index: number, tested: Alternative['chain']): Alternative => ({
    chain: tested,
    present: armOf(branches[index], file),
    absent: armFrom(index + 1),
  });
  const { code, ending } = valueOf(alternativeAt(0, chain), file);
  if (doesMore) requireShort(shape, 'arm');
  requireReadable(shape, ending, file);
  const edit = declares
    ? replaceStatements(variable.statement, site, [redeclare(variable, code, site, file)])
    : replaceStatements(first, site, [statement(slice(rangeOf(target)), ' = ', code)]);
  return {
    message: `An if that sets ${quoted(target)} becomes an Option with ${ending}.`,
    edits: [edit],
  };
}

/** A shape, and that of each `else if` after it. */
function ladderFrom(shape: Shape, file: FileContext): Shape[] {
  const [only, ...others] = shape.absent;
  const isRung = only && others.length === 0 && ts.isIfStatement(only);
  const next = isRung ? shapeOf(only, file) : undefined;
  return next && !next.rest ? [shape, ...ladderFrom(next, file)] : [shape];
}

function assigning(
  target: ts.Expression,
  statements: readonly ts.Statement[],
  file: FileContext,
): Branch | undefined {
  const assignment = assignmentOf(statements.at(-1));
  if (!assignment || !sameReference(target, assignment.target, file)) return undefined;
  const endsThere = returnsIn(statements).length === 0 && !disposesAtEnd(statements);
  return endsThere ? { ...assignment, statements } : undefined;
}

function codeOf({ statements, value }: Branch): ts.Node[] {
  return [...statements.slice(0, -1), value];
}

function armOf(branch: Branch, file: FileContext): Arm {
  const { statements, value } = branch;
  if (statements.length === 1)
    return commentedArm(commentsAround(branchOf(statements[0]), value), expressionArm(value, file));
  return {
    code: codeOf(branch),
    value: undefined,
    body: (changes) => ({
      kind: 'block',
      code: blockOf(statements, [asReturn(branch), ...changes]),
    }),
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
