// const book = await find(isbn);             const book = await find(isbn);
// if (!book) throw new NoSuchBook();    →    return book.okOr(() => new NoSuchBook());
// return book;
import { ts } from 'ts-morph';
import { usesOf, type Variable } from '../../../analysis/bindings';
import { isNull, isUndefined } from '../../../analysis/conditions';
import {
  contains,
  statementsAfter,
  statementsOf,
  withoutParentheses,
  withParentheses,
} from '../../../analysis/tree';
import { admitsFalsy, isBoolean, typeOf } from '../../../analysis/types';
import type { Code } from '../../../code/code';
import { onOption, onResult, type Step } from '../../../code/operations';
import { type Callback, returnOf } from '../../../code/syntax';
import { expressionBody, returnedBy } from '../../bodies';
import { statementRange } from '../../edits';
import { givenBy } from '../../gives';
import { hasTypeOfValue } from '../../option/chain';
import { branchesOf } from '../body';
import type { Inner } from '../calls';
import { isLifted } from '../flow';
import type { Link } from '../graph';
import { canChain, canMove, hasComments, linesOf } from '../movable';
import type { Patch } from '../patches';
import { canReadInPlace, isReadOften, readPatch } from '../reads';
import { continuation } from '../result/chains';
import { liftedThrows } from '../result/failures';
import { handOnGuard } from '../result/guards';
import { mayBeWaitedFor } from '../thenable';
import type { Writing } from '../writing';
import { absentOf, type OptionUse } from './callers';
import { EMPTIES } from './empties';
import { testOf } from './null-tests';
import { type Maybe, meansNone, truthyStep } from './uses';
import { declared } from './variable';

const MAX_RECORD_LINES = 6;

/** A variable's one test, in the statement after it, and what follows from it. */
interface Guard {
  readonly variable: Variable;
  readonly statement: ts.Statement;
  /** What is returned or thrown when there is no value. */
  readonly missing: ts.Expression | ts.ThrowStatement;
  /** What is returned when there is one, if that is all that is left. */
  readonly rest?: { readonly value: ts.Expression; readonly last: ts.Statement };
  readonly reads: readonly ts.Identifier[];
  readonly filter: readonly Step[];
}

type Steps = (inner: Inner) => Step[];

/** A guard that only leaves, as a step on the Option. */
export function guardForm(
  link: Link,
  maybe: Maybe,
  variable: Variable,
  writing: Writing,
): OptionUse | undefined {
  const guard = guardOn(variable, maybe, writing);
  if (!guard) return undefined;
  const { missing, rest } = guard;
  const steps =
    rest && !writing.preceded.has(rest.last) ? stepsOf(guard, rest.value, writing) : undefined;
  if (!rest || !steps)
    return ts.isThrowStatement(missing)
      ? convertedAtOnce(guard, missing, maybe, writing)
      : undefined;

  const isInline =
    !link.callee.isPromise &&
    !writing.preceded.has(variable.statement) &&
    !hasComments(variable.statement, rest.last);
  const first = isInline ? variable.statement : guard.statement;
  const build = (inner: Inner): Code => {
    const option = isInline ? maybe.option(inner) : variable.name.text;
    const all = [...guard.filter, ...steps(inner)];
    return returnOf(all.length > 0 ? onOption(option, ...all) : option);
  };
  const range = statementRange(first, rest.last);
  return {
    statements: [{ source: writing.file.source, range, build, replacesStatements: true }],
    uses: isInline ? [] : declared(variable, variable.name.text, maybe, []),
    done: [guard.statement, rest.last],
  };
}

function guardOn(variable: Variable, maybe: Maybe, { file, preceded }: Writing): Guard | undefined {
  const [use, ...reads] = usesOf(variable.name, file);
  const [statement, ...after] = statementsAfter(variable.statement);
  const test = use && testOf(withParentheses(use), file);
  if (!test || !statement || !hasTypeOfValue(variable, file) || preceded.has(statement))
    return undefined;
  const isSeen = meansNone(test.absent, maybe);
  if (!isSeen && !test.byTruth) return undefined;
  const filters = test.byTruth && (maybe.keepsOther || admitsFalsy(typeOf(use, file), file));
  const base = { variable, statement, reads, filter: filters ? [truthyStep(use, file)] : [] };

  const { parent } = withParentheses(test.node);
  const exitOf = (list: readonly ts.Statement[]): Guard['missing'] | undefined =>
    list.length === 1 && ts.isThrowStatement(list[0]) ? list[0] : returnedBy(list);
  let sides: (Guard['missing'] | undefined)[];
  let last = after.at(-1) ?? statement;
  if (ts.isConditionalExpression(parent) && returnedBy([statement]) === parent) {
    [sides, last] = [[parent.whenTrue, parent.whenFalse], statement];
  } else if (parent === statement && ts.isIfStatement(parent)) {
    if (parent.elseStatement && after.length > 0) return undefined;
    const otherwise = parent.elseStatement ? statementsOf(parent.elseStatement) : after;
    sides = [exitOf(statementsOf(parent.thenStatement)), exitOf(otherwise)];
  } else return undefined;

  const [value, missing] = test.isPresent ? sides : sides.toReversed();
  if (!missing || reads.some((read) => contains(missing, read))) return undefined;
  if (value && ts.isExpression(value) && !hasComments(statement, last))
    return { ...base, missing, rest: { value, last } };
  const isEarlyExit = !test.isPresent && ts.isIfStatement(parent) && !parent.elseStatement;
  return isEarlyExit && !hasComments(statement, statement) ? { ...base, missing } : undefined;
}

function stepsOf(guard: Guard, value: ts.Expression, writing: Writing): Steps | undefined {
  const { missing, variable, reads } = guard;
  const { file, lifts } = writing;
  const parameter = reads.length > 0 ? variable.name.text : undefined;
  if (ts.isThrowStatement(missing)) {
    const okOr = okOrStep(missing, writing);
    const next = okOr && continuation(value, variable.name, writing);
    return okOr && next && ((inner) => [okOr(inner), ...next(inner)]);
  }
  // A `map` takes its type from the function's, and a record reads well in it at any usual length.
  const isRecord =
    !!lifts.option && ts.isObjectLiteralExpression(value) && linesOf(value) <= MAX_RECORD_LINES;
  const fits = isRecord ? canMove([value], file) : canChain(value, file);
  if (lifts.result || !fits || !canChain(missing, file)) return undefined;
  const isSame = withoutParentheses(value) === reads[0];
  const callback = (inner: Inner): Callback => ({ parameter, body: expressionBody(value, inner) });
  if (lifts.option) return optionSteps(guard, value, isSame, callback, writing);
  if (reads.length === 0) return undefined;
  if (missing.kind === ts.SyntaxKind.FalseKeyword && !isSame && isBoolean(typeOf(value, file)))
    return (inner) => [{ op: 'exists', callback: callback(inner) }];
  const gives = givenBy([[value], [missing]], file, { widens: true });
  const none = (inner: Inner): Callback => ({ body: expressionBody(missing, inner) });
  return (inner) => [
    isSame
      ? { op: 'getOrElse', callback: none(inner), gives }
      : { op: 'matchOption', some: callback(inner), none: none(inner), gives },
  ];
}

/** In a function that returns an Option, where the guard returns nothing. */
function optionSteps(
  { missing }: Guard,
  value: ts.Expression,
  isSame: boolean,
  callback: (inner: Inner) => Callback,
  { file, flow, lifts: { option }, signature }: Writing,
): Steps | undefined {
  const isEmpty = ts.isExpression(missing) && (isNull(missing) || isUndefined(missing, file));
  const isLink = (node: ts.Expression): boolean => isLifted(flow.graph.linkAt(node)?.callee, flow);
  if (!option || !isEmpty || branchesOf(value).some(isLink)) return undefined;
  if (signature?.isPromise && mayBeWaitedFor(value, file)) return undefined;
  const empties = flow.empties.of(value, file);
  if (isSame) return empties ? undefined : () => [];
  const absent = absentOf(option);
  if (!(empties & EMPTIES[absent]))
    return (inner) => [{ op: 'map', callback: callback(inner), nullable: empties !== 0 }];
  const isPlain = absent === 'nullish' && !/(\?\?|\|\|)\s*(null|undefined)$/.test(value.getText());
  return isPlain ? (inner) => [{ op: 'mapNullable', callback: callback(inner) }] : undefined;
}

function okOrStep(
  thrown: ts.ThrowStatement,
  { subject, lifts, flow, file, preceded }: Writing,
): ((inner: Inner) => Step) | undefined {
  const isReturned =
    subject && lifts.result && liftedThrows(subject, flow).some(({ node }) => node === thrown);
  if (!isReturned || lifts.option || preceded.has(thrown) || !canMove([thrown.expression], file))
    return undefined;
  if (subject.fn.body && !subject.isAsync && flow.graph.knownAt(subject.fn)?.isPromise)
    return undefined;
  return (inner) => ({ op: 'okOr', callback: { body: expressionBody(thrown.expression, inner) } });
}

/** The variable holds a Result from the start, and the guard hands its error on. */
function convertedAtOnce(
  { variable, statement, reads, filter }: Guard,
  thrown: ts.ThrowStatement,
  maybe: Maybe,
  writing: Writing,
): OptionUse | undefined {
  const { file } = writing;
  const okOr = okOrStep(thrown, writing);
  const isShort = linesOf(thrown) === 1 && linesOf(variable.statement) === 1;
  const isPlain = ts.isIfStatement(statement) && contains(statement.thenStatement, thrown);
  if (!okOr || !isShort || !isPlain || writing.preceded.has(variable.statement)) return undefined;
  if (hasComments(variable.statement, statement) || reads.length === 0) return undefined;
  if (isReadOften(reads) || !canReadInPlace(variable.name, reads, file)) return undefined;
  const name = variable.name.text;
  const whole: Patch = {
    source: file.source,
    range: statementRange(variable.statement, statement),
    build: (inner) =>
      handOnGuard(name, onOption(maybe.option(inner), ...filter, okOr(inner)), variable.keyword),
    replacesStatements: true,
  };
  return {
    statements: [whole],
    uses: reads.map((read) => readPatch(read, onResult(name, { op: 'value' }))),
    done: [statement],
  };
}
