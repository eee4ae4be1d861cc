import { ts } from 'ts-morph';
import type { FileContext } from '../../analysis/context';
import { calleeName, isReference, rootOf, sameReference } from '../../analysis/references';
import { someOwn, statementsAfter, withoutTypes } from '../../analysis/tree';
import { isAny, typeOf } from '../../analysis/types';
import { catchAllOf, type Dispatch, isBranching } from './dispatch';
import { allArmsLeave } from './flow';

/** Whether the code that gets the remaining values already makes the compiler count them. */
export function isChecked(dispatch: Dispatch, file: FileContext): boolean {
  const rest = catchAllOf(dispatch)?.statements ?? codeBelow(dispatch, file);
  // Without semicolons, a formatter puts one before `(type) satisfies never`.
  const first = rest.find((each) => !ts.isEmptyStatement(each));
  const opening = first && ts.isExpressionStatement(first) ? first.expression : undefined;
  if (opening && ts.isSatisfiesExpression(opening) && isAbout(opening.expression, dispatch, file))
    return true;
  return someOwn(rest, (node) => ts.isExpression(node) && isAssertedNever(node, file));
}

/** What follows up to the next branching statement, whose checks are its own. */
function codeBelow(dispatch: Dispatch, file: FileContext): readonly ts.Statement[] {
  if (!allArmsLeave(dispatch, file)) return [];
  const below = statementsAfter(dispatch.last);
  const end = below.findIndex(isBranching);
  return end < 0 ? below : below.slice(0, end);
}

function isAbout(checked: ts.Expression, { subject }: Dispatch, file: FileContext): boolean {
  return sameReference(rootOf(checked), rootOf(subject), file);
}

/** `assertNever(x)`, `const unreachable: never = x`, `x satisfies never` and their kin. */
function isAssertedNever(node: ts.Expression, file: FileContext): boolean {
  if (!isReference(node)) return false;
  const { parent } = node;
  if (ts.isCallOrNewExpression(parent)) {
    const index = parent.arguments?.indexOf(node) ?? -1;
    const isTypeTest = /^\.\w+<never>\(/.test(
      node.getSourceFile().text.slice(parent.end, parent.end + 40),
    );
    return index >= 0 && (isTypeTest || takesNever(parent, index, file));
  }
  const isGiven =
    (ts.isSatisfiesExpression(parent) ||
      ts.isVariableDeclaration(parent) ||
      ts.isBinaryExpression(parent) ||
      ts.isReturnStatement(parent)) &&
    withoutTypes(node) === node;
  return isGiven && isNever(file.checker.getContextualType(node));
}

function takesNever(
  call: ts.CallExpression | ts.NewExpression,
  index: number,
  file: FileContext,
): boolean {
  // The helper of a package that is not installed has only its name.
  if (isAny(typeOf(call.expression, file)))
    return /never|unreachable|exhaust|absurd/i.test(calleeName(call) ?? '');
  const parameter = file.checker.getResolvedSignature(call)?.declaration?.parameters[index];
  const type = parameter && typeOf(parameter, file);
  return isNever(type?.isTypeParameter() ? type.getConstraint() : type);
}

function isNever(type: ts.Type | undefined): boolean {
  return type !== undefined && (type.flags & ts.TypeFlags.Never) !== 0;
}
