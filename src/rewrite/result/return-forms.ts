import { ts } from 'ts-morph';
import { identifiersNamed } from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import { alwaysExits, endsFunction, returnsIn } from '../../analysis/jumps';
import { partsOf } from '../../analysis/references';
import { statementsAfter } from '../../analysis/tree';
import { slice } from '../../code/code';
import { type Step } from '../../code/operations';
import { block, type Body, returning, returnOf } from '../../code/syntax';
import {
  commentsAround,
  expressionBody,
  hasCommentsBeside,
  returnedBy,
  spanOf,
  valueBody,
} from '../bodies';
import { isInert } from '../declarations';
import { replaceStatements, statementRange } from '../edits';
import { givenBy } from '../gives';
import { type Rewrite, skip, unlessSkipped } from '../site';
import {
  attempt,
  nameOutcome,
  returnWithStep,
  soleValueBody,
  type TrySite,
  withStep,
} from './attempt';
import {
  errorUses,
  ignoresError,
  narrowed,
  onlyRethrows,
  recoverStep,
  recoveryBody,
} from './handler';

/** The `try` returns a value. */
export function returnForm(site: TrySite, file: FileContext): Rewrite | undefined {
  const { statement: node, tried } = site;
  if (!returnsIn(tried).some(({ expression }) => expression)) return undefined;
  const isLast = endsFunction(node);
  if (!alwaysExits(tried) && !isLast) return fallThroughForm(site, file);
  const value = returnedBy(tried);
  const body = (value && soleValueBody(tried, value)) ?? valueBody(tried);
  const source = attempt(site, { code: tried, body }, file);

  const step = unlessSkipped(() => endingStep(site, isLast, file));
  if (step) {
    const ending = step.op === 'matchResult' ? 'getOrElse' : step.op;
    return {
      message: `A try/catch becomes a Result with ${ending}.`,
      edits: [returnWithStep(site, source, step, file)],
    };
  }

  const outcome = nameOutcome(site, source, undefined, file);
  return narrowed(
    site,
    outcome,
    { code: returnOf(outcome.ask({ op: 'value' })), leaves: true },
    file,
  );
}

/** One step that stands for the whole catch, where that reads better than an `if`. */
function endingStep(site: TrySite, isLast: boolean, file: FileContext): Step | undefined {
  const { handler } = site;
  if (onlyRethrows(site, file) && commentsAround(site.clause.block).length === 0)
    return { op: 'getOrThrow' };
  if (errorUses(site, file).length === 0) {
    const [only] = handler;
    const givesNothing = only
      ? handler.length === 1 && ts.isReturnStatement(only) && !only.expression
      : isLast;
    if (givesNothing)
      return {
        op: 'getOrElse',
        callback: { body: recoveryBody(site, returning('undefined').body) },
        gives: givenBy([site.tried, []], file),
      };
  }
  const value = returnedBy(handler);
  if (!value || (errorUses(site, file).length > 0 && hasCommentsBeside(handler, value)))
    return undefined;
  return recoverStep(site, site.tried, handler, valueBody(handler), file);
}

/** The `try` returns on some paths, and the others reach a `return` of a constant just after it. */
function fallThroughForm(site: TrySite, file: FileContext): Rewrite {
  const { statement: node, tried } = site;
  const rest = statementsAfter(node);
  const fallback = returnedBy(rest);
  if (
    !fallback ||
    !isInert(fallback, file) ||
    !ignoresError(site, file) ||
    node.finallyBlock ||
    partsOf(fallback).variables.some((name) => declares(tried, name))
  )
    skip('partial-return');
  const last = slice(statementRange(rest[0]));
  const body: Body = { kind: 'block', code: block(slice(spanOf(tried)), last) };
  const source = attempt(site, { code: tried, body, gives: [fallback] }, file);
  const step: Step = {
    op: 'getOrElse',
    callback: { body: recoveryBody(site, expressionBody(fallback)) },
    gives: givenBy([[...tried, ...rest], rest], file),
  };
  const statements = withStep(site, source, step, returnOf, undefined, file);
  return {
    message: 'A try/catch becomes a Result with getOrElse.',
    edits: [replaceStatements(node, rest[0], statements)],
  };
}

function declares(code: readonly ts.Node[], { text }: ts.Identifier): boolean {
  return code.some((root) =>
    identifiersNamed(text, root).some(
      (use) => ts.getNameOfDeclaration(use.parent as ts.Declaration) === use,
    ),
  );
}
