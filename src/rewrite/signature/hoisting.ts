import { ts } from 'ts-morph';
import {
  isAssignment,
  isConst,
  isStable,
  isWritten,
  originOf,
  writesTo,
} from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import { isGetterRead } from '../../analysis/getters';
import { isProjectFile, mentionsNamed } from '../../analysis/mentions';
import { claimVariableName, nameAfterCall } from '../../analysis/names';
import type { SpelledUnwrap } from '../../analysis/spelled';
import { isBinary, isFunction, ownerOf, withoutTypes } from '../../analysis/tree';
import type { Code, Substitution } from '../../code/code';
import { onResult, pipeline } from '../../code/operations';
import { statement } from '../../code/syntax';
import { sourceOf } from '../existing';
import { type Patch, patch } from './patches';

const { AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken, EqualsToken } = ts.SyntaxKind;

/** The expression that a statement evaluates first, and once. */
function headOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isLabeledStatement(node.parent)) return undefined;
  if (ts.isVariableStatement(node)) return node.declarationList.declarations[0].initializer;
  const hasOne =
    ts.isExpressionStatement(node) ||
    ts.isReturnStatement(node) ||
    ts.isIfStatement(node) ||
    ts.isSwitchStatement(node) ||
    ts.isForOfStatement(node);
  if (hasOne) return node.expression;
  return ts.isExpression(node) ? node : undefined;
}

/**
 * The fallible calls of a statement, or of an arrow's body, that can move in front of it without
 * changing the order of anything that matters. They are in the order in which they run.
 */
export function leadingCalls(
  holder: ts.Node,
  isFallible: (node: ts.Expression) => boolean,
  file: FileContext,
): ts.Expression[] {
  const found: ts.Expression[] = [];
  const all = (nodes: readonly ts.Expression[]): boolean => nodes.every(visit);
  const stop = (...nodes: ts.Expression[]): false => all(nodes) && false;
  const calling = (node: ts.CallExpression | ts.NewExpression): false => {
    const { expression: callee } = node;
    const target = ts.isPropertyAccessExpression(callee) ? callee.expression : callee;
    return stop(target, ...(node.arguments ?? []));
  };
  // True if what has run so far is the same whether it runs before a call or after it.
  function visit(expression: ts.Expression): boolean {
    const node = withoutTypes(expression);
    if (isFallible(node)) {
      const spelled = file.spellings.read(node);
      const call = withoutTypes(spelled?.op === 'getOrThrow' ? spelled.operand : node);
      const inner = ts.isAwaitExpression(call) ? withoutTypes(call.expression) : call;
      if (ts.isCallExpression(inner)) calling(inner);
      return found.push(node) > 0;
    }
    if (ts.isOptionalChain(node)) return false;
    if (ts.isIdentifier(node)) return isFixed(node, file);
    if (ts.isPropertyAccessExpression(node)) return visit(node.expression) && isSettled(node, file);
    if (ts.isCallOrNewExpression(node)) return calling(node);
    if (ts.isTemplateExpression(node))
      return all(node.templateSpans.map((span) => span.expression));
    if (ts.isArrayLiteralExpression(node)) return all(node.elements);
    if (ts.isObjectLiteralExpression(node))
      return node.properties.every((each) =>
        ts.isPropertyAssignment(each)
          ? !ts.isComputedPropertyName(each.name) && visit(each.initializer)
          : ts.isShorthandPropertyAssignment(each) && visit(each.name),
      );
    if (isBinary(node, AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken))
      return stop(node.left);
    if (ts.isBinaryExpression(node)) {
      const { left, right } = node;
      if (!isAssignment(node)) return all([left, right]);
      const isPlain = node.operatorToken.kind === EqualsToken;
      // A local that no other function assigns is the same after the call.
      const isLocal = ts.isIdentifier(left) && (isPlain || isOwnVariable(left, file));
      const isLazy = /^(&&|\|\||\?\?)=$/.test(node.operatorToken.getText());
      if (isLocal && !isLazy) return stop(right);
      return isPlain && ts.isPropertyAccessExpression(left) && stop(left.expression, right);
    }
    if (ts.isConditionalExpression(node)) return stop(node.condition);
    if (
      ts.isAwaitExpression(node) ||
      ts.isSpreadElement(node) ||
      ts.isElementAccessExpression(node)
    )
      return stop(node.expression);
    if (ts.isPrefixUnaryExpression(node)) return stop(node.operand);
    return (
      ts.isLiteralExpression(node) ||
      isFunction(node) ||
      /^(this|true|false|null)$/.test(node.getText())
    );
  }
  const head = headOf(holder);
  if (head) visit(head);
  // Below a line without a semicolon, such a statement would continue it.
  const mayRunOn = ts.isStatement(holder) && found.length > 0 && /^[[(`]/.test(holder.getText());
  return mayRunOn && !found.some((call) => call.getStart() === holder.getStart()) ? [] : found;
}

function isFixed(name: ts.Identifier, file: FileContext): boolean {
  const origin = originOf(name, file);
  const isGlobal = !!origin && !isProjectFile(origin.getSourceFile());
  return (
    isGlobal ||
    name.text === 'undefined' ||
    isStable(name, file) ||
    (!!origin && isConst(origin)) ||
    isOwnVariable(name, file)
  );
}

/** Whether only its own function assigns it, and not in the statement at hand. */
function isOwnVariable(name: ts.Identifier, file: FileContext): boolean {
  const origin = originOf(name, file);
  const owner = ownerOf(name);
  const holder = ts.findAncestor(name, ts.isStatement);
  if (!origin || ownerOf(origin) !== owner || !isFunction(owner)) return false;
  return writesTo(name, file).every(
    (write) =>
      write === name ||
      (ownerOf(write) === owner && ts.findAncestor(write, ts.isStatement) !== holder),
  );
}

/** A property that nothing in the project assigns once its object is made. */
function isSettled(access: ts.PropertyAccessExpression, file: FileContext): boolean {
  const origin = originOf(access, file);
  if (!origin || !isProjectFile(origin.getSourceFile()) || isGetterRead(access, file)) return false;
  return !mentionsNamed(access.name.text, file.program).some(
    ({ parent }) =>
      ts.isExpression(parent) && isWritten(parent) && !ts.isConstructorDeclaration(ownerOf(parent)),
  );
}

export interface Hoisted {
  /** Puts the value in the place of the call. */
  readonly patch: Patch;
  readonly name: string;
  /** `const name = call;`, which can be asked for once the patch has been built. */
  declaration(): Code;
}

/** Gives a call's Result a name of its own, above the statement that uses its value. */
export function hoist(unwrap: SpelledUnwrap, beside: ts.Node, file: FileContext): Hoisted {
  const { parent } = unwrap.node;
  const variable =
    ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? parent.name.text : undefined;
  const key =
    ts.isPropertyAssignment(parent) && ts.isIdentifier(parent.name) ? parent.name.text : undefined;
  const stems = [
    variable,
    key,
    nameAfterCall(unwrap.operand)?.replace(/^try(.)/, (_, first: string) => first.toLowerCase()),
  ];
  const wanted = stems.flatMap((stem) =>
    stem && stem !== 'result' && stem.length <= 18 ? `${stem}Result` : [],
  );
  const name = claimVariableName([...wanted, 'result', 'outcome'], beside, file);
  let nested: readonly Substitution[] = [];
  return {
    name,
    patch: patch(unwrap.node, (inner) => {
      nested = inner;
      return onResult(name, { op: 'value' });
    }),
    declaration: () => statement('const ', name, ' = ', pipeline(sourceOf(unwrap, nested))),
  };
}

/** Whether a statement is nothing but this call, so that nothing is left once it has moved. */
export function isWholeStatement(holder: ts.Node, call: ts.Node): boolean {
  return ts.isExpressionStatement(holder) && withoutTypes(holder.expression) === call;
}
