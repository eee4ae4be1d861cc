import { ts } from 'ts-morph';
import { declarationOf, isLoop, isWritten, originOf, usesOf } from '../../analysis/bindings';
import { type FileContext, isStrictOption } from '../../analysis/context';
import { alwaysExitsGiven, jumpsOut, returnsIn, targetOf } from '../../analysis/jumps';
import { mentionsOf } from '../../analysis/references';
import {
  contains,
  hasModifier,
  isFunction,
  ownerOf,
  someOwn,
  statementsAfter,
  walkOwn,
} from '../../analysis/tree';
import { membersOf, typeOf } from '../../analysis/types';
import { type Arm, catchAllOf, type Dispatch, switchDispatch } from './dispatch';
import { coverageOf } from './members';

// The compiler takes a switch that names every member to have no other path, until it gets a default.

const { TypeFlags } = ts;
const ANYTHING = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Void;

/** Whether the compiler holds the end of the statements to be out of reach. */
export function leaves(statements: readonly ts.Statement[], file: FileContext): boolean {
  return alwaysExitsGiven(statements, (node) => {
    if (!ts.isSwitchStatement(node)) return isNeverCall(node, file);
    const inner = switchDispatch(node);
    const isWhole = catchAllOf(inner) || coverageOf(inner, file)?.rest.length === 0;
    return !!isWhole && !jumpsOut(node.caseBlock.clauses) && allArmsLeave(inner, file);
  });
}

/** Whether no arm goes on to the statement below. */
export function allArmsLeave({ node, arms }: Dispatch, file: FileContext): boolean {
  if (ts.isIfStatement(node)) return arms.every(({ statements }) => leaves(statements, file));
  const breaks = someOwn([node], (at) => ts.isBreakStatement(at) && targetOf(at) === node);
  return !breaks && leaves(arms.at(-1)?.statements ?? [], file);
}

/** The arms that run on into this one. */
export function fallingInto(arm: Arm, { node, arms }: Dispatch, file: FileContext): Arm[] {
  if (ts.isIfStatement(node)) return [];
  const above = arms.slice(0, arms.indexOf(arm));
  return above.slice(above.findLastIndex(({ statements }) => leaves(statements, file)) + 1);
}

function isNeverCall(node: ts.Statement, file: FileContext): boolean {
  if (!ts.isExpressionStatement(node) || !ts.isCallExpression(node.expression)) return false;
  const callee = originOf(node.expression.expression, file);
  const isDeclared = !!callee && 'type' in callee && !!callee.type;
  return isDeclared && (typeOf(node.expression, file).flags & TypeFlags.Never) !== 0;
}

/** What a function's `return` statements must give, as written or as inferred. */
export function resultTypeOf(
  owner: ts.FunctionLikeDeclaration,
  file: FileContext,
): ts.Type | undefined {
  const type = file.checker.getSignatureFromDeclaration(owner)?.getReturnType();
  const isAsync = hasModifier(owner, ts.SyntaxKind.AsyncKeyword);
  return type && isAsync ? file.checker.getAwaitedType(type) : type;
}

export function admitsUndefined(type: ts.Type, file: FileContext): boolean {
  return file.checker.isTypeAssignableTo(file.checker.getUndefinedType(), type);
}

/**
 * What a new path past a statement that always leaves would do: nothing that matters, fail to
 * compile, or change types or run into the next case.
 */
export function effectOfPathPast(
  statement: ts.Statement,
  file: FileContext,
): 'none' | 'error' | 'change' {
  const owner = ownerOf(statement);
  for (let node: ts.Node = statement; node !== owner; node = node.parent) {
    if (isLoop(node)) return 'none';
    if (ts.isStatement(node) && leaves(statementsAfter(node), file)) {
      return statementsAfter(node).some((each) => jumpsOut([each])) ? 'change' : 'none';
    }
    if (ts.isCaseOrDefaultClause(node) && node.parent.clauses.at(-1) !== node) return 'change';
  }
  if (!isFunction(owner) || !owner.body) return 'none';
  const givesValues = returnsIn([owner.body]).some(({ expression }) => expression);
  if (owner.asteriskToken) return givesValues ? 'change' : 'none';
  const type = resultTypeOf(owner, file);
  if (!type || membersOf(type).some(({ flags }) => flags & ANYTHING)) return 'none';
  if (givesValues && file.program.getCompilerOptions().noImplicitReturns) return 'error';
  if (admitsUndefined(type, file)) return 'none';
  return owner.type ? 'error' : 'change';
}

export interface Reliance {
  readonly target: ts.Expression;
  /** Leaving it unassigned is an error already, and does not just widen its type. */
  readonly isRequired: boolean;
}

/** A variable or field whose type after a switch depends on every arm having assigned it. */
export function relianceOn(dispatch: Dispatch, file: FileContext): Reliance | undefined {
  if (!isStrictOption(file, 'strictNullChecks')) return undefined;
  const { node } = dispatch;
  const arms = dispatch.arms.filter(
    ({ statements }) => jumpsOut(statements) || !leaves(statements, file),
  );
  const targets: ts.Expression[] = [];
  walkOwn(arms.at(-1)?.statements ?? [], (at) => {
    if ((ts.isIdentifier(at) || ts.isPropertyAccessExpression(at)) && isWritten(at))
      targets.push(at);
  });
  const isAssignedBy = (target: ts.Expression, arm: Arm): boolean =>
    mentionsOf(target, arm.statements, file).some(isWritten) ||
    (!leaves(arm.statements, file) && arm !== dispatch.arms.at(-1));
  const found = targets
    .filter((target) => arms.every((arm) => isAssignedBy(target, arm)))
    .flatMap((target) => relianceOnTarget(target, node, file) ?? []);
  return found.find(({ isRequired }) => isRequired) ?? found[0];
}

function relianceOnTarget(
  target: ts.Expression,
  site: ts.Node,
  file: FileContext,
): Reliance | undefined {
  const owner = ownerOf(site);
  const isAssignedAbove = mentionsOf(target, [owner], file).some(
    (use) =>
      use.end <= site.pos &&
      isWritten(use) &&
      contains(ts.findAncestor(use, ts.isStatement)?.parent ?? use, site),
  );
  if (isAssignedAbove) return undefined;
  const declaration = ts.isIdentifier(target)
    ? declarationOf(target, file)
    : originOf(target, file);
  if (!declaration || (contains(site, declaration) && ts.isIdentifier(target))) return undefined;
  if (!ts.isPropertyDeclaration(declaration) && !ts.isVariableDeclaration(declaration))
    return undefined;
  if (declaration.initializer || declaration.exclamationToken) return undefined;
  const isRequired = !!declaration.type && !admitsUndefined(typeOf(declaration.name, file), file);
  if (!ts.isIdentifier(target)) {
    const isOwnField = ts.isConstructorDeclaration(owner) && declaration.parent === owner.parent;
    const isChecked = isStrictOption(file, 'strictPropertyInitialization');
    return isOwnField && isRequired && isChecked ? { target, isRequired } : undefined;
  }
  if (ownerOf(declaration) !== owner) return undefined;
  const read = usesOf(target, file).find(
    (use) => use.pos >= site.end && ownerOf(use) === owner && !isWritten(use),
  );
  return read && !admitsUndefined(typeOf(read, file), file) ? { target, isRequired } : undefined;
}
