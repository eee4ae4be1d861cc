import { ts } from 'ts-morph';
import { isLoop } from './bindings';
import { isFunction, siblingsOf, someOwn, statementsOf, walkOwn, within } from './tree';

export function awaits(code: readonly ts.Node[]): boolean {
  return someOwn(code, isAwait);
}

export function isAwait(node: ts.Node): boolean {
  return (
    ts.isAwaitExpression(node) ||
    (ts.isForOfStatement(node) && node.awaitModifier !== undefined) ||
    (ts.isVariableDeclarationList(node) &&
      (node.flags & ts.NodeFlags.BlockScoped) === ts.NodeFlags.AwaitUsing)
  );
}

export function returnsIn(code: readonly ts.Node[]): ts.ReturnStatement[] {
  const found: ts.ReturnStatement[] = [];
  walkOwn(code, (node) => {
    if (ts.isReturnStatement(node)) found.push(node);
  });
  return found;
}

/** Whether a `break` or `continue` in the code goes to a statement outside it. */
export function jumpsOut(code: readonly ts.Node[], except: readonly ts.Node[] = []): boolean {
  return someOwn(code, (node) => {
    if (!ts.isBreakOrContinueStatement(node) || except.includes(node)) return false;
    const target = targetOf(node);
    return !target || !within(code, target);
  });
}

export function targetOf(jump: ts.BreakOrContinueStatement): ts.Node | undefined {
  return ts.findAncestor(jump, (node) =>
    jump.label
      ? ts.isLabeledStatement(node) && node.label.text === jump.label.text
      : isLoop(node) || (ts.isBreakStatement(jump) && ts.isSwitchStatement(node)),
  );
}

/** The `continue`s in the last statement of a loop's body, which only skip the rest of that statement. */
export function continuesPast(last: ts.Statement): ts.ContinueStatement[] {
  const body =
    ts.isBlock(last.parent) && last.parent.statements.at(-1) === last ? last.parent : last;
  const found: ts.ContinueStatement[] = [];
  if (!isLoop(body.parent)) return found;
  walkOwn([last], (node) => {
    if (ts.isContinueStatement(node) && targetOf(node) === body.parent) found.push(node);
  });
  return found;
}

/** Whether no path reaches the end of the statements. */
export function alwaysExits(statements: readonly ts.Statement[]): boolean {
  return alwaysExitsGiven(statements, () => false);
}

/** As `alwaysExits`, where `alsoExits` knows of more statements that do. */
export function alwaysExitsGiven(
  statements: readonly ts.Statement[],
  alsoExits: (node: ts.Statement) => boolean,
): boolean {
  const allExit = (list: readonly ts.Statement[]): boolean => alwaysExitsGiven(list, alsoExits);
  return statements.some((node) => exits(node, allExit) || alsoExits(node));
}

function exits(node: ts.Statement, allExit: (list: readonly ts.Statement[]) => boolean): boolean {
  if (ts.isBlock(node)) return allExit(node.statements);
  if (ts.isIfStatement(node)) {
    return allExit([node.thenStatement]) && allExit(statementsOf(node.elseStatement));
  }
  if (ts.isTryStatement(node)) {
    return allExit([node.tryBlock]) && (!node.catchClause || allExit([node.catchClause.block]));
  }
  if (ts.isSwitchStatement(node)) {
    const { clauses } = node.caseBlock;
    const last = clauses.at(-1)?.statements ?? [];
    return clauses.some(ts.isDefaultClause) && allExit(last) && !jumpsOut(clauses);
  }
  if (ts.isWhileStatement(node)) {
    const breaks = someOwn([node], ts.isBreakStatement);
    return node.expression.kind === ts.SyntaxKind.TrueKeyword && !breaks;
  }
  return (
    ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node)
  );
}

/** Whether the statements end by throwing, and have no other way out. */
export function onlyThrows(statements: readonly ts.Statement[]): boolean {
  return alwaysExits(statements) && returnsIn(statements).length === 0 && !jumpsOut(statements);
}

/** Whether reaching the end of a statement ends its function, just as `return;` there would. */
export function endsFunction(node: ts.Node): boolean {
  const { parent } = node;
  if (isFunction(parent)) return true;
  if (ts.isBlock(parent)) return parent.statements.at(-1) === node && endsFunction(parent);
  if (ts.isTryStatement(parent)) return parent.finallyBlock !== node && endsFunction(parent);
  return (ts.isIfStatement(parent) || ts.isCatchClause(parent)) && endsFunction(parent);
}

/** Whether the statements are one plain `return` or `continue` that just skips what follows `guard`. */
export function onlySkipsRest(statements: readonly ts.Statement[], guard: ts.Statement): boolean {
  const [only] = statements;
  const last = siblingsOf(guard)?.at(-1);
  if (statements.length !== 1 || !last) return false;
  if (ts.isReturnStatement(only)) return !only.expression && endsFunction(last);
  return ts.isContinueStatement(only) && !only.label && isLoop(guard.parent.parent);
}

/** Whether a `using` runs more code, which may throw, after the last of the statements. */
export function disposesAtEnd(statements: readonly ts.Statement[]): boolean {
  return statements.some(
    (node) => ts.isVariableStatement(node) && node.declarationList.flags & ts.NodeFlags.Using,
  );
}

/** The expressions whose values a function with this body returns. */
export function valuesReturnedBy(body: ts.ConciseBody): ts.Expression[] {
  return ts.isBlock(body)
    ? returnsIn([body]).flatMap(({ expression }) => expression ?? [])
    : [body];
}
