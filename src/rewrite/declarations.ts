import { ts } from 'ts-morph';
import {
  declarationOf,
  isStable,
  soleVariable,
  usesOf,
  type Variable,
  writesTo,
} from '../analysis/bindings';
import { isUndefined } from '../analysis/conditions';
import type { FileContext } from '../analysis/context';
import { rangeOf, statementsBefore, within, withoutTypes } from '../analysis/tree';
import { assigned, type Code, slice } from '../code/code';
import { statement } from '../code/syntax';

/** The `let` just above a site, if the site is what first gives it a value that matters. */
export function letAbove(
  target: ts.Expression,
  site: ts.Statement,
  file: FileContext,
): Variable | undefined {
  const variable = soleVariable(statementsBefore(site).at(-1));
  if (!variable || variable.keyword !== 'let' || !ts.isIdentifier(target)) return undefined;
  return declarationOf(target, file) === variable.declaration ? variable : undefined;
}

/** Whether only `writes` mention a variable before the site is over, so it can be declared then. */
export function canDeclareLate(
  variable: Variable,
  writes: readonly ts.Node[],
  site: ts.Node,
  file: FileContext,
): boolean {
  const isHoisted = (use: ts.Node): boolean =>
    !!ts.findAncestor(
      use,
      (at) => ts.isFunctionDeclaration(at) && at.parent === variable.statement.parent,
    );
  return usesOf(variable.name, file).every(
    (use) => writes.includes(use) || (use.pos >= site.end && !isHoisted(use)),
  );
}

/** Declares a variable anew with its value: as `const`, unless something after the site assigns it. */
export function redeclare(variable: Variable, value: Code, site: ts.Node, file: FileContext): Code {
  const isReassigned = writesTo(variable.name, file).some((write) => !within([site], write));
  return statement(
    isReassigned ? 'let ' : 'const ',
    annotatedName(variable),
    ' =',
    assigned(value),
  );
}

export function annotatedName({ name, declaration: { type } }: Variable): Code {
  return [slice(rangeOf(name)), type ? [': ', slice(rangeOf(type))] : ''];
}

/** An untyped `let` takes the type of each later assignment, and one with a value cannot. */
export function keepsTypeWhenInitialised(
  variable: Variable,
  site: ts.Node,
  file: FileContext,
): boolean {
  return (
    !!variable.declaration.type ||
    writesTo(variable.name, file).every((write) => within([site], write))
  );
}

/** Whether it makes no difference when, or if, an expression is evaluated. */
export function isInert(expression: ts.Expression, file: FileContext): boolean {
  const node = withoutTypes(expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every((each) => isInert(each, file));
  if (ts.isObjectLiteralExpression(node)) return node.properties.length === 0;
  if (isConstant(node) || isUndefined(node, file)) return true;
  return ts.isIdentifier(node) && isStable(node, file);
}

export function isConstant(node: ts.Expression): boolean {
  if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand);
  const { TrueKeyword, FalseKeyword, NullKeyword } = ts.SyntaxKind;
  return (
    ts.isLiteralExpression(node) || [TrueKeyword, FalseKeyword, NullKeyword].includes(node.kind)
  );
}
