import { ts } from 'ts-morph';
import { remember } from '../code/memo';
import { declarationOf, isAmbient, isMemberName } from './bindings';
import type { FileContext } from './context';
import { dispatchOf, type Runnable } from './dispatch';
import { type Arrival, Trail } from './function-values';
import { runnerCallOf } from './mocks/api';
import { calleeName } from './references';
import { contains, isBinary, isFunction, ownerOf, walk } from './tree';
import { concreteMembers, isPrimitive, typeOf } from './types';

const { SyntaxKind, TypeFlags } = ts;

/** Well known to send a function's text, whatever their types say or if they are not installed. */
const RUNS_ELSEWHERE =
  /^(evaluate(Handle|All|OnNewDocument)?|\$\$?eval|waitForFunction|addInitScript|execute(Async|(Async)?Script|JavaScript)|runOnUI|String|Worker|Blob|Function|eval)$/;
const HOISTED_ABOVE_IMPORTS = /^(vi|jest)\.(mock|hoisted)$/;

const trails = new WeakMap<ts.TypeChecker, Map<boolean, Trail>>();
const verdicts = new WeakMap<ts.TypeChecker, Map<Runnable, boolean>>();

/** Whether a node is in a function whose text may be run where this file's imports do not exist. */
export function isSerialised(node: ts.Node, file: FileContext): boolean {
  const known = remember(verdicts, file.checker, () => new Map<Runnable, boolean>());
  const isSentCode = (at: ts.Node): boolean =>
    (isFunction(at) || ts.isClassLike(at)) && remember(known, at, () => isSent(at, file));
  return ts.findAncestor(node, isSentCode) !== undefined;
}

function isSent(code: Runnable, file: FileContext): boolean {
  if (isFunction(code) && isWorklet(code)) return true;
  const isClosed = needsNothingOutside(code, file);
  const known = remember(trails, file.checker, () => new Map<boolean, Trail>());
  return remember(known, isClosed, () => new Trail(file, sends(isClosed))).leadsFrom(code);
}

/** `isClosed`: the function would work anywhere, so unseen code has cause to send it. */
function sends(isClosed: boolean): Arrival {
  return (use, depth, home) => {
    if (depth === 0 && isMadeText(use) && !isPrimitive(typeOf(use, home), home)) return true;
    const { parent } = use;
    if (depth === 1 && ts.isPropertyAccessExpression(parent)) return makesElementsText(parent);
    if (depth > 1 || !ts.isCallOrNewExpression(parent) || parent.expression === use) return false;
    return (
      isKnownToSend(parent, depth, home) || (depth === 0 && isClosed && maySend(parent, use, home))
    );
  };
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

function isMadeText({ parent }: ts.Node): boolean {
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text === 'toString';
  if (ts.isTemplateSpan(parent)) {
    const whole = parent.parent.parent;
    return !ts.isTaggedTemplateExpression(whole) || whole.tag.getText() === 'String.raw';
  }
  return isBinary(parent, SyntaxKind.PlusToken, SyntaxKind.PlusEqualsToken);
}

function makesElementsText({ name, parent }: ts.PropertyAccessExpression): boolean {
  if (!ts.isCallExpression(parent)) return false;
  return (
    name.text === 'join' || (name.text === 'map' && parent.arguments.at(0)?.getText() === 'String')
  );
}

/** `depth` is 1 where the function is in an array or an object, as in `executeScript({ func })`. */
function isKnownToSend(
  call: ts.CallExpression | ts.NewExpression,
  depth: number,
  file: FileContext,
): boolean {
  const callee = call.expression.getText();
  if (HOISTED_ABOVE_IMPORTS.test(callee) || callee.endsWith('toString.call')) return depth === 0;
  const name = calleeName(call) ?? '';
  const isKnown =
    depth === 0 ? RUNS_ELSEWHERE.test(name) : /^(executeScript|String|Blob)$/.test(name);
  return isKnown && dispatchOf(call.expression, file).unseen !== undefined;
}

/** Code that cannot be read is trusted only to call what it declares to be a plain callback. */
function maySend(
  call: ts.CallExpression | ts.NewExpression,
  argument: ts.Node,
  file: FileContext,
): boolean {
  if (runnerCallOf(call) || /^expect\b/.test(call.expression.getText())) return false;
  const { code, unseen } = dispatchOf(call.expression, file);
  if (!unseen || unseen === 'language' || code.length > 0) return false;
  const parameters = file.checker.getResolvedSignature(call)?.declaration?.parameters;
  if (!parameters) return /^(exec|eval|run|spawn|serial)/i.test(calleeName(call) ?? '');
  const index = call.arguments?.findIndex((each) => each === argument) ?? 0;
  const parameter = parameters.at(Math.min(index, parameters.length - 1));
  if (!parameter || file.program.isSourceFileDefaultLibrary(parameter.getSourceFile()))
    return false;
  const declared = typeOf(parameter, file);
  const isRest = ts.isParameter(parameter) && !!parameter.dotDotDotToken;
  const type = (isRest ? declared.getNumberIndexType() : undefined) ?? declared;
  const members = concreteMembers(type, file);
  // What also takes a script takes the function as one.
  if (members.some(({ flags }) => flags & TypeFlags.String)) return true;
  return !members.some(
    (member) => member.getCallSignatures().length + member.getConstructSignatures().length > 0,
  );
}

/** Only such a function still works once it has been sent as text. */
function needsNothingOutside(code: Runnable, file: FileContext): boolean {
  let isClosed = true;
  walk([code], (node) => {
    if (!isClosed || ts.isTypeNode(node)) return false;
    if (node.kind === SyntaxKind.ThisKeyword) isClosed = contains(code, ownerOfThis(node));
    if (!ts.isIdentifier(node) || isMemberName(node)) return true;
    const declaration = declarationOf(node, file);
    isClosed =
      declaration?.getSourceFile() !== file.source ||
      isAmbient(declaration) ||
      contains(code, declaration);
    return true;
  });
  return isClosed;
}

function ownerOfThis(node: ts.Node): ts.Node {
  const owner = ownerOf(node);
  return ts.isArrowFunction(owner) ? ownerOfThis(owner) : owner;
}
