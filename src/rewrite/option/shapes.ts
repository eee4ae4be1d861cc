import { ts } from 'ts-morph';
import { soleVariable } from '../../analysis/bindings';
import { conjunctsOf } from '../../analysis/conditions';
import type { FileContext } from '../../analysis/context';
import { alwaysExits, onlySkipsRest, returnsIn } from '../../analysis/jumps';
import { sameCode, statementsAfter, statementsBefore, statementsOf } from '../../analysis/tree';
import type { Held, Link } from './held';
import { orient } from './orientation';

/** An `if`, and what goes with it, read as "when all these hold do this, otherwise that". */
export interface Shape {
  readonly statement: ts.IfStatement;
  readonly held: Held;
  readonly links: readonly Link[];
  readonly present: readonly ts.Statement[];
  readonly absent: readonly ts.Statement[];
  /** The branch that the statements after the `if` make up, if one does. */
  readonly rest: 'present' | 'absent' | undefined;
  /** The `if` is about the missing value: `if (!x)`. */
  readonly negated: boolean;
}

export function shapeOf(statement: ts.IfStatement, file: FileContext): Shape | undefined {
  const then = statementsOf(statement.thenStatement);
  const isGuard = !statement.elseStatement && alwaysExits(then);
  const otherwise = isGuard ? statementsAfter(statement) : statementsOf(statement.elseStatement);
  const above = statementsBefore(statement).at(-1);
  const orientation = orient(
    statement.expression,
    (negated) => (negated ? otherwise : then),
    file,
    above,
  );
  if (!orientation) return undefined;
  const { links, held, negated } = orientation;
  const common = { statement, held, links, negated };
  if (!negated)
    return closed({
      ...common,
      present: then,
      absent: statementsOf(statement.elseStatement),
      rest: undefined,
    });
  const absent = isGuard && onlySkipsRest(then, statement) ? [] : then;
  return { ...common, present: otherwise, absent, rest: isGuard ? 'present' : undefined };
}

/** The shape and each longer one that takes in a nested test with the same fallback, longest first. */
export function shapesFrom(shape: Shape, file: FileContext): Shape[] {
  const longer = extended(shape, file);
  return longer ? [...shapesFrom(longer, file), shape] : [shape];
}

/** When the present branch always returns, what follows the `if` is the absent branch. */
function closed(shape: Shape): Shape {
  const { statement, present, negated } = shape;
  const takesRest =
    !negated && !statement.elseStatement && alwaysExits(present) && returnsIn(present).length > 0;
  return takesRest ? { ...shape, absent: statementsAfter(statement), rest: 'absent' } : shape;
}

function extended(outer: Shape, file: FileContext): Shape | undefined {
  const declares = soleVariable(outer.present[0]) !== undefined;
  const [statement, ...after] = outer.present.slice(declares ? 1 : 0);
  if (!statement || !ts.isIfStatement(statement)) return undefined;
  const inner = shapeOf(statement, file) ?? filtering(statement, outer);
  if (!inner || declares !== (inner.links[0].born !== undefined)) return undefined;
  if (after.length > 0 && !inner.rest) return undefined;
  const sameFallback =
    inner.absent.length === outer.absent.length &&
    inner.absent.every((each, index) => sameCode(each, outer.absent[index]));
  return sameFallback
    ? closed({ ...outer, links: [...outer.links, ...inner.links], present: inner.present })
    : undefined;
}

/** An `if` that tests something else and returns, all that there is to the branch of `outer`. */
function filtering(statement: ts.IfStatement, outer: Shape): Shape | undefined {
  if (outer.present.length > 1 || statement.elseStatement) return undefined;
  const shape = closed({
    statement,
    held: outer.held,
    links: conjunctsOf(statement.expression, false),
    present: statementsOf(statement.thenStatement),
    absent: [],
    rest: undefined,
    negated: false,
  });
  return shape.rest && shape;
}

/** The last statement that a shape covers. */
export function lastOf({ statement, rest }: Shape): ts.Statement {
  return (rest && statementsAfter(statement).at(-1)) || statement;
}
