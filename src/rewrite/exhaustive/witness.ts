import { ts } from 'ts-morph';
import { isStable } from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import { mayRunGetter } from '../../analysis/getters';
import { capitalised, claimVariableName, nameAfterCall, namesFor } from '../../analysis/names';
import { narrowedBy } from '../../analysis/narrowing';
import { partsOf, propertyNameOf } from '../../analysis/references';
import { mayGoStale } from '../../analysis/staleness';
import { bare, isAccess, rangeOf, siblingsOf } from '../../analysis/tree';
import { concreteMembers, membersOf, NULLISH, typeOf } from '../../analysis/types';
import { type Code, newLine, slice } from '../../code/code';
import { statement } from '../../code/syntax';
import { quoted } from '../callbacks';
import { operand } from '../bodies';
import { type Edit, skip } from '../site';
import { catchAllOf, type Dispatch } from './dispatch';
import { fallingInto } from './flow';
import { isUnit } from './members';

/** At the start of a statement and before another word, these open a declaration. */
const OPENS_DECLARATION = /^(type|interface|module|namespace|declare|abstract|async|using|global)$/;

/** An expression that the tests narrow and that is safe to evaluate once more. */
export interface Witness {
  readonly code: Code;
  /** What it can still be. */
  readonly members: readonly ts.Type[];
  readonly needsParentheses: boolean;
  /** What it takes to have one. */
  readonly edits: readonly Edit[];
}

/** `left`: the members that can get to the check. */
export function witnessOf(
  dispatch: Dispatch,
  left: readonly ts.Type[],
  file: FileContext,
): Witness {
  const { node, members } = checkedOf(dispatch, left, file);
  if (!canRepeat(node, dispatch, file)) return { ...hoisted(dispatch, file), members: left };
  const needsParentheses = OPENS_DECLARATION.test(node.getText());
  return { code: slice(rangeOf(node)), members, needsParentheses, edits: [] };
}

/** Once every object is ruled out, a discriminated union has no property left to read. */
function checkedOf(
  dispatch: Dispatch,
  left: readonly ts.Type[],
  file: FileContext,
): { node: ts.Expression; members: readonly ts.Type[] } {
  const { subject } = dispatch;
  const owner = narrowedOwner(dispatch, file);
  if (owner && left.length === 0) return { node: owner, members: [] };
  if (
    !owner ||
    !left.every(isUndefined) ||
    tagsOf(typeOf(owner, file), subject, file).flatMap(membersOf).some(isUndefined)
  )
    return { node: subject, members: left };
  const missing = concreteMembers(typeOf(owner, file), file).filter(({ flags }) => flags & NULLISH);
  return { node: owner, members: missing };
}

function isUndefined({ flags }: ts.Type): boolean {
  return (flags & ts.TypeFlags.Undefined) !== 0;
}

/** The type that each object of a union has for the property that `subject` reads. */
function tagsOf(union: ts.Type, subject: ts.Expression, file: FileContext): ts.Type[] {
  const name = isAccess(subject) ? propertyNameOf(subject) : undefined;
  return concreteMembers(union, file).flatMap((member) => {
    const property = name === undefined ? undefined : member.getProperty(name);
    return property ? [file.checker.getTypeOfSymbol(property)] : [];
  });
}

/** The `shape` of `shape.kind`, if ruling out every kind rules out every shape. */
function narrowedOwner({ node, subject }: Dispatch, file: FileContext): ts.Expression | undefined {
  if (!isAccess(subject)) return undefined;
  const { checker } = file;
  // Older compilers may not narrow `shape` through `shape!.kind`.
  const owner = file.hasTypeScript(6, 0) ? bare(subject.expression) : subject.expression;
  const tags = tagsOf(typeOf(owner, file), subject, file);
  const symbol = checker.getSymbolAtLocation(owner);
  const declaredTags = symbol ? tagsOf(checker.getTypeOfSymbol(symbol), subject, file) : [];
  if (new Set(tags).size < 2 && new Set(declaredTags).size < 2) return undefined;
  // One `===` at a time never rules out a member that has several tags.
  return ts.isSwitchStatement(node) || tags.every(isUnit) ? owner : undefined;
}

function canRepeat(node: ts.Expression, dispatch: Dispatch, file: FileContext): boolean {
  if (!isNarrowable(node, file) || mayRunGetter(node, file)) return false;
  const arm = catchAllOf(dispatch);
  const place = (arm ?? dispatch.arms[0]).node;
  const inside = arm?.statements[0] ?? (ts.isStatement(place) ? place.parent : place);
  const meaningAt = (at: ts.Node, { text }: ts.Identifier): ts.Symbol | undefined =>
    file.checker.resolveName(text, at, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false);
  if (partsOf(node).variables.some((name) => meaningAt(inside, name) !== meaningAt(name, name)))
    return false;
  const before = arm ? fallingInto(arm, dispatch, file).map((each) => each.node) : [];
  if (before.length === 0) return true;
  // A call may change `shape.kind`, but reading it again cannot throw while `shape` stays.
  const isAssigned = (part: ts.Expression): boolean => mayGoStale(part, [place], before, file);
  return !isAssigned(isAccess(node) ? node.expression : node);
}

function isNarrowable(node: ts.Expression, file: FileContext): boolean {
  if (ts.isPropertyAccessExpression(node)) return isNarrowable(node.expression, file);
  if (!ts.isElementAccessExpression(node))
    return ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword;
  const key = node.argumentExpression;
  const isFixed =
    ts.isLiteralExpression(key) ||
    (ts.isIdentifier(key) && isStable(key, file) && file.hasTypeScript(5, 5));
  return isFixed && isNarrowable(node.expression, file);
}

/** `switch (next())` becomes `const kind = next(); switch (kind)`. */
function hoisted({ node, subject, arms }: Dispatch, file: FileContext): Omit<Witness, 'members'> {
  const cause = `${quoted(subject)} cannot be checked without evaluating it again`;
  if (ts.isIfStatement(node)) skip('subject-not-repeatable', `${cause}.`);
  const first = ts.isLabeledStatement(node.parent) ? node.parent : node;
  const isGlobal = ts.isSourceFile(first.parent) && !ts.isExternalModule(first.parent);
  if (!siblingsOf(first) || isGlobal)
    skip('subject-not-repeatable', `${cause}, and there is no place for a const.`);
  const narrowed = narrowedBy(
    [subject],
    arms.flatMap((arm) => arm.statements),
    [],
    file,
  );
  if (narrowed)
    skip('subject-not-repeatable', `${cause}, and a const would not narrow ${quoted(narrowed)}.`);

  const name = claimVariableName(namesForSubject(subject, file), first, file);
  const range = { start: first.getStart(), end: node.expression.end };
  const code = [
    statement('const ', name, ' = ', operand(subject)),
    newLine,
    slice(range, [{ ...rangeOf(node.expression), code: name }]),
  ];
  const edit = { source: file.source, range, code, replacesStatements: false };
  return { code: name, needsParentheses: false, edits: [edit] };
}

function namesForSubject(subject: ts.Expression, file: FileContext): string[] {
  if (ts.isIdentifier(subject)) return [`matched${capitalised(subject.text)}`];
  const type = file.checker.getNonNullableType(typeOf(subject, file));
  const afterVerb = nameAfterCall(subject)?.replace(/^(get|read|to|as)(?=[A-Z])/, '');
  const others = [(type.aliasSymbol ?? type.getSymbol())?.name, afterVerb].flatMap((name) =>
    name ? name.charAt(0).toLowerCase() + name.slice(1) : [],
  );
  return [...namesFor(subject), ...others, 'kind'].filter((name) => !OPENS_DECLARATION.test(name));
}
