import { ts } from 'ts-morph';
import {
  declarationOf,
  isAssignment,
  isWritten,
  soleVariable,
  writesTo,
} from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import { rootOf } from '../../analysis/references';
import { isAccess, isFunction, statementsBefore, withParentheses } from '../../analysis/tree';
import { isErrorType, typeOf } from '../../analysis/types';
import type { GainReason } from '../../catalog/reasons/gain';
import { isLibraryCallback } from '../callbacks';
import { asksLength, isOnlySpread, isStrainedMatch, isTestedNearby, readsAsLoop } from './one-test';
import { has, isOneTest, type MovedCode, type Outline } from './outline';

// The one place that decides whether a safe rewrite reads better than the code that it replaces.

/** The most statements that a callback may hold. */
const MAX_STATEMENTS = 2;
/** The most nodes. Lines are not counted, so that formatting does not decide what is rewritten. */
const MAX_NODES = 45;
/** The most Options and filters that `Option.all` may be given. */
const MAX_JOINED = 3;
/** The most members that a default may be said to stand for. */
const MAX_LISTED = 4;

type Rule = readonly [GainReason, (outline: Outline, file: FileContext) => boolean];

const THROWS: Rule = [
  'throw-in-callback',
  ({ callbacks }, file) => callbacks.some(({ nodes }) => throws(nodes, file)),
];

const ASSIGNS: Rule = [
  'assigns-in-callback',
  ({ callbacks }, file) => callbacks.some((each) => assignsOutward(each, file)),
];

const LATE_CONST: Rule = ['late-const', assignsOnce];

const OPTION_RULES: readonly Rule[] = [
  ['wrapped-to-be-asked', (outline) => outline.use === 'asked'],
  THROWS,
  ['in-template', ({ site }) => isInTemplate(site)],
  ['in-condition', (outline) => isCondition(outline)],
  ['in-expression', (outline) => has(outline, 'matchOption') && isOperand(outline.site)],
  ['in-expression', ({ site }) => isLastArm(site)],
  [
    'error-as-value',
    ({ subject }, file) => !!subject && !file.isSketch && isErrorType(typeOf(subject, file)),
  ],
  ['assigned-to-itself', isAssignedToItself],
  ['round-trip', (outline) => isOneTest(outline) && has(outline, 'toNull', 'toUndefined')],
  [
    'unrelated-filter',
    ({ callbacks }) => callbacks.some(({ op, hasParameter }) => op === 'filter' && !hasParameter),
  ],
  ['truthy-effect', (outline) => outline.use === 'dropped' && has(outline, 'truthy')],
  ['truthy-effect', (outline) => outline.use === 'dropped' && asksLength(outline)],
  ASSIGNS,
  ['rest-in-callback', ({ site, callbacks }) => callbacks.some((each) => holdsRest(each, site))],
  [
    'rest-in-callback',
    (outline) => isOneTest(outline) && has(outline, 'okOr') && has(outline, 'map'),
  ],
  ['long-callback', ({ callbacks }) => callbacks.some(isLong)],
  ['long-callback', (outline) => outline.use === 'given' && isOneTest(outline) && isBulky(outline)],
  ['long-callback', ({ use, callbacks }) => use === 'dropped' && callbacks.some(holdsFunction)],
  LATE_CONST,
  ['many-values', joinsTooMany],
  ['truthy-choice', (outline) => has(outline, 'truthy') && has(outline, 'matchOption')],
  ['in-callback', ({ site }, file) => isInPipeline(site, file)],
  ['reads-as-loop', readsAsLoop],
  ['needless-test', isOnlySpread],
  ['strained-match', isStrainedMatch],
  ['strained-match', choosesOption],
  ['one-of-a-run', isTestedNearby],
];

const RESULT_RULES: readonly Rule[] = [
  [
    'caught-to-be-thrown',
    (outline, file) => has(outline, 'getOrThrow') || throws(catchCode(outline), file),
  ],
  THROWS,
  ['long-thunk', ({ callbacks: [thunk] }) => isLong(thunk)],
  [
    'wrapped-twice',
    ({ callbacks: [thunk] }, file) => thunk.nodes.some((node) => givesOption(node, file)),
  ],
  [
    'nothing-to-give',
    (outline) => outline.use === 'dropped' || (outline.use === 'asked' && !has(outline, 'value')),
  ],
  ['long-thunk', isWholePredicate],
  // With an `if` after it, a block is the old try with more words.
  [
    'long-thunk',
    ({ use, callbacks: [thunk] }) => use === 'asked' && statementsIn(thunk).length > 1,
  ],
  // So is one whose Result needs a variable beside that of its value.
  [
    'long-thunk',
    ({ source, callbacks: [thunk] }) =>
      source.from === 'try-async' && statementsIn(thunk).length > 1,
  ],
  ['wrapped-to-be-asked', ({ use, text }) => use === 'asked' && text.includes(' else ')],
  ['wrapped-to-be-asked', retypesError],
  ASSIGNS,
  LATE_CONST,
  ['long-callback', ({ callbacks }) => callbacks.some(isLong)],
];

/** Why new code of this shape would read no better than the old, if it would not. */
export function objectionTo(outline: Outline, file: FileContext): GainReason | undefined {
  return rulesFor(outline).find(([, applies]) => applies(outline, file))?.[0];
}

function rulesFor({ source: { from } }: Outline): readonly Rule[] {
  // Code that has an Option or a Result already gains by using it as one.
  if (from === 'option' || from === 'result') return [THROWS];
  return from === 'try' || from === 'try-async' ? RESULT_RULES : OPTION_RULES;
}

function catchCode({ staying, callbacks }: Outline): ts.Node[] {
  return [...staying, ...callbacks.slice(1).flatMap(({ nodes }) => nodes)];
}

/** A call of a function that never returns is a throw by another name. */
function throws(nodes: readonly ts.Node[], file: FileContext): boolean {
  // By the callee's own signatures, since to type a call is to check its arguments.
  const neverReturns = (node: ts.Node): boolean =>
    ts.isCallExpression(node) &&
    typeOf(node.expression, file)
      .getCallSignatures()
      .some((each) => each.getReturnType().flags & ts.TypeFlags.Never);
  return nodes.some(ts.isThrowStatement) || (!file.isSketch && nodes.some(neverReturns));
}

/** Each arm makes an Option of its own, and a third would only choose between them. */
function choosesOption(outline: Outline, file: FileContext): boolean {
  const arms = outline.callbacks.filter(({ op }) => op === 'matchOption');
  const makes = ({ nodes }: MovedCode): boolean =>
    file.spellings.read(nodes.find(ts.isExpression) ?? outline.site)?.op === 'nullable';
  return isOneTest(outline) && arms.length > 0 && arms.every(makes);
}

/** The value is only returned, and the error needs a variable to be `any` again. */
function retypesError({ site, use }: Outline): boolean {
  if (use !== 'asked' || !ts.isTryStatement(site)) return false;
  const isAny = site.catchClause?.variableDeclaration?.type?.kind === ts.SyntaxKind.AnyKeyword;
  return isAny && site.tryBlock.statements.every(ts.isReturnStatement);
}

function givesOption(node: ts.Node, file: FileContext): boolean {
  const value = ts.isReturnStatement(node) ? node.expression : undefined;
  return !!value && /^(some|none|nullable)$/.test(file.spellings.read(value)?.op ?? '');
}

function assignsOutward({ nodes }: MovedCode, file: FileContext): boolean {
  const isOwn = (target: ts.Expression): boolean => {
    const root = rootOf(target);
    const declaration = ts.isIdentifier(root) ? declarationOf(root, file) : undefined;
    return !!declaration && nodes.includes(declaration);
  };
  return nodes.some((node) => {
    if (ts.isBinaryExpression(node)) return isAssignment(node) && !isOwn(node.left);
    if (ts.isDeleteExpression(node)) return !isOwn(node.expression);
    const isUnary = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node);
    return isUnary && isWritten(node.operand) && !isOwn(node.operand);
  });
}

/** What follows a guard may become a value, but not a block of statements. */
function holdsRest({ isBlock, nodes }: MovedCode, site: ts.Node): boolean {
  return (
    isBlock &&
    nodes.some(
      (node) => ts.isStatement(node) && !ts.isReturnStatement(node) && node.pos >= site.end,
    )
  );
}

/** More than a straight line of a few short statements. The holes of a text do not count. */
function isLong(moved: MovedCode): boolean {
  const statements = statementsIn(moved);
  if (statements.length > MAX_STATEMENTS || !statements.every(isSimple)) return true;
  return moved.nodes.filter((node) => !isInTemplate(node)).length > MAX_NODES;
}

/** A function's whole body would move, with no value to get from it but true or false. */
function isWholePredicate({ site, callbacks: [thunk, fallback] }: Outline): boolean {
  const { parent } = site;
  const isAll = ts.isBlock(parent) && isFunction(parent.parent) && parent.statements.length === 1;
  const givesBoolean = /^(true|false)$/.test(
    fallback?.nodes.find(ts.isExpression)?.getText() ?? '',
  );
  return isAll && statementsIn(thunk).length > 1 && givesBoolean;
}

/** One test does not make up for arms that have statements, or that are long together. */
function isBulky({ callbacks }: Outline): boolean {
  const nodes = callbacks.flatMap((each) => each.nodes).filter((node) => !isInTemplate(node));
  return nodes.length > MAX_NODES || callbacks.some((each) => statementsIn(each).length > 1);
}

/** Why a check of exhaustiveness would say nothing, or restate a default that is meant for many. */
export function objectionToCheck(text: string): GainReason | undefined {
  const members = /satisfies\s+([^;]*)/
    .exec(text)?.[1]
    .split('|')
    .map((each) => each.trim())
    .filter(Boolean);
  if (!members) return undefined;
  const isAbsence = members.every((each) => /^(null|undefined)\b/.test(each));
  return isAbsence || members.length > MAX_LISTED ? 'meant-default' : undefined;
}

function statementsIn({ nodes }: MovedCode): ts.Node[] {
  return nodes.filter((node) => ts.isStatement(node) && !ts.isBlock(node));
}

function holdsFunction({ nodes }: MovedCode): boolean {
  return nodes.some(isFunction);
}

function joinsTooMany({ source, steps }: Outline): boolean {
  const filters = steps.filter(({ op }) => op === 'truthy');
  return source.from === 'all' && source.options.length + filters.length > MAX_JOINED;
}

/** `x = Option.fromNullable(x).getOrElse(…)` */
function isAssignedToItself({ site, subject, staying }: Outline): boolean {
  const isSubject = (node: ts.Node): boolean =>
    ts.isIdentifier(node) && isWritten(node) && node.text === subject?.getText();
  return ts.isIfStatement(site) && !site.elseStatement && staying.some(isSubject);
}

/** A `let` with no value, which stays where it is and would be left with one assignment beside it. */
function assignsOnce({ site, replaced, use }: Outline, file: FileContext): boolean {
  const above = ts.isStatement(site) ? statementsBefore(site) : [];
  return above.some((statement) => {
    const variable = soleVariable(statement);
    if (!variable || variable.declaration.initializer || statement.end > replaced.start)
      return false;
    const writes = writesTo(variable.name, file);
    const isInside = ({ pos, end }: ts.Node): boolean =>
      replaced.start <= end && pos < replaced.end;
    return writes.length > 0 && writes.every(isInside) && (writes.length === 1 || use === 'given');
  });
}

/** It is spread, or stands beside an operator or before a dot. */
function isOperand(site: ts.Node): boolean {
  if (!ts.isExpression(site)) return false;
  const { parent } = withParentheses(site);
  if (ts.isBinaryExpression(parent)) return !isAssignment(parent);
  return ts.isSpreadAssignment(parent) || ts.isSpreadElement(parent) || isAccess(parent);
}

/** It ends a ladder of ternaries that stays. */
function isLastArm(site: ts.Node): boolean {
  const { parent } = site;
  return (
    ts.isConditionalExpression(site) &&
    ts.isConditionalExpression(parent) &&
    parent.whenFalse === site
  );
}

/** It would be a pipeline in the callback of another. */
function isInPipeline(site: ts.Node, file: FileContext): boolean {
  const holder = ts.findAncestor(site, isFunction);
  return !!holder && isLibraryCallback(holder, file);
}

function isSimple(node: ts.Node): boolean {
  return (
    ts.isExpressionStatement(node) || ts.isVariableStatement(node) || ts.isReturnStatement(node)
  );
}

function holderOf(site: ts.Node, test: (node: ts.Node) => boolean): ts.Node | undefined {
  return ts.findAncestor(site, (node) =>
    test(node) ? true : ts.isStatement(node) || isFunction(node) ? 'quit' : false,
  );
}

function isInTemplate(site: ts.Node): boolean {
  return holderOf(site, ts.isTemplateSpan) !== undefined;
}

/** The pipeline is, or is part of, the test of an `if`, a loop or a ternary that stays. */
function isCondition({ site, replaced }: Outline): boolean {
  const isTest = (node: ts.Node): boolean => {
    const { parent } = node;
    if (ts.isConditionalExpression(parent) || ts.isForStatement(parent))
      return parent.condition === node;
    const tests =
      ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isDoStatement(parent);
    return tests && parent.expression === node;
  };
  const stays = ts.isIfStatement(site)
    ? site.thenStatement
    : ts.isConditionalExpression(site)
      ? site.whenTrue
      : site;
  return replaced.end <= stays.pos || (ts.isExpression(site) && !!holderOf(site, isTest));
}
