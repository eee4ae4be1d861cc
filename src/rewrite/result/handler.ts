import { ts } from 'ts-morph';
import { identifiersNamed, isVar, isWritten, usesOf } from '../../analysis/bindings';
import { commentsIn } from '../../analysis/comments';
import { type FileContext, isJavaScript } from '../../analysis/context';
import { alwaysExits } from '../../analysis/jumps';
import { isCalled } from '../../analysis/references';
import { isBinary, ownerOf, rangeOf, statementsAfter } from '../../analysis/tree';
import { isAny, typeOf } from '../../analysis/types';
import { type Code, slice, type Substitution } from '../../code/code';
import type { Step } from '../../code/operations';
import { block, type Body, returning, statement } from '../../code/syntax';
import type { Range } from '../../edit/hunks';
import { commentedBody, commentsAround, renamed, spanOf } from '../bodies';
import { quoted, requireMovable } from '../callbacks';
import { givenBy } from '../gives';
import { type Rewrite, skip } from '../site';
import { type Outcome, replaceTry, type TrySite } from './attempt';

/** Where the catch block mentions its error. A pattern counts as a mention of itself. */
export function errorUses({ clause }: TrySite, file: FileContext): readonly ts.Node[] {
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
  const parameter = errorParameter(site, file);
  // Not every library's `getOrElse` is given the error.
  return parameter
    ? { op: 'matchResult', ok: returning('value', 'value'), err: { parameter, body }, gives }
    : { op: 'getOrElse', callback: { body }, gives };
}

/** The catch's variable as a callback's parameter, if it is used. */
export function errorParameter(site: TrySite, file: FileContext): Code | undefined {
  const variable = site.clause.variableDeclaration;
  if (!variable || errorUses(site, file).length === 0) return undefined;
  requireTypedError(site, file);
  return ts.isIdentifier(variable.name) && !needsAnnotation(site)
    ? variable.name.text
    : slice(rangeOf(variable));
}

export interface Success {
  readonly code: Code;
  /** It is a jump, so what follows it runs only on failure. */
  readonly leaves: boolean;
}

/** The outcome, then an `if` that runs the catch block on failure and `onSuccess` otherwise. */
export function narrowed(
  site: TrySite,
  outcome: Outcome,
  onSuccess: Success | undefined,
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
  onSuccess: Success | undefined,
  file: FileContext,
): Code[] {
  const { handler } = site;
  const failed = (): Code => [
    'if (',
    outcome.ask({ op: 'isErr' }),
    ') ',
    block(...handlerCode(site, outcome, file)),
  ];
  if (!onSuccess) return [failed()];
  if (alwaysExits(handler)) return [failed(), onSuccess.code];
  const succeeded = ['if (', outcome.ask({ op: 'isOk' }), ') ', onSuccess.code];
  if (onSuccess.leaves && needsNoBlock(site, file))
    return [succeeded, ...handlerCode(site, outcome, file)];
  if (handlerCode(site, outcome, file).length === 0) return [succeeded];
  return [[failed(), ' else ', block(onSuccess.code)]];
}

/** Whether the catch block declares nothing, and cannot run together with the code around it. */
function needsNoBlock(site: TrySite, file: FileContext): boolean {
  const declares = (node: ts.Statement): boolean =>
    ts.isVariableStatement(node) || ts.isDeclarationStatement(node);
  const uses = errorUses(site, file);
  const { statement: node, handler } = site;
  const [next] = statementsAfter(node);
  const runsOn = [handler[0], next].some((each) => /^[([`+\-/<]/.test(each?.getText() ?? ''));
  // A comment that ends the block would swallow the rest of the line.
  const sharesLine = /^[ \t]*[^\s/]/.test(file.source.text.slice(node.end, node.end + 80));
  if (runsOn || sharesLine || handler.some(declares)) return false;
  return uses.length === 0 || isReadOnce(site, uses);
}

export function ignoresError(site: TrySite, file: FileContext): boolean {
  return site.handler.length === 0 && errorUses(site, file).length === 0;
}

/** The statements of the catch block, taking its error from the outcome. */
function handlerCode(site: TrySite, outcome: Outcome, file: FileContext): Code[] {
  const { clause, handler } = site;
  const statements = (...changes: Substitution[]): Code[] =>
    handler.length > 0
      ? [slice(spanOf(handler), changes)]
      : emptyHandlerComments(site).map((each) => slice(each));
  const variable = clause.variableDeclaration;
  const uses = errorUses(site, file);
  if (redeclaresError(site)) skip('hoisting', 'The catch declares its error again with `var`.');
  if (!variable || uses.length === 0) return statements();
  requireTypedError(site, file);
  const error = outcome.ask({ op: 'error' });
  const [use] = uses;
  if (isReadOnce(site, uses) && ts.isExpression(use)) return statements(renamed(use, error));
  const binding = slice(rangeOf(needsAnnotation(site) ? variable : variable.name));
  return [
    statement(uses.some(isWritten) ? 'let ' : 'const ', binding, ' = ', error),
    ...statements(),
  ];
}

/** In `catch (e) { var e = 1; }` the value goes to the error, and not to the `var`. */
function redeclaresError({ clause }: TrySite): boolean {
  const name = clause.variableDeclaration?.name.getText() ?? '';
  return identifiersNamed(name, clause.block).some(
    (use) => ts.isVariableDeclaration(use.parent) && use.parent.name === use && isVar(use.parent),
  );
}

function isReadOnce(site: TrySite, [use, ...others]: readonly ts.Node[]): boolean {
  if (others.length > 0 || !ts.isIdentifier(use) || needsAnnotation(site)) return false;
  const isPlainRead =
    !isWritten(use) && !isCalled(use) && !ts.findAncestor(use, ts.isTypeQueryNode);
  return isPlainRead && ownerOf(use) === ownerOf(site.clause);
}

/** The comments of a catch block that holds nothing else. They say why, so they stay. */
export function emptyHandlerComments({ clause, handler }: TrySite): Range[] {
  return handler.length === 0 ? commentsIn(clause.getSourceFile(), rangeOf(clause.block)) : [];
}

/** A value for the catch to give, below the comments that the catch has beside `kept`. */
export function recoveryBody({ clause }: TrySite, body: Body, kept?: ts.Node): Body {
  return commentedBody(commentsAround(clause.block, kept), body);
}

function needsAnnotation({ clause }: TrySite): boolean {
  const type = clause.variableDeclaration?.type;
  return type !== undefined && type.kind !== ts.SyntaxKind.UnknownKeyword;
}

/** A Result's error is `unknown`, where a catch variable may have been `any` without saying so. */
function requireTypedError(site: TrySite, file: FileContext): void {
  if (file.isSketch || needsAnnotation(site)) return;
  if (isJavaScript(file) && !file.program.getCompilerOptions().checkJs) return;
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
