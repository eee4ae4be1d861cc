import { ts } from 'ts-morph';
import { assignmentOf } from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import {
  alwaysExits,
  awaits,
  continuesPast,
  disposesAtEnd,
  endsFunction,
  returnsIn,
} from '../../analysis/jumps';
import { within } from '../../analysis/tree';
import { slice, type Substitution } from '../../code/code';
import { pipeline, type Step } from '../../code/operations';
import { block, type Body, statement } from '../../code/syntax';
import {
  attemptBody,
  blockOf,
  commentsAround,
  hasCommentsBeside,
  returnedBy,
  spanOf,
} from '../bodies';
import { isConstant } from '../declarations';
import { type Rewrite, skip } from '../site';
import {
  attempt,
  isOuterVariable,
  nameOutcome,
  replaceTry,
  returnWithStep,
  soleValueBody,
  type TrySite,
} from './attempt';
import { emptyHandlerComments, errorUses, ignoresError, narrowed, onlyRethrows } from './handler';

/** `try { work(); return true; } catch { return false; }` asks whether it worked. */
export function successForm(site: TrySite, file: FileContext): Rewrite | undefined {
  const work = site.tried.slice(0, -1);
  const [onSuccess, onFailure] = [site.tried.slice(-1), site.handler].map(
    (code) => returnedBy(code)?.kind,
  );
  const { TrueKeyword, FalseKeyword } = ts.SyntaxKind;
  const asks =
    onSuccess === TrueKeyword && onFailure === FalseKeyword
      ? 'isOk'
      : onSuccess === FalseKeyword && onFailure === TrueKeyword
        ? 'isErr'
        : undefined;
  if (!asks || work.length === 0 || returnsIn(work).length > 0 || errorUses(site, file).length > 0)
    return undefined;
  if (commentsAround(site.clause.block).length > 0) return undefined;
  const source = attempt(site, { code: work, body: workBody(work, file) }, file);
  return {
    message: `A try/catch becomes a Result with ${asks}.`,
    edits: [returnWithStep(site, source, { op: asks }, file)],
  };
}

/** The `try` only has effects. A last statement that cannot throw runs after it, on success. */
export function effectForm(site: TrySite, file: FileContext): Rewrite | undefined {
  const { statement: node, tried, handler } = site;
  const last = tried.at(-1);
  const finale = last && tried.length > 1 && cannotThrow(last, site, file) ? last : undefined;
  const work = finale ? tried.slice(0, -1) : tried;
  const returns = returnsIn(work);
  if (returns.some(({ expression }) => expression)) return undefined;
  if (returns.length > 0 && (finale || !endsFunction(node))) skip('partial-return');
  if (finale && returnedBy([finale]) && returnedBy(handler)) return undefined;
  const jumps = finale ? [] : continuesPast(node).filter((jump) => within(work, jump));
  const body: Body =
    jumps.length > 0
      ? { kind: 'block', code: blockOf(work, jumps.map(asBareReturn)) }
      : workBody(work, file);
  const source = attempt(site, { code: work, body, jumps }, file);

  const steps = finale ? undefined : stepsForCatch(site, file);
  if (steps) {
    const edit = replaceTry(site, [statement(pipeline(source, ...steps))]);
    return { message: 'A try/catch becomes a Result.', edits: [edit] };
  }
  const onSuccess = finale && { code: slice(spanOf([finale])), leaves: alwaysExits([finale]) };
  return narrowed(site, nameOutcome(site, source, undefined, file), onSuccess, file);
}

function asBareReturn(jump: ts.ContinueStatement): Substitution {
  const start = jump.getStart();
  return { start, end: start + 'continue'.length, code: 'return' };
}

/** The steps that do all that the catch does, if it does next to nothing. */
function stepsForCatch(site: TrySite, file: FileContext): Step[] | undefined {
  const comments = emptyHandlerComments(site).map((comment) => slice(comment));
  const isIgnored = ignoresError(site, file);
  if (isIgnored && comments.length === 0) return [];
  if (site.isAsync) return undefined;
  if (isIgnored)
    return [{ op: 'getOrElse', callback: { body: { kind: 'block', code: block(...comments) } } }];
  return onlyRethrows(site, file) ? [{ op: 'getOrThrow' }] : undefined;
}

function cannotThrow(node: ts.Statement, site: TrySite, file: FileContext): boolean {
  // Beside a comment it would need braces wherever it goes.
  if (hasCommentsBeside([node], node)) return false;
  if (ts.isReturnStatement(node)) return !node.expression || isConstant(node.expression);
  const assignment = assignmentOf(node);
  if (!assignment) return ts.isBreakOrContinueStatement(node);
  if (disposesAtEnd(site.tried)) return false;
  return isConstant(assignment.value) && isOuterVariable(assignment.target, site, file);
}

/** Statements as a thunk whose value nothing reads. */
export function workBody(work: readonly ts.Statement[], file: FileContext): Body {
  const [only] = work;
  const isAwait =
    work.length === 1 && ts.isExpressionStatement(only) && ts.isAwaitExpression(only.expression);
  if (isAwait)
    return soleValueBody(work, only.expression) ?? { kind: 'block', code: blockOf(work) };
  // As an async arrow's value, a promise that the statement drops would be awaited.
  return awaits(work) ? { kind: 'block', code: blockOf(work) } : attemptBody(work, file);
}
