import { ts } from 'ts-morph';
import { rangeOf } from '../../analysis/tree';
import { type Substitution } from '../../code/code';
import { type Body } from '../../code/syntax';
import type { Range } from '../../edit/hunks';
import { expressionBody, spanOf, valueBody } from '../bodies';

/** What an arm yields: statements that return or throw, or the value that it assigns. */
export type Yield = readonly ts.Statement[] | ts.Expression;

export function bodyOf(yielded: Yield, substitutions: readonly Substitution[] = []): Body {
  return isExpression(yielded)
    ? expressionBody(yielded, substitutions)
    : valueBody(yielded, substitutions);
}

export function linesOf(yielded: Yield): number {
  return nodesOf(yielded).reduce((total, node) => total + node.getText().split('\n').length, 0);
}

export function rangeOfYield(yielded: Yield): Range {
  return isExpression(yielded) ? rangeOf(yielded) : spanOf(yielded);
}

export function nodesOf(yielded: Yield): readonly ts.Node[] {
  return isExpression(yielded) ? [yielded] : yielded;
}

export function isExpression(yielded: Yield): yielded is ts.Expression {
  return !Array.isArray(yielded);
}
