import { ts } from 'ts-morph';
import type { FileContext } from '../../analysis/context';
import { disposesAtEnd, returnsIn } from '../../analysis/jumps';
import { isUndefined } from '../../analysis/conditions';
import { rangeOf, withoutParentheses } from '../../analysis/tree';
import { pipeline } from '../../code/operations';
import { type Body, type Callback, returnOf } from '../../code/syntax';
import { blockOf, hasCommentsBeside, operand } from '../bodies';
import { requireMovable } from '../callbacks';
import { replaceWithReturn } from '../edits';
import type { Rewrite } from '../site';
import { attempt, replaceTry, soleValueBody, type TrySite } from './attempt';
import { workBody } from './effect-forms';
import { errorParameter, errorUses } from './handler';

/** Statements that end by returning `ok(content)` or `err(content)`, and return nowhere else. */
interface Made {
  readonly statements: readonly ts.Statement[];
  readonly work: readonly ts.Statement[];
  readonly maker: ts.Expression;
  readonly content: ts.Expression | undefined;
}

/** `try { return ok(f()); } catch { return err(e); }` is what the library has one call for. */
export function makerForm(site: TrySite, file: FileContext): Rewrite | undefined {
  const success = madeBy(site.tried, 'ok', file);
  const failure = madeBy(site.handler, 'err', file);
  if (!success || !failure?.content) return undefined;
  // An async mapper that throws does not reject in the same way in every library.
  if (site.isAsync && failure.work.length > 0) return undefined;
  const { work, content } = success;
  const isEmpty = !content || isUndefined(content, file);
  if (isEmpty && (work.length === 0 || hasCommentsBeside(site.tried.slice(-1), success.maker)))
    return undefined;

  const thunk = isEmpty
    ? { code: work, body: workBody(work, file) }
    : { code: [...work, content], body: contentBody(success, content), gives: [content] };
  const source = attempt(site, { ...thunk, isUnwrapped: true }, file);
  if (source.from !== 'try' && source.from !== 'try-async') return undefined;
  const code = pipeline({ ...source, mapErr: mapperOf(site, failure, failure.content, file) });
  const { statement: node } = site;
  return {
    message: 'A try/catch that makes a Result by hand becomes one call.',
    edits: [
      node.finallyBlock
        ? replaceTry(site, [returnOf(code)])
        : replaceWithReturn(node, node, code, file),
    ],
  };
}

function madeBy(
  statements: readonly ts.Statement[],
  op: 'ok' | 'err',
  file: FileContext,
): Made | undefined {
  const [only, ...others] = returnsIn(statements);
  if (!only?.expression || others.length > 0 || only !== statements.at(-1)) return undefined;
  const maker = withoutParentheses(only.expression);
  const spelled = file.spellings.read(maker);
  if (spelled?.op !== op || disposesAtEnd(statements)) return undefined;
  return { statements, work: statements.slice(0, -1), maker, content: spelled.operand };
}

function contentBody({ statements, maker }: Made, content: ts.Expression): Body {
  const bare = { ...rangeOf(maker), code: operand(content) };
  return soleValueBody(statements, content) ?? { kind: 'block', code: blockOf(statements, [bare]) };
}

/** None is needed where the error is what was thrown. */
function mapperOf(
  site: TrySite,
  failure: Made,
  error: ts.Expression,
  file: FileContext,
): Callback | undefined {
  const { statements, work } = failure;
  const isSame = work.length === 0 && errorUses(site, file).includes(error);
  if (isSame && !hasCommentsBeside(statements, error)) return undefined;
  requireMovable({ code: [...work, error], tests: [], replaced: [] }, file);
  return { parameter: errorParameter(site, file), body: contentBody(failure, error) };
}
