import { ts } from 'ts-morph';
import {
  declarationOf,
  isAssignableElsewhere,
  isAssignment,
  isLoop,
  isStable,
  isVar,
  isWritten,
  writesTo,
} from './bindings';
import type { FileContext } from './context';
import { referencesBehind } from './getters';
import { runsOtherCode } from './other-code';
import { partsOf, propertyNameOf } from './references';
import {
  contains,
  hasModifier,
  isAccess,
  isBinary,
  isFunction,
  ownerOf,
  walkOwn,
  within,
  withoutTypes,
} from './tree';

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

  const mayWrite = writeTest(changing, accesses, hasProperties, file);
  const last = Math.max(...reads.map(evaluatedAt));
  let stale = false;
  walkOwn(region, (node) => {
    const isRepeated = !!ts.findAncestor(
      node,
      (at) => isLoop(at) && within(region, at) && reads.some((read) => contains(at, read)),
    );
    if (node.pos >= last && !isRepeated) return false;
    stale ||= (isRepeated || takesEffectAt(node) <= last) && mayWrite(node);
    return !stale;
  });
  return stale;
}

/** Tells whether a node may change one of these variables or properties. */
function writeTest(
  variables: readonly ts.Identifier[],
  accesses: readonly ts.AccessExpression[],
  hasProperties: boolean,
  file: FileContext,
): (node: ts.Node) => boolean {
  const writes = new Set<ts.Node>(variables.flatMap((variable) => writesTo(variable, file)));
  const isShared = hasProperties || variables.some((each) => isWrittenByOtherCode(each, file));
  // A getter changes with the field or the variable that it hands out.
  const behind = accesses
    .flatMap((access) => referencesBehind(propertyNameOf(access) ?? '', file))
    .map(partsOf);
  const hiddenNames = behind.flatMap((parts) => parts.variables.map(({ text }) => text));
  const paths = [...accesses, ...behind.flatMap((parts) => parts.accesses)];
  const names = paths.map(propertyNameOf);
  // `count` may also be `Counter.count`, `globalThis.count` or `arguments[0]`.
  const exposed = variables.filter((each) => isAssignableElsewhere(each, file));
  const isExposed = (node: ts.AccessExpression): boolean =>
    exposed.some(({ text }) => ts.isElementAccessExpression(node) || node.name.text === text);
  const isIndexed = paths.some(ts.isElementAccessExpression) || names.includes('length');
  const isMatchState = accesses.some(({ expression }) => expression.getText() === 'RegExp');

  return (node) => {
    if (writes.has(node)) return true;
    if (ts.isIdentifier(node)) return hiddenNames.includes(node.text) && isWritten(node);
    if (isAccess(node) && isWritten(node) && isExposed(node)) return true;
    if (isAccess(node) && isWritten(node) && hasProperties) {
      const name = propertyNameOf(node);
      if (name === undefined || names.includes(name) || names.includes(undefined)) return true;
      if (isIndexed && (name === 'length' || ts.isElementAccessExpression(node))) return true;
    }
    // Even a harmless call changes `RegExp.$1`.
    if (isMatchState && ts.isCallExpression(node)) return true;
    return isShared && runsOtherCode(node, isIndexed, file);
  };
}

/** The offset up to which code has run by a read. In a pattern, that takes in the value to its right. */
function evaluatedAt(read: ts.Node): number {
  const pattern = ts.findAncestor(read, (at) => {
    if (ts.isStatement(at)) return 'quit';
    if (ts.isVariableDeclaration(at)) return contains(at.name, read);
    if (!isBinary(at, ts.SyntaxKind.EqualsToken) || !contains(at.left, read)) return false;
    const isLiteral = ts.isArrayLiteralExpression(at.left) || ts.isObjectLiteralExpression(at.left);
    return isLiteral && !isWritten(at);
  });
  return pattern?.end ?? read.pos;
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
  if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node)) return parent.end;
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
