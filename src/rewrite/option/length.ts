import { ts } from 'ts-morph';
import { onlyThrows } from '../../analysis/jumps';
import { count } from '../../analysis/tree';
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

/** Nothing but tests and returns, which a chain of `orElse` takes in at any length. */
export function isFallbackRun(statements: readonly ts.Statement[]): boolean {
  const isStep = (node: ts.Statement): boolean =>
    ts.isIfStatement(node) || ts.isReturnStatement(node);
  const returnsTested = (node: ts.Node): boolean =>
    ts.isReturnStatement(node) &&
    !!node.expression &&
    !!ts
      .findAncestor(node, ts.isIfStatement)
      ?.expression.getText()
      .includes(node.expression.getText());
  return (
    statements.every(isStep) &&
    count(statements, returnsTested) >= count(statements, ts.isIfStatement)
  );
}
