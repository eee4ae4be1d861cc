import { ts } from 'ts-morph';
import { declarationOf, isAssignableElsewhere, isConst } from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import { awaits, returnsIn } from '../../analysis/jumps';
import { workMovedLater } from '../../analysis/later-turn';
import { claimVariableName, nameAfterCall } from '../../analysis/names';
import { mayBeThenable } from '../../analysis/origins';
import { isReference } from '../../analysis/references';
import { hasModifier, isFunction, ownerOf, withoutParentheses } from '../../analysis/tree';
import { isAny, needsContext, typeOf } from '../../analysis/types';
import type { Code } from '../../code/code';
import { onResult, pipeline, type Source, type Step } from '../../code/operations';
import { block, type Body, returnOf, statement } from '../../code/syntax';
import { expressionBody, hasCommentsBeside } from '../bodies';
import { quoted, requireMovable } from '../callbacks';
import { replaceStatements, replaceWithReturn } from '../edits';
import { givenBy } from '../gives';
import { type Edit, skip } from '../site';
import { requireNoResult, resultBehind } from './result-behind';
import { thunkType } from './thunk-type';

/** A `try` that has a `catch`. */
export interface TrySite {
  readonly statement: ts.TryStatement;
  readonly tried: readonly ts.Statement[];
  readonly clause: ts.CatchClause;
  readonly handler: readonly ts.Statement[];
  readonly isAsync: boolean;
}

export function trySiteOf(statement: ts.TryStatement): TrySite | undefined {
  const { catchClause: clause, tryBlock } = statement;
  if (!clause) return undefined;
  const tried = tryBlock.statements;
  return { statement, tried, clause, handler: clause.block.statements, isAsync: awaits(tried) };
}

export interface Thunk {
  /** The code of the `try` that it runs. */
  readonly code: readonly ts.Node[];
  readonly body: Body;
  /** Assigned variables that the thunk gives as its value instead. */
  readonly targets?: readonly ts.Node[];
  /** Jumps that have become returns. */
  readonly jumps?: readonly ts.Node[];
  /** Values that it returns where the `try` did not. */
  readonly gives?: readonly ts.Expression[];
  /** It gives the content of the Result that the function returns, and so has another type. */
  readonly isUnwrapped?: boolean;
}

/** `Result.try` around a thunk, or a skip if the code would behave differently inside it. */
export function attempt(
  site: TrySite,
  { code, body, targets = [], jumps = [], gives = [], isUnwrapped = false }: Thunk,
  file: FileContext,
): Source {
  const existing = resultBehind(code, file);
  if (existing) return existing;
  const returns = returnsIn(code).flatMap(({ expression }) => expression ?? []);
  const returned = [...gives, ...returns];
  requireNoResult(code, returned, file);
  const returnType =
    !isUnwrapped &&
    !file.isSketch &&
    returned.some((value) => needsContext(value, file) || isAnyForUnknown(value, file))
      ? thunkType(site, targets, file)
      : undefined;
  if (!file.isSketch) requireSameTiming(site, returns, returned, file);
  requireMovable({ code, tests: [], replaced: [...targets, ...jumps] }, file, { mayAwait: true });
  // What a call or a variable gives keeps its type without help.
  const isWrittenOut = returned.some((value) => !isReference(value) && !nameAfterCall(value));
  const given = isWrittenOut ? givenBy([gives.length > 0 ? returned : code], file) : undefined;
  return site.isAsync
    ? {
        from: 'try-async',
        thunk: { body, async: true, returnType },
        gives: given,
      }
    : { from: 'try', thunk: { body, returnType }, gives: given };
}

/** `returns` are the values that the `try` returns, and `returned` all that its thunk would. */
function requireSameTiming(
  site: TrySite,
  returns: readonly ts.Expression[],
  returned: readonly ts.Expression[],
  file: FileContext,
): void {
  // An async generator awaits what it returns, and does so inside the try.
  const handedOn = site.isAsync
    ? returned
    : isAsyncGenerator(ownerOf(site.statement))
      ? returns
      : [];
  const promise = handedOn.find((value) => mayBeThenable(value, file));
  if (promise) {
    skip('unawaited-promise', `${quoted(promise)} may be a promise that the try does not await.`);
  }
  const later = workMovedLater(site.statement, file);
  if (later) skip('later-turn', `${quoted(later.node)} ${later.why}.`);
}

function isAsyncGenerator(node: ts.Node): boolean {
  return isFunction(node) && !!node.asteriskToken && hasModifier(node, ts.SyntaxKind.AsyncKeyword);
}

/** The body of a thunk that is only `value`, if no comment stands in the way. */
export function soleValueBody(
  code: readonly ts.Statement[],
  value: ts.Expression,
): Body | undefined {
  if (code.length !== 1 || hasCommentsBeside(code, value)) return undefined;
  const inner = withoutParentheses(value);
  // An async arrow waits for what it returns.
  return expressionBody(ts.isAwaitExpression(inner) ? inner.expression : value);
}

export interface Outcome {
  /** `const name = Result.try(…);` */
  readonly declaration: Code;
  ask(step: Step): Code;
}

export function nameOutcome(
  site: TrySite,
  source: Source,
  subject: string | undefined,
  file: FileContext,
): Outcome {
  const last = site.tried.at(-1);
  const value =
    last && (ts.isReturnStatement(last) || ts.isExpressionStatement(last))
      ? last.expression
      : undefined;
  const call = site.tried.length === 1 ? nameAfterCall(value) : undefined;
  const specific = [subject, call].flatMap((name) =>
    name && name !== 'result' && name.length <= 16 ? `${name}Result` : [],
  );
  const wanted = subject
    ? [...specific, 'result', 'outcome']
    : ['result', ...specific, 'outcome', 'attempt'];
  const name = claimVariableName(wanted, site.statement, file);
  return {
    declaration: statement('const ', name, ' = ', pipeline(source)),
    ask: (step) => onResult(name, step),
  };
}

/** Statements that end with `use` of the attempt and one step. An awaited attempt is named first. */
export function withStep(
  site: TrySite,
  source: Source,
  step: Step,
  use: (value: Code) => Code,
  subject: string | undefined,
  file: FileContext,
): Code[] {
  if (source.from !== 'try-async') return [use(pipeline(source, step))];
  const outcome = nameOutcome(site, source, subject, file);
  return [outcome.declaration, use(outcome.ask(step))];
}

/** Replaces the `try` with a `return` of the attempt and one step. */
export function returnWithStep(site: TrySite, source: Source, step: Step, file: FileContext): Edit {
  const { statement: node } = site;
  return site.isAsync || node.finallyBlock
    ? replaceTry(site, withStep(site, source, step, returnOf, undefined, file))
    : replaceWithReturn(node, node, pipeline(source, step), file);
}

/** Replaces the `try` and its `catch`, from `first` on. A `finally` stays around the new code. */
export function replaceTry(
  { statement: site, clause }: TrySite,
  statements: readonly Code[],
  first: ts.Statement = site,
): Edit {
  if (!site.finallyBlock) return replaceStatements(first, site, statements);
  const range = { start: site.getStart(), end: clause.end };
  return {
    source: site.getSourceFile(),
    range,
    code: ['try ', block(...statements)],
    replacesStatements: true,
  };
}

/** A variable whose assignment cannot throw, and so may move out of the wrapper. */
export function isOuterVariable(
  target: ts.Expression,
  { statement: node }: TrySite,
  file: FileContext,
): boolean {
  if (!ts.isIdentifier(target) || isAssignableElsewhere(target, file)) return false;
  const declaration = declarationOf(target, file);
  return !!declaration && !isConst(declaration) && declaration.end <= node.pos;
}

/** Without its type, the thunk would return `any`, which linters object to. */
function isAnyForUnknown(value: ts.Expression, file: FileContext): boolean {
  const wanted = file.checker.getContextualType(value);
  const type = wanted && (file.checker.getAwaitedType(wanted) ?? wanted);
  return !!type && !!(type.flags & ts.TypeFlags.Unknown) && isAny(typeOf(value, file));
}
