import { ts } from 'ts-morph';
import { declarationOf, isConst } from '../analysis/bindings';
import type { FileContext } from '../analysis/context';
import { dispatchOf } from '../analysis/dispatch';
import { valuesReturnedBy } from '../analysis/jumps';
import { isMadeOnTheSpot } from '../analysis/origins';
import { calleeName } from '../analysis/references';
import { isAccess, isFunction, ownerOf, withoutTypes } from '../analysis/tree';
import { mayBeNullish } from '../analysis/types';
import type { Absent } from '../code/operations';

const MAX_STEPS = 40;

/**
 * Whether no Some of this Option holds null or undefined, by where it was made. Its type is no
 * proof: `fromNullOr(rows[0])` and `map((row) => row.email)` may hold one. A parameter is believed.
 * For just one of the two, so is the type of a call.
 */
export function isCleanOption(
  option: ts.Expression,
  absent: Absent,
  outer: FileContext,
  seen = new Set<ts.Node>(),
): boolean {
  const node = withoutTypes(option);
  if (seen.has(node)) return true;
  if (seen.add(node).size > MAX_STEPS) return absent !== 'nullish';
  const file = outer.contextOf(node.getSourceFile());
  const isClean = (part: ts.Expression): boolean => isCleanOption(part, absent, file, seen);
  const spelled = file.spellings.read(node);
  switch (spelled?.op) {
    case undefined:
      break;
    case 'nullable':
      return spelled.absent === 'nullish' || spelled.absent === absent;
    case 'some':
      return isPresent(spelled.operand) || isBelieved(spelled.operand, absent, file);
    case 'ok':
    case 'getOrThrow':
      return !!spelled.operand && isClean(spelled.operand);
    default:
      return spelled?.op === 'none' || spelled?.op === 'err';
  }
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].every(isClean);
  if (ts.isAwaitExpression(node)) return isClean(node.expression);
  if (ts.isPropertyAccessExpression(node))
    return !/^(value|right|success)$/.test(node.name.text) || isClean(node.expression);
  if (ts.isCallExpression(node)) return isCleanCall(node, absent, file, isClean);
  const declaration = ts.isIdentifier(node) ? declarationOf(node, file) : undefined;
  if (!declaration || !ts.isVariableDeclaration(declaration))
    return (
      absent !== 'nullish' || (!!declaration && ts.isParameter(declaration) && !!declaration.type)
    );
  return (
    (isConst(declaration) || absent !== 'nullish') &&
    (!declaration.initializer || isClean(declaration.initializer))
  );
}

function isCleanCall(
  call: ts.CallExpression,
  absent: Absent,
  file: FileContext,
  isClean: (part: ts.Expression) => boolean,
): boolean {
  const { expression: callee, arguments: given } = call;
  if (callee.getText() === 'Promise.resolve') return given.every(isClean);
  const home = file.checker.getResolvedSignature(call)?.declaration?.getSourceFile();
  const name = calleeName(call) ?? '';
  if ((home && file.spellings.isLibrary(home)) || /^(then|pipe)$/.test(name)) {
    const [last] = given.slice(-1);
    const values = last && isFunction(last) && last.body ? valuesReturnedBy(last.body) : undefined;
    const isThere = (value: ts.Expression): boolean =>
      isMadeOnTheSpot(value) || isBelieved(value, absent, file);
    if (name === 'map') return values ? values.every(isThere) : absent !== 'nullish';
    if (absent !== 'nullish') return true;
    return /Nullable$/.test(name) || (name === 'filter' && last?.getText() === 'Boolean');
  }
  return dispatchOf(callee, file)
    .code.filter(isFunction)
    .every(({ body }) => !body || valuesReturnedBy(body).every(isClean));
}

function isBelieved(value: ts.Expression, absent: Absent, file: FileContext): boolean {
  const node = withoutTypes(value);
  const declaration = ts.isIdentifier(node) ? declarationOf(node, file) : undefined;
  const isFromOutside = isAccess(node) || (!!declaration && ts.isParameter(declaration));
  return absent !== 'nullish' && !isFromOutside && !mayBeNullish(value, file);
}

/** It is made here, or its function tests it for both of null and undefined. */
function isPresent(value: ts.Expression): boolean {
  const node = withoutTypes(value);
  if (!ts.isIdentifier(node)) return isMadeOnTheSpot(node);
  const name = node.text.replaceAll('$', '\\$');
  const test = new RegExp(`if \\(!?${name}\\)|\\b${name} (\\? |[!=]= null)`);
  return test.test(ownerOf(node).getText());
}
