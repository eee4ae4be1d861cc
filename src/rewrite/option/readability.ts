import { ts } from 'ts-morph';
import { commentsIn } from '../../analysis/comments';
import type { FileContext } from '../../analysis/context';
import { onlyThrows } from '../../analysis/jumps';
import { count, rangeOf } from '../../analysis/tree';
import { requireShallow } from '../callbacks';
import { skip } from '../site';
import type { Shape } from './shapes';

/**
 * The most code that may move into a callback, by how far it is indented. Lines are not counted,
 * so that formatting does not decide what is rewritten.
 */
const LIMITS = {
  /** Where it was. */
  level: { statements: 14, nodes: 300 },
  /** One step further in. */
  arm: { statements: 6, nodes: 110 },
  /** From after a guard, two steps further in. */
  rest: { statements: 4, nodes: 70 },
  /** From after a guard that throws, which reads well as it is. */
  afterThrow: { statements: 1, nodes: 24 },
};

export function statementCount(statements: readonly ts.Statement[]): number {
  return count(statements, (node) => ts.isStatement(node) && !ts.isBlock(node));
}

export function requireShort({ present, absent, rest }: Shape, branches: 'level' | 'arm'): void {
  const exceeds = (code: readonly ts.Statement[], limit: keyof typeof LIMITS): boolean =>
    statementCount(code) > LIMITS[limit].statements ||
    count(code, () => true) > LIMITS[limit].nodes;
  const presentLimit = rest !== 'present' ? branches : onlyThrows(absent) ? 'afterThrow' : 'rest';
  if (exceeds(present, presentLimit) || exceeds(absent, rest === 'absent' ? 'rest' : branches))
    skip('long-branch');
}

/** Skips an `if` that would read worse as a pipeline with this ending. */
export function requireReadable(shape: Shape, ending: string, file: FileContext): void {
  const { statement: site } = shape;
  requireShallow(site, file);
  requireCommentsKeepPlace(shape, file);
  const isArm = ts.isIfStatement(site.parent) && site.parent.elseStatement === site;
  const hasMoreArms = !!site.elseStatement && ts.isIfStatement(site.elseStatement);
  if (isArm || (hasMoreArms && ending !== 'orElse' && ending !== 'getOrElse'))
    skip('else-if-ladder');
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
