import { ts } from 'ts-morph';
import { soleVariable } from '../../analysis/bindings';
import { mentionsNullTest } from '../../analysis/conditions';
import type { FileContext } from '../../analysis/context';
import { alwaysExits } from '../../analysis/jumps';
import {
  statementsAfter,
  statementsBefore,
  statementsOf,
  withoutParentheses,
  withParentheses,
} from '../../analysis/tree';

/** The sites around one that a reader takes to be one list with it, itself included. */
export function runAround(site: ts.Node, file: FileContext): ts.Node[] {
  if (ts.isIfStatement(site)) return ifsAround(site, file);
  return ts.isConditionalExpression(site) ? ternariesAround(site, file) : [site];
}

/** Callbacks of one call that each are a null test and no more, such as a codec's two ways. */
function ternariesAround(site: ts.ConditionalExpression, file: FileContext): ts.Node[] {
  const { parent } = withParentheses(site);
  if (!ts.isArrowFunction(parent) || !ts.isCallOrNewExpression(parent.parent)) return [site];
  const bodies = (parent.parent.arguments ?? []).flatMap((each) =>
    ts.isArrowFunction(each) && !ts.isBlock(each.body) ? withoutParentheses(each.body) : [],
  );
  const tests = bodies.filter(
    (body) => ts.isConditionalExpression(body) && mentionsNullTest(body.condition, file),
  );
  return tests.includes(site) ? tests : [site];
}

function ifsAround(site: ts.IfStatement, file: FileContext): ts.IfStatement[] {
  const likeOnes = (others: readonly ts.Statement[]): ts.IfStatement[] => {
    const found: ts.IfStatement[] = [];
    for (const [index, other] of others.entries()) {
      if (ts.isIfStatement(other) && isLike(other, site, file)) found.push(other);
      // Each may have the declaration of its value above it.
      else if (!soleVariable(other) || soleVariable(others[index + 1])) break;
    }
    return found;
  };
  const before = likeOnes(statementsBefore(site).toReversed());
  return [...before.toReversed(), site, ...likeOnes(statementsAfter(site))];
}

function isLike(other: ts.IfStatement, site: ts.IfStatement, file: FileContext): boolean {
  if (!other.elseStatement !== !site.elseStatement || exitOf(other) !== exitOf(site)) return false;
  // Effects make a list whatever they test. A guard on something else is a step of its own.
  return exitOf(site) === undefined || mentionsNullTest(other.expression, file);
}

/** The kind of statement that its branch leaves by, if it leaves. */
function exitOf({ thenStatement }: ts.IfStatement): ts.SyntaxKind | undefined {
  const statements = statementsOf(thenStatement);
  return alwaysExits(statements) ? statements.at(-1)?.kind : undefined;
}
