import { ts } from 'ts-morph';
import { originOf } from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import type { Escapes } from '../../analysis/escapes';
import { alwaysExits } from '../../analysis/jumps';
import { isProjectFile } from '../../analysis/mentions';
import { isBinary, isNot, rangeOf, statementsOf, withoutParentheses } from '../../analysis/tree';
import { membersOf } from '../../analysis/types';
import { type Code, newLine, slice, type Substitution } from '../../code/code';
import { block, statement } from '../../code/syntax';
import { statementRange } from '../edits';
import { isOnlyThrownInSight } from './error-classes';
import type { ProgramContext } from './program';

/** A catch that sorts its error by `instanceof`. */
export interface Ladder {
  readonly error: string;
  readonly classes: readonly ts.Expression[];
  /** Other statements come first, and run for every error. */
  readonly hasPreamble: boolean;
  /** What runs for any other error. */
  readonly rest: readonly ts.Statement[];
  /** The last `if`, where there is no such code and an `else` could hold it. */
  readonly open?: ts.IfStatement;
}

export function ladderOf({
  variableDeclaration: variable,
  block,
}: ts.CatchClause): Ladder | undefined {
  if (!variable || !ts.isIdentifier(variable.name)) return undefined;
  const error = variable.name.text;
  const classesIn = (condition: ts.Expression): ts.Expression[] | undefined => {
    const node = withoutParentheses(condition);
    if (isBinary(node, ts.SyntaxKind.InstanceOfKeyword))
      return node.left.getText() === error ? [node.right] : undefined;
    if (!isBinary(node, ts.SyntaxKind.BarBarToken)) return undefined;
    const [left, right] = [node.left, node.right].map(classesIn);
    return left && right && [...left, ...right];
  };

  const classes: ts.Expression[] = [];
  const start = block.statements.findIndex(ts.isIfStatement);
  const hasPreamble = start > 0;
  let rest: readonly ts.Statement[] = block.statements.slice(Math.max(start, 0));
  let allExit = true;
  for (let [rung] = rest; rung && ts.isIfStatement(rung); [rung] = rest) {
    const then = statementsOf(rung.thenStatement);
    const excluded = isNot(rung.expression) ? classesIn(rung.expression.operand) : undefined;
    if (excluded && alwaysExits(then))
      return { error, hasPreamble, classes: [...classes, ...excluded], rest: then };
    const own = classesIn(rung.expression);
    if (!own) break;
    classes.push(...own);
    allExit &&= alwaysExits(then);
    if (rung.elseStatement) {
      if (rest.length > 1 && !alwaysExits([rung.elseStatement]))
        return { error, hasPreamble, classes, rest: [] };
      rest = statementsOf(rung.elseStatement);
    } else if (allExit && rest.length > 1) {
      rest = rest.slice(1);
    } else {
      return {
        error,
        hasPreamble,
        classes,
        rest: [],
        open: ts.isBlock(rung.thenStatement) ? rung : undefined,
      };
    }
  }
  return classes.length > 0 ? { error, hasPreamble, classes, rest } : undefined;
}

function rethrowOf({ error, rest }: Ladder): ts.Expression | undefined {
  const [sole] = rest;
  return rest.length === 1 && ts.isThrowStatement(sole) && sole.expression.getText() === error
    ? sole.expression
    : undefined;
}

/** Whether all that may be thrown gets past every rung, and is thrown again. */
export function letsThrough(
  ladder: Ladder,
  { unknown, dispatched, thrown }: Escapes,
  file: FileContext,
  context: ProgramContext,
): boolean {
  if (unknown || ladder.hasPreamble || !rethrowOf(ladder)) return false;
  return ladder.classes.every((name) => {
    const declaration = originOf(name, file);
    if (
      !declaration ||
      !ts.isClassDeclaration(declaration) ||
      !isProjectFile(declaration.getSourceFile())
    )
      return false;
    if (dispatched && !isOnlyThrownInSight(declaration, context)) return false;
    const mayBe = ({ node, type }: Escapes['thrown'][number]): boolean => {
      const isExact =
        ts.isThrowStatement(node) && ts.isNewExpression(withoutParentheses(node.expression));
      const own = file.checker.getTypeAtLocation(declaration);
      return membersOf(type).some(
        (each) =>
          derivesFrom(each, own) || (!isExact && (derivesFrom(own, each) || !each.isClass())),
      );
    };
    return !thrown.some(mayBe);
  });
}

function derivesFrom(type: ts.Type, base: ts.Type): boolean {
  const own = (type as ts.TypeReference).target ?? type;
  return (
    own.symbol === base.symbol || (own.getBaseTypes() ?? []).some((each) => derivesFrom(each, base))
  );
}

/** The edit that stops the ladder compiling when an error type is added to these. */
export function exhaustiveEnd(ladder: Ladder, errors: ts.Type, file: FileContext): Substitution[] {
  const { checker } = file;
  const handled = ladder.classes.flatMap((name) =>
    checker
      .getTypeAtLocation(name)
      .getConstructSignatures()
      .slice(0, 1)
      .map((each) => each.getReturnType()),
  );
  const left = membersOf(errors).filter((each) => !handled.some((base) => derivesFrom(each, base)));
  const names = left.map((each) => checker.typeToString(each, ladder.classes[0]));
  if (names.some((name) => name.includes('import('))) return [];
  const claim: Code = [' satisfies ', names.join(' | ') || 'never'];
  const rethrown = rethrowOf(ladder);
  if (rethrown) return [{ ...rangeOf(rethrown), code: [slice(rangeOf(rethrown)), claim] }];

  const check = statement(ladder.error, claim);
  const [first] = ladder.rest;
  if (ladder.open)
    return [{ start: ladder.open.end, end: ladder.open.end, code: [' else ', block(check)] }];
  if (!first) return [];
  const range = statementRange(first);
  return [
    {
      ...range,
      code: ts.isBlock(first.parent) ? [check, newLine, slice(range)] : block(check, slice(range)),
    },
  ];
}
