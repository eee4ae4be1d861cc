import { ts } from 'ts-morph';
import { isAccess, withoutParentheses } from '../../analysis/tree';

export interface Label {
  readonly node: ts.Expression;
  /** It is compared with `==`. */
  readonly loose: boolean;
}

export interface Arm {
  readonly labels: readonly Label[];
  /** It also takes whatever no label names. */
  readonly isCatchAll: boolean;
  /** The clause that holds the statements, or the branch of an `if`. */
  readonly node: ts.CaseOrDefaultClause | ts.Statement;
  readonly statements: readonly ts.Statement[];
}

/** A switch or a chain of ifs that compares one value with constants. */
export interface Dispatch {
  readonly node: ts.SwitchStatement | ts.IfStatement;
  /** The statement that it ends with: `node`, unless it is a run of ifs. */
  readonly last: ts.Statement;
  readonly subject: ts.Expression;
  readonly arms: readonly Arm[];
}

/** Clauses without statements join the one that they fall into. */
export function switchDispatch(node: ts.SwitchStatement): Dispatch {
  const { clauses } = node.caseBlock;
  const arms: Arm[] = [];
  let group: ts.CaseOrDefaultClause[] = [];
  for (const clause of clauses) {
    group.push(clause);
    if (clause.statements.length === 0 && clause !== clauses.at(-1)) continue;
    arms.push({
      labels: group
        .filter(ts.isCaseClause)
        .map(({ expression }) => ({ node: withoutParentheses(expression), loose: false })),
      isCatchAll: group.some(ts.isDefaultClause),
      node: clause,
      statements: soleBlockOf(clause)?.statements ?? clause.statements,
    });
    group = [];
  }
  return { node, last: node, subject: withoutParentheses(node.expression), arms };
}

/** The braces of `case 1: { … }`. */
export function soleBlockOf({ statements }: ts.CaseOrDefaultClause): ts.Block | undefined {
  const [only] = statements;
  return statements.length === 1 && ts.isBlock(only) ? only : undefined;
}

export function catchAllOf({ arms }: Dispatch): Arm | undefined {
  return arms.find(({ isCatchAll }) => isCatchAll);
}

export function labelsOf({ arms }: Dispatch): Label[] {
  return arms.flatMap(({ labels }) => labels);
}

export function isBranching(node: ts.Node): boolean {
  return ts.isSwitchStatement(node) || ts.isIfStatement(node);
}

/** The enums and objects that labels are read from: the `Color` of `Color.Red`. */
export function holdersOf(dispatch: Dispatch): ts.Expression[] {
  const holders = labelsOf(dispatch).flatMap(({ node }) => (isAccess(node) ? node.expression : []));
  return [...new Map(holders.map((holder) => [holder.getText(), holder])).values()];
}
