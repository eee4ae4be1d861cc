import { ts } from 'ts-morph';
import { usesOf } from './bindings';
import type { FileContext } from './context';
import { calleeName } from './references';
import { isBinary, isFunction, withWrappers } from './tree';

const RUNS_ELSEWHERE =
  /^(evaluate(Handle|All|OnNewDocument)?|\$\$?eval|waitForFunction|addInitScript|execute(Async)?(Script)?|executeJavaScript|runOnUI|String|Worker|Blob)$/;
const HOISTED_ABOVE_IMPORTS = /^(vi|jest)\.(mock|hoisted)$/;

/** Whether a node is in a function whose text is run where this file's imports do not exist. */
export function isSerialised(node: ts.Node, file: FileContext): boolean {
  return (
    ts.findAncestor(node, (at) => (isFunction(at) || ts.isClassLike(at)) && isSent(at, file)) !==
    undefined
  );
}

function isSent(
  code: ts.FunctionLikeDeclaration | ts.ClassLikeDeclaration,
  file: FileContext,
): boolean {
  if (isFunction(code) && isWorklet(code)) return true;
  if (ts.isMethodDeclaration(code)) return isScriptOption(code);
  const { parent } = withWrappers(code);
  const name = ts.isVariableDeclaration(parent)
    ? parent.name
    : ts.isFunctionDeclaration(code) || ts.isClassDeclaration(code)
      ? code.name
      : undefined;
  const uses = name && ts.isIdentifier(name) ? usesOf(name, file) : [];
  return [code, ...uses].some(isTakenAsText);
}

function isWorklet({ body }: ts.FunctionLikeDeclaration): boolean {
  const first = body && ts.isBlock(body) ? body.statements[0] : undefined;
  return (
    !!first &&
    ts.isExpressionStatement(first) &&
    ts.isStringLiteral(first.expression) &&
    first.expression.text === 'worklet'
  );
}

function isTakenAsText(use: ts.Node): boolean {
  const node = withWrappers(use);
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text === 'toString';
  if (ts.isTemplateSpan(parent)) return !ts.isTaggedTemplateExpression(parent.parent.parent);
  if (isBinary(parent, ts.SyntaxKind.PlusToken)) return true;
  if (ts.isArrayLiteralExpression(parent)) return isTakenAsText(parent);
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
    return isScriptOption(parent);
  if (!ts.isCallOrNewExpression(parent) || parent.expression === node) return false;
  const callee = parent.expression.getText();
  return (
    RUNS_ELSEWHERE.test(calleeName(parent) ?? '') ||
    HOISTED_ABOVE_IMPORTS.test(callee) ||
    callee.endsWith('toString.call')
  );
}

/** The `func` of `chrome.scripting.executeScript({ func })`. */
function isScriptOption(property: ts.Node): boolean {
  const call = property.parent.parent;
  return ts.isCallExpression(call) && calleeName(call) === 'executeScript';
}
