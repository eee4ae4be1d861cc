import { ts } from 'ts-morph';
import { isWritten, usesOf } from '../../analysis/bindings';
import { commentsIn } from '../../analysis/comments';
import { type FileContext, isJavaScript } from '../../analysis/context';
import { alwaysExits } from '../../analysis/jumps';
import { isCalled } from '../../analysis/references';
import { isBinary, ownerOf, rangeOf } from '../../analysis/tree';
import { isAny, typeOf } from '../../analysis/types';
import { type Code, slice } from '../../code/code';
import type { Step } from '../../code/operations';
import { block, type Body, returning, statement } from '../../code/syntax';
import { blockOf, renamed, spanOf } from '../bodies';
import { quoted, requireMovable } from '../callbacks';
import { givenBy } from '../gives';
import { type Rewrite, skip } from '../site';
import { type Outcome, replaceTry, type TrySite } from './attempt';

/** Where the catch block mentions its error. A pattern counts as a mention of itself. */
export function errorUses({ clause }: TrySite, file: FileContext): ts.Node[] {
  const name = clause.variableDeclaration?.name;
  if (!name) return [];
  return ts.isIdentifier(name) ? usesOf(name, file) : [name];
}

export function onlyRethrows(site: TrySite, file: FileContext): boolean {
  const [only] = site.handler;
  return (
    site.handler.length === 1 &&
    ts.isThrowStatement(only) &&
    errorUses(site, file).includes(only.expression)
  );
}

/** The step that gives the tried value, or else what the catch's `code` gives. */
export function recoverStep(
  site: TrySite,
  tried: readonly ts.Node[],
  code: readonly ts.Node[],
  body: Body,
  file: FileContext,
): Step {
  requireMovable({ code, tests: [], replaced: [] }, file);
  const gives = givenBy([tried, code], file);
  const variable = site.clause.variableDeclaration;
  if (!variable || errorUses(site, file).length === 0)
    return { op: 'getOrElse', callback: { body }, gives };
  requireTypedError(site, file);
  const parameter =
    ts.isIdentifier(variable.name) && !needsAnnotation(site)
      ? variable.name.text
      : slice(rangeOf(variable));
  return { op: 'matchResult', ok: returning('value', 'value'), err: { parameter, body }, gives };
}

/** `if (result.isErr()) { …the catch block… }` */
function ifFailed(site: TrySite, outcome: Outcome, file: FileContext): Code {
  return [
    'if (',
    outcome.ask({ op: 'isErr' }),
    ') ',
    handlerBlock(site, outcome.ask({ op: 'error' }), file),
  ];
}

/** The outcome, then an `if` that runs the catch block on failure and `onSuccess` otherwise. */
export function narrowed(
  site: TrySite,
  outcome: Outcome,
  onSuccess: Code | undefined,
  file: FileContext,
  first?: ts.Statement,
): Rewrite {
  const statements = [outcome.declaration, ...branches(site, outcome, onSuccess, file)];
  return {
    message: 'A try/catch becomes a Result that an if narrows.',
    edits: [replaceTry(site, statements, first)],
  };
}

function branches(
  site: TrySite,
  outcome: Outcome,
  onSuccess: Code | undefined,
  file: FileContext,
): Code[] {
  if (!onSuccess) return [ifFailed(site, outcome, file)];
  if (alwaysExits(site.handler)) return [ifFailed(site, outcome, file), onSuccess];
  if (!ignoresError(site, file))
    return [[ifFailed(site, outcome, file), ' else ', block(onSuccess)]];
  return [
    ['if (', outcome.ask({ op: 'isOk' }), ') ', onSuccess],
    ...emptyHandlerComments(site, file),
  ];
}

export function ignoresError(site: TrySite, file: FileContext): boolean {
  return site.handler.length === 0 && errorUses(site, file).length === 0;
}

function handlerBlock(site: TrySite, error: Code, file: FileContext): Code {
  const { clause, handler } = site;
  const variable = clause.variableDeclaration;
  const uses = errorUses(site, file);
  if (!variable || uses.length === 0) return blockOf(handler);
  requireTypedError(site, file);
  const [use] = uses;
  const isSimple =
    uses.length === 1 &&
    ts.isIdentifier(use) &&
    !needsAnnotation(site) &&
    ownerOf(use) === ownerOf(clause);
  if (isSimple && !isWritten(use) && !isCalled(use) && !ts.findAncestor(use, ts.isTypeQueryNode)) {
    return blockOf(handler, [renamed(use, error)]);
  }
  const binding = slice(rangeOf(needsAnnotation(site) ? variable : variable.name));
  const declaration = statement(uses.some(isWritten) ? 'let ' : 'const ', binding, ' = ', error);
  return handler.length === 0 ? block(declaration) : block(declaration, slice(spanOf(handler)));
}

/** The comments of a catch block that holds nothing else. They say why, so they stay. */
export function emptyHandlerComments({ clause, handler }: TrySite, file: FileContext): Code[] {
  return handler.length === 0
    ? commentsIn(file.source, rangeOf(clause.block)).map((comment) => slice(comment))
    : [];
}

function needsAnnotation({ clause }: TrySite): boolean {
  const type = clause.variableDeclaration?.type;
  return type !== undefined && type.kind !== ts.SyntaxKind.UnknownKeyword;
}

/** A Result's error is `unknown`, where a catch variable may have been `any` without saying so. */
function requireTypedError(site: TrySite, file: FileContext): void {
  if (needsAnnotation(site) || (isJavaScript(file) && !file.program.getCompilerOptions().checkJs))
    return;
  const use = errorUses(site, file).find(
    (each) => !ts.isExpression(each) || (isAny(typeOf(each, file)) && !takesUnknown(each, file)),
  );
  if (use) skip('untyped-error', `The catch relies on ${quoted(use)} being \`any\`.`);
}

function takesUnknown(use: ts.Expression, { checker }: FileContext): boolean {
  const { parent } = use;
  if (ts.isThrowStatement(parent) || ts.isTemplateSpan(parent) || ts.isTypeOfExpression(parent))
    return true;
  if (ts.isAssertionExpression(parent) || isBinary(parent, ts.SyntaxKind.InstanceOfKeyword))
    return true;
  const expected = checker.getContextualType(use);
  return !!expected && checker.isTypeAssignableTo(checker.getUnknownType(), expected);
}
