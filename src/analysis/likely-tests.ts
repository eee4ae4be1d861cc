// Which tests of truth are about a missing value, as far as can be told without asking for a type.
import { ts } from 'ts-morph';
import { declarationOf } from './bindings';
import type { FileContext } from './context';
import { alwaysExits } from './jumps';
import { isReference, mentionsOf } from './references';
import {
  count,
  isBinary,
  isNot,
  sameCode,
  statementsAfter,
  statementsOf,
  withoutTypes,
  withWrappers,
} from './tree';

const { SyntaxKind } = ts;
const FLAG = /^(boolean|true|false)$/;
const PLAIN = /^(string|number|bigint|boolean)$/;
const EMPTY = /^(null|undefined)$/;

/** False only for a test that no Option could stand for: one of a plain value, or of an unused one. */
export function looksLikeNullTest(subject: ts.Expression, file: FileContext): boolean {
  const members = writtenMembers(subject, file);
  const present = members.filter((member) => !EMPTY.test(member));
  const areAll = (kind: RegExp): boolean =>
    present.length > 0 && present.every((member) => kind.test(member));
  if (areAll(FLAG)) return false;
  return present.length < members.length || (!areAll(PLAIN) && isUsed(subject, file));
}

/** The members of a variable's type, if its declaration shows them. */
function writtenMembers(subject: ts.Expression, file: FileContext): string[] {
  const declaration = ts.isIdentifier(subject) ? declarationOf(subject, file) : undefined;
  if (!declaration || !(ts.isVariableDeclaration(declaration) || ts.isParameter(declaration)))
    return [];
  const { type, initializer } = declaration;
  if (!type) return initializer && isFlagValue(initializer) ? ['boolean'] : [];
  const members = (ts.isUnionTypeNode(type) ? type.types : [type]).map((each) => each.getText());
  const isOptional = ts.isParameter(declaration) && declaration.questionToken;
  return isOptional ? [...members, 'undefined'] : members;
}

function isFlagValue(value: ts.Expression): boolean {
  return value.kind === SyntaxKind.TrueKeyword || value.kind === SyntaxKind.FalseKeyword;
}

/** Whether the code that a test guards has more to do with the value than to test it again. */
function isUsed(subject: ts.Expression, file: FileContext): boolean {
  const site = ts.findAncestor(
    subject.parent,
    (at) => ts.isIfStatement(at) || ts.isConditionalExpression(at),
  );
  if (!site) return true;
  const isGuard = ts.isIfStatement(site) && alwaysExits(statementsOf(site.thenStatement));
  const guarded = isGuard ? [site, ...statementsAfter(site)] : [site];
  return isReference(subject)
    ? mentionsOf(withoutTypes(subject), guarded, file).some((each) => !servesAsFlag(each))
    : count(guarded, (node) => sameCode(node, subject) && !servesAsFlag(node)) > 0;
}

function servesAsFlag(mention: ts.Node): boolean {
  const node = withWrappers(mention);
  const { parent } = node;
  if (isNot(parent) || isBinary(parent, SyntaxKind.AmpersandAmpersandToken, SyntaxKind.BarBarToken))
    return servesAsFlag(parent);
  if (isBinary(parent, SyntaxKind.EqualsToken)) return isFlagValue(parent.right);
  return ts.isConditionalExpression(parent) ? parent.condition === node : ts.isIfStatement(parent);
}
