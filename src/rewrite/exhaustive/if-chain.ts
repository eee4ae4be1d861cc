import { ts } from 'ts-morph';
import { isEquality, isInequality } from '../../analysis/conditions';
import type { FileContext } from '../../analysis/context';
import { alwaysExits } from '../../analysis/jumps';
import { sameReference } from '../../analysis/references';
import {
  isBinary,
  sameCode,
  statementsAfter,
  statementsBefore,
  statementsOf,
  withoutParentheses,
} from '../../analysis/tree';
import { typeOf } from '../../analysis/types';
import type { Arm, Dispatch, Label } from './dispatch';
import { isUnit } from './members';

interface Test {
  readonly subject: ts.Expression;
  readonly labels: readonly Label[];
}

/** The chain that starts at an `if`: its else-ifs, and while every branch leaves, the ifs below. */
export function ifDispatch(node: ts.IfStatement, file: FileContext): Dispatch | undefined {
  const subject = mayGoOn(node) ? testOf(node.expression, file)?.subject : undefined;
  if (!subject) return undefined;
  const labelsIn = (link: ts.IfStatement): readonly Label[] | undefined => {
    const test = testOf(link.expression, file);
    return test && isSame(test.subject, subject, file) ? test.labels : undefined;
  };
  const above = ts.isIfStatement(node.parent) ? node.parent : statementsBefore(node).at(-1);
  if (above && ts.isIfStatement(above) && leadsTo(above, node, labelsIn)) return undefined;

  const arms: Arm[] = [];
  let last: ts.Statement = node;
  let link: ts.Statement | undefined = node;
  while (link && ts.isIfStatement(link)) {
    const labels = labelsIn(link);
    if (!labels) return undefined;
    arms.push(armOf(link.thenStatement, labels));
    link = link.elseStatement;
    if (link || !arms.every(({ statements }) => alwaysExits(statements))) continue;
    const next: ts.Statement | undefined = statementsAfter(last)[0];
    if (next && ts.isIfStatement(next) && labelsIn(next)) last = link = next;
  }
  // Below a guard, an `if` that goes on is a step of its own.
  const endsInStep =
    last !== node &&
    !link &&
    arms.at(-1)?.node.parent === last &&
    !alwaysExits(arms[arms.length - 1].statements);
  if (arms.length < 2 || endsInStep) return undefined;
  return { node, last, subject, arms: link ? [...arms, armOf(link, [])] : arms };
}

/** Most ifs stand alone, which their syntax shows before any type is asked for. */
function mayGoOn(node: ts.IfStatement): boolean {
  if (node.elseStatement) return ts.isIfStatement(node.elseStatement);
  const [next] = alwaysExits([node.thenStatement]) ? statementsAfter(node) : [];
  return !!next && ts.isIfStatement(next);
}

/** Whether `node` only continues a chain that `link` is part of. */
function leadsTo(
  link: ts.IfStatement,
  node: ts.IfStatement,
  labelsIn: (link: ts.IfStatement) => readonly Label[] | undefined,
): boolean {
  if (link.thenStatement === node || !labelsIn(link)) return false;
  const { elseStatement } = link;
  if (elseStatement === node) return true;
  if (!alwaysExits([link.thenStatement])) return false;
  return (
    !elseStatement || (ts.isIfStatement(elseStatement) && leadsTo(elseStatement, node, labelsIn))
  );
}

function armOf(node: ts.Statement, labels: readonly Label[]): Arm {
  return { labels, isCatchAll: labels.length === 0, node, statements: statementsOf(node) };
}

/** `x === 'a'`, or several such joined by `||`. */
function testOf(condition: ts.Expression, file: FileContext): Test | undefined {
  const node = withoutParentheses(condition);
  if (isBinary(node, ts.SyntaxKind.BarBarToken)) {
    const [left, right] = [testOf(node.left, file), testOf(node.right, file)];
    return left && right && isSame(left.subject, right.subject, file)
      ? { subject: left.subject, labels: [...left.labels, ...right.labels] }
      : undefined;
  }
  if (!isEquality(node) || isInequality(node)) return undefined;
  const [left, right] = [node.left, node.right].map(withoutParentheses);
  const isSwapped =
    !isUnit(typeOf(right, file)) || (!isConstant(right, file) && isConstant(left, file));
  const [subject, label] = isSwapped ? [right, left] : [left, right];
  const loose = node.operatorToken.kind === ts.SyntaxKind.EqualsEqualsToken;
  return isUnit(typeOf(label, file)) ? { subject, labels: [{ node: label, loose }] } : undefined;
}

/** By the last test of a chain, the subject too is narrowed to one value, but it is not declared so. */
function isConstant(node: ts.Expression, file: FileContext): boolean {
  const symbol = ts.isLiteralExpression(node) ? undefined : file.checker.getSymbolAtLocation(node);
  return isUnit(symbol ? file.checker.getTypeOfSymbol(symbol) : typeOf(node, file));
}

function isSame(a: ts.Expression, b: ts.Expression, file: FileContext): boolean {
  return sameReference(a, b, file) || sameCode(a, b);
}
