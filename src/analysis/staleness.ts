import { ts } from 'ts-morph';
import {
  declarationOf,
  isAssignableElsewhere,
  isAssignment,
  isLoop,
  isStable,
  isVar,
  isWritten,
  originOf,
  writesTo,
} from './bindings';
import type { FileContext } from './context';
import { isGetterRead } from './getters';
import { partsOf, propertyNameOf } from './references';
import {
  contains,
  hasModifier,
  isAccess,
  isBinary,
  isFunction,
  ownerOf,
  walkOwn,
  withoutTypes,
} from './tree';
import { concreteMembers, isPrimitive, typeOf } from './types';

const HARMLESS_FUNCTIONS =
  /^(Math\.\w+|Number\.is\w+|Array\.isArray|Object\.(keys|is|hasOwn)|Date\.now|Boolean)$/;
const CONVERSIONS =
  /^(String|Number|BigInt|parseInt|parseFloat|isNaN|(en|de)codeURI(Component)?|console\.\w+)$/;

/**
 * Whether a reference, tested just before `region` runs, may hold something else by the time of
 * one of `reads`, so that the tested value cannot stand in for them.
 */
export function mayGoStale(
  reference: ts.Expression,
  reads: readonly ts.Node[],
  region: readonly ts.Node[],
  file: FileContext,
): boolean {
  const { variables, accesses } = partsOf(reference);
  const changing = variables.filter(
    (variable) => !isStable(variable, file) && !isSettled(variable, file),
  );
  const hasProperties = accesses.length > 0 || !ts.isIdentifier(withoutTypes(reference));
  if (changing.length === 0 && !hasProperties) return false;

  const owner = ownerOf(reference);
  if (reads.some((read) => ownerOf(read) !== owner)) return true;

  const writes = new Set<ts.Node>(changing.flatMap((variable) => writesTo(variable, file)));
  const isShared = hasProperties || changing.some((each) => isWrittenByOtherCode(each, file));
  const names = accesses.map(propertyNameOf);
  const isIndexed = accesses.some(ts.isElementAccessExpression) || names.includes('length');

  const mayWrite = (node: ts.Node): boolean => {
    if (writes.has(node)) return true;
    if (isAccess(node) && isWritten(node) && hasProperties) {
      const name = propertyNameOf(node);
      if (name === undefined || names.includes(name) || names.includes(undefined)) return true;
      if (isIndexed && (name === 'length' || ts.isElementAccessExpression(node))) return true;
    }
    return isShared && runsOtherCode(node, isIndexed, file);
  };
  const last = Math.max(...reads.map(({ end }) => end));
  let stale = false;
  walkOwn(region, (node) => {
    const loop = ts.findAncestor(
      node,
      (at) =>
        isLoop(at) &&
        region.some((root) => contains(root, at)) &&
        reads.some((read) => contains(at, read)),
    );
    if (node.pos >= last && !loop) return false;
    const precedesRead =
      loop !== undefined || reads.some((read) => takesEffectAt(node) <= read.pos);
    stale ||= precedesRead && mayWrite(node);
    return !stale;
  });
  return stale;
}

/** Whether every write to a variable has happened by this mention, for good. */
function isSettled(variable: ts.Identifier, file: FileContext): boolean {
  const declaration = declarationOf(variable, file);
  if (!declaration || isAssignableElsewhere(variable, file) || isVar(declaration)) return false;
  const home = ownerOf(declaration);
  const isHoisted = ts.findAncestor(variable, (at) =>
    at === home ? 'quit' : ts.isFunctionDeclaration(at),
  );
  const isOver = (write: ts.Node): boolean => {
    const statement = ts.findAncestor(write, ts.isStatement);
    const loop = ts.findAncestor(write, (at) =>
      contains(at, declaration) ? 'quit' : isLoop(at) && contains(at, variable),
    );
    return ownerOf(write) === home && !loop && !!statement && statement.end <= variable.pos;
  };
  return !isHoisted && writesTo(variable, file).every(isOver);
}

/** The offset from which code runs after a node has had its effect. */
function takesEffectAt(node: ts.Node): number {
  if (ts.isForOfStatement(node)) return node.expression.end;
  const { parent } = node;
  const isTarget = ts.isBinaryExpression(parent) && parent.left === node && isAssignment(parent);
  return isTarget && !ts.isCallExpression(node) ? parent.end : node.end;
}

function isWrittenByOtherCode(variable: ts.Identifier, file: FileContext): boolean {
  const declaration = declarationOf(variable, file);
  if (!declaration || isAssignableElsewhere(variable, file)) return true;
  const home = ownerOf(declaration);
  // While the declaring function waits, a closure may run, and so may another call of that closure.
  const isAway = ownerOf(variable) !== home;
  const pauses =
    isFunction(home) && (!!home.asteriskToken || hasModifier(home, ts.SyntaxKind.AsyncKeyword));
  return writesTo(variable, file).some((write) => ownerOf(write) !== home || (isAway && pauses));
}

function runsOtherCode(node: ts.Node, isIndexed: boolean, file: FileContext): boolean {
  if (ts.isCallExpression(node) || ts.isNewExpression(node))
    return !isHarmlessCall(node, isIndexed, file);
  if (isAccess(node)) return isGetterRead(node, file) || isSetterWrite(node, file);
  if (ts.isTemplateSpan(node)) return mayConvertItself(node.expression, file);
  if (isBinary(node, ts.SyntaxKind.PlusToken)) {
    return mayConvertItself(node.left, file) || mayConvertItself(node.right, file);
  }
  if (ts.isForOfStatement(node) || ts.isSpreadElement(node)) {
    return !file.checker.isArrayLikeType(typeOf(node.expression, file));
  }
  return (
    ts.isAwaitExpression(node) || ts.isYieldExpression(node) || ts.isTaggedTemplateExpression(node)
  );
}

/** Whether turning a value into a string or a number calls a method of the project's own. */
function mayConvertItself(value: ts.Expression, file: FileContext): boolean {
  const isOwn = ({ name, declarations }: ts.Symbol): boolean =>
    /^(toString|valueOf|__@toPrimitive@\d+)$/.test(name) &&
    !!declarations?.some((each) => !file.program.isSourceFileDefaultLibrary(each.getSourceFile()));
  return concreteMembers(typeOf(value, file), file).some((member) =>
    member.getProperties().some(isOwn),
  );
}

function isSetterWrite(node: ts.AccessExpression, file: FileContext): boolean {
  return (
    isWritten(node) &&
    !!file.checker.getSymbolAtLocation(node)?.declarations?.some(ts.isSetAccessor)
  );
}

/** A call to the standard library that neither calls back nor changes a property. */
function isHarmlessCall(
  call: ts.CallExpression | ts.NewExpression,
  isIndexed: boolean,
  file: FileContext,
): boolean {
  const callee = withoutTypes(call.expression);
  const origin = originOf(callee, file);
  if (!origin || !file.program.isSourceFileDefaultLibrary(origin.getSourceFile())) return false;
  const text = callee.getText();
  if (HARMLESS_FUNCTIONS.test(text)) return true;
  const takesPrimitives = (call.arguments ?? []).every(
    (argument) =>
      ts.isRegularExpressionLiteral(argument) || isPrimitive(typeOf(argument, file), file),
  );
  if (ts.isNewExpression(call) || CONVERSIONS.test(text)) return takesPrimitives;
  if (!ts.isPropertyAccessExpression(callee)) return false;
  const receiver = typeOf(callee.expression, file);
  if (isPrimitive(receiver, file) || ts.isRegularExpressionLiteral(callee.expression))
    return takesPrimitives;
  if (!file.checker.isArrayType(receiver)) return false;
  return (
    /^(includes|indexOf|slice|at)$/.test(callee.name.text) ||
    (callee.name.text === 'push' && !isIndexed)
  );
}
