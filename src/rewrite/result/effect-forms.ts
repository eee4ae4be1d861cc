import { ts } from 'ts-morph';
import type { FileContext } from '../../analysis/context';
import { awaits, endsFunction, returnsIn } from '../../analysis/jumps';
import { slice } from '../../code/code';
import { pipeline } from '../../code/operations';
import { type Body, returnOf, statement } from '../../code/syntax';
import { blockOf, effectBody, returnedBy } from '../bodies';
import { statementRange } from '../edits';
import { type Rewrite, skip } from '../site';
import { attempt, nameOutcome, replaceTry, soleValueBody, type TrySite, withStep } from './attempt';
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
  const source = attempt(site, { code: work, body: workBody(work) }, file);
  const statements = withStep(site, source, { op: asks }, returnOf, undefined, file);
  return {
    message: `A try/catch becomes a Result with ${asks}.`,
    edits: [replaceTry(site, statements)],
  };
}

/** The `try` only has effects, but for a jump that it may end with. */
export function effectForm(site: TrySite, file: FileContext): Rewrite | undefined {
  const { statement: node, tried, handler } = site;
  const last = tried.at(-1);
  const jump = last && tried.length > 1 && cannotThrow(last) ? last : undefined;
  const work = jump ? tried.slice(0, -1) : tried;
  const returns = returnsIn(work);
  if (returns.some(({ expression }) => expression)) return undefined;
  if (returns.length > 0 && (jump || !endsFunction(node))) skip('partial-return');
  if (jump && returnedBy([jump]) && returnedBy(handler)) return undefined;
  const source = attempt(site, { code: work, body: workBody(work) }, file);

  const isIgnored = ignoresError(site, file);
  if (!jump && (isIgnored || (onlyRethrows(site, file) && !site.isAsync))) {
    const code = statement(isIgnored ? pipeline(source) : pipeline(source, { op: 'getOrThrow' }));
    return {
      message: 'A try/catch becomes a Result.',
      edits: [replaceTry(site, [...emptyHandlerComments(site, file), code])],
    };
  }
  return narrowed(
    site,
    nameOutcome(site, source, undefined, file),
    jump && slice(statementRange(jump)),
    file,
  );
}

function cannotThrow(node: ts.Statement): boolean {
  if (!ts.isReturnStatement(node)) return ts.isBreakOrContinueStatement(node);
  return (
    !node.expression ||
    ts.isLiteralExpression(node.expression) ||
    /^(true|false|null)$/.test(node.expression.getText())
  );
}

/** Statements as a thunk whose value nothing reads. */
function workBody(work: readonly ts.Statement[]): Body {
  const [only] = work;
  const isAwait =
    work.length === 1 && ts.isExpressionStatement(only) && ts.isAwaitExpression(only.expression);
  if (isAwait)
    return soleValueBody(work, only.expression) ?? { kind: 'block', code: blockOf(work) };
  // As an async arrow's value, a promise that the statement drops would be awaited.
  return awaits(work) ? { kind: 'block', code: blockOf(work) } : effectBody(work);
}
