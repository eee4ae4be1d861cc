import { ts } from 'ts-morph';
import { identifiersNamed, isVar, usesOf } from '../analysis/bindings';
import { isOptionalImport, readerAround, readerIn } from '../analysis/compile-time';
import type { FileContext } from '../analysis/context';
import { awaits, jumpsOut } from '../analysis/jumps';
import { fieldSetUp, hiddenAssignment, lostNarrowing, type Move } from '../analysis/narrowing';
import { recursiveCall } from '../analysis/recursion';
import { calleeName, rootOf } from '../analysis/references';
import { isSerialised } from '../analysis/serialised';
import { isFunction, ownerOf, someOwn, walkOwn, within } from '../analysis/tree';
import { skip } from './site';

const MAX_CALLBACK_DEPTH = 2;

export function quoted(node: ts.Node): string {
  const text = node.getText().replace(/\s+/g, ' ');
  return `\`${text.length > 40 ? `${text.slice(0, 39)}…` : text}\``;
}

/** Skips a site whose text is read: by a compiler, or to be run where a new import is out of reach. */
export function requireImportReaches(site: ts.Node, file: FileContext): void {
  const test = ts.isIfStatement(site)
    ? site.expression
    : ts.isConditionalExpression(site) && site.condition;
  const reader = readerAround(site, file) ?? readerIn(test ? [test] : [], file);
  if (reader) skip('compile-time', `${quoted(reader.node)} ${reader.why}.`);
  if (!file.isSketch && isSerialised(site, file)) skip('serialised');
}

/** Skips a site where more callbacks would be too many to read. */
export function requireShallow(site: ts.Node, file: FileContext): void {
  let depth = 0;
  for (let node = site; node.parent; node = node.parent) {
    if (isLibraryCallback(node, file)) depth++;
  }
  if (depth >= MAX_CALLBACK_DEPTH) skip('deep-nesting');
}

export function isLibraryCallback(node: ts.Node, file: FileContext): boolean {
  if (!ts.isArrowFunction(node)) return false;
  const call = ts.isPropertyAssignment(node.parent) ? node.parent.parent.parent : node.parent;
  const root = ts.isCallExpression(call) ? rootOf(call) : undefined;
  return root !== undefined && ts.isIdentifier(root) && file.isLibraryName(root.text);
}

/** Skips unless the code means the same in an arrow function. Returns are the caller's concern. */
export function requireMovable(move: Move, file: FileContext, { mayAwait = false } = {}): void {
  const { code } = move;
  if (code.length === 0) return;
  if (jumpsOut(code, move.replaced)) skip('jumps');
  if (someOwn(code, ts.isYieldExpression) || (!mayAwait && awaits(code))) skip('suspends');
  if (someOwn(code, isSuperCall)) skip('super-call');
  if (someOwn(code, isHookCall) && mayCallHooks(ownerOf(code[0]))) skip('react-hook');
  if (someOwn(code, (node) => isOptionalImport(node, file))) skip('optional-import');
  const reader = readerIn(code, file);
  if (reader) skip('compile-time', `${quoted(reader.node)} ${reader.why}.`);
  const escaping = declaredForOutside(code, file);
  if (escaping)
    skip('hoisting', `${quoted(escaping)} is declared in the branch and visible outside it.`);
  if (!file.isSketch) requireSameInCallback(move, file);
}

/** What only types can tell about code that moves. */
function requireSameInCallback(move: Move, file: FileContext): void {
  const { code } = move;
  const assigned = hiddenAssignment(move, file);
  if (assigned) {
    skip(
      'assigns-variable',
      `In a callback, the compiler would not see the assignment to ${quoted(assigned)}.`,
    );
  }
  const field = fieldSetUp(code, file);
  if (field)
    skip(
      'assigns-variable',
      `The compiler must see the constructor itself assign ${quoted(field)}.`,
    );
  const narrowed = lostNarrowing(move, file);
  if (narrowed)
    skip('narrowing', `${quoted(narrowed)} would lose its narrowed type in a callback.`);
  const recursive = recursiveCall(code, file);
  if (recursive)
    skip('recursive', `${quoted(recursive)} may lead back here, with more stack at each level.`);
}

function isSuperCall(node: ts.Node): boolean {
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword;
}

/** Hooks are called by components and by other hooks, so `app.useLogger()` in `main` is none. */
function mayCallHooks(owner: ts.Node): boolean {
  if (!isFunction(owner) || ts.isClassLike(owner.parent)) return false;
  const name = ts.getNameOfDeclaration(owner)?.getText();
  return name === undefined || /^([A-Z]|use|render)/.test(name);
}

function isHookCall(node: ts.Node): boolean {
  if (!ts.isCallExpression(node)) return false;
  const callee = node.expression;
  const isPlain = ts.isIdentifier(callee) || rootOf(callee).getText() === 'React';
  return (isPlain ? /^use([A-Z0-9]|$)/ : /^use[A-Z]/).test(calleeName(node) ?? '');
}

/** A name that the code declares and that other code can see. */
function declaredForOutside(code: readonly ts.Node[], file: FileContext): ts.Node | undefined {
  let found: ts.Node | undefined;
  const isOutside = (use: ts.Node): boolean => !within(code, use);
  walkOwn(code, (node) => {
    if (found) return false;
    if (ts.isCallExpression(node) && node.expression.getText() === 'eval') found = node.expression;
    const name = declaredName(node);
    if (!name) return true;
    if (ts.isFunctionDeclaration(node)) {
      // Outside strict mode, a function in a block is hoisted out of it.
      if (identifiersNamed(name.text, ownerOf(node)).some(isOutside)) found = name;
    } else if ((ts.isVariableDeclaration(node) || ts.isBindingElement(node)) && isVar(node)) {
      found = name;
    } else if (usesOf(name, file).some(isOutside)) {
      found = name;
    }
    return true;
  });
  return found;
}

function declaredName(node: ts.Node): ts.Identifier | undefined {
  const declares =
    ts.isVariableDeclaration(node) ||
    ts.isBindingElement(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isInterfaceDeclaration(node);
  return declares && node.name && ts.isIdentifier(node.name) ? node.name : undefined;
}
