import { ts } from 'ts-morph';
import {
  declarationOf,
  isConst,
  isMemberName,
  isParameter,
  isWritten,
  usesOf,
  writesTo,
} from './bindings';
import { isEquality } from './conditions';
import { type FileContext, isJavaScript, isStrictOption } from './context';
import { isReference, mentionsOf, rootOf } from './references';
import { isAccess, isBinary, isNot, ownerOf, walk, walkOwn, within } from './tree';
import { isAny, typeOf } from './types';

export interface Move {
  /** The code that goes into a callback. */
  readonly code: readonly ts.Node[];
  /** Tests that guard the code now, and will not afterwards. */
  readonly tests: readonly ts.Node[];
  /** Expressions that the callback's parameter replaces, or that the rewrite deals with. */
  readonly replaced: readonly ts.Node[];
}

/** A reference that the code needs narrowed, and that would not be in a callback. */
export function lostNarrowing(move: Move, file: FileContext): ts.Expression | undefined {
  if (isUnchecked(file)) return undefined;
  const mentions = new Map<string, ts.Expression[]>();
  walk(move.code, (node) => {
    if (ts.isTypeNode(node)) return false;
    if (move.replaced.includes(node)) return false;
    const isName = ts.isIdentifier(node) && !isMemberName(node);
    if (
      (isName || isAccess(node) || node.kind === ts.SyntaxKind.ThisKeyword) &&
      ts.isExpression(node) &&
      isReference(node)
    ) {
      const key = node.getText().replace(/[?!]/g, '');
      mentions.set(key, [...(mentions.get(key) ?? []), node]);
    }
    return true;
  });
  for (const [first, ...others] of mentions.values()) {
    // What narrows the first mention is outside the code; what narrows later ones may move along.
    const wider = isWritten(first) ? undefined : typeInCallback(first, move, file);
    if (wider === 'implicit-any') return first;
    if (!wider || fits(wider, typeOf(first, file), file)) continue;
    if ([first, ...others].some((mention) => needsNarrowing(mention, wider, file))) return first;
  }
  return undefined;
}

/** A local variable that the code assigns, where the compiler must see that to type later code. */
export function hiddenAssignment(move: Move, file: FileContext): ts.Identifier | undefined {
  if (isUnchecked(file)) return undefined;
  let found: ts.Identifier | undefined;
  walkOwn(move.code, (node) => {
    if (found || !ts.isIdentifier(node) || !isWritten(node) || move.replaced.includes(node)) return;
    const declaration = declarationOf(node, file);
    if (!declaration || within(move.code, declaration)) return;
    const owner = ownerOf(node);
    const readLater = usesOf(node, file).some(
      (use) =>
        ownerOf(use) === owner && !isWritten(use) && !within([...move.code, ...move.tests], use),
    );
    if (readLater && dependsOnFlow(declaration, owner, file)) found = node;
  });
  return found;
}

function dependsOnFlow(declaration: ts.Declaration, owner: ts.Node, file: FileContext): boolean {
  if (ownerOf(declaration) !== owner) return false;
  if (ts.isVariableDeclaration(declaration) && !declaration.initializer) {
    const type = typeOf(declaration.name, file);
    const startsUndefined = file.checker.isTypeAssignableTo(file.checker.getUndefinedType(), type);
    return !declaration.type || !startsUndefined;
  }
  return isEvolving(declaration, file) || typeOf(declaration, file).isUnion();
}

function isUnchecked(file: FileContext): boolean {
  return isJavaScript(file) && !file.program.getCompilerOptions().checkJs;
}

/** The type that a reference will have, if that can differ from the one that it has. */
function typeInCallback(
  node: ts.Expression,
  move: Move,
  file: FileContext,
): ts.Type | 'implicit-any' | undefined {
  const root = rootOf(node);
  const declaration = ts.isIdentifier(root) ? declarationOf(root, file) : undefined;
  if (declaration && within(move.code, declaration)) return undefined;
  if (ts.isIdentifier(node)) {
    if (!declaration) return undefined;
    if (isEvolving(declaration, file) && ownerOf(declaration) === ownerOf(node))
      return 'implicit-any';
    const staysNarrowed =
      isConst(declaration) || (isParameter(declaration) && writesTo(node, file).length === 0);
    if (staysNarrowed)
      return typeWhenTested(node, move, file) ?? typeBesideTested(declaration, move, file);
    if (
      !ts.isVariableDeclaration(declaration) &&
      !ts.isBindingElement(declaration) &&
      !ts.isParameter(declaration)
    )
      return undefined;
  }
  if (ts.isElementAccessExpression(node)) return typeWhenTested(node, move, file);
  const symbol = file.checker.getSymbolAtLocation(node);
  return symbol && node.kind !== ts.SyntaxKind.ThisKeyword
    ? file.checker.getTypeOfSymbol(symbol)
    : typeWhenTested(node, move, file);
}

function typeWhenTested(node: ts.Expression, move: Move, file: FileContext): ts.Type | undefined {
  const [tested] = mentionsOf(node, move.tests, file);
  return tested && typeOf(tested, file);
}

/** `let x;` and `const xs = []` get their types from the assignments that the compiler can follow. */
function isEvolving(declaration: ts.Declaration, file: FileContext): boolean {
  if (!ts.isVariableDeclaration(declaration) || declaration.type) return false;
  if (!isStrictOption(file, 'noImplicitAny') || !ts.isVariableStatement(declaration.parent.parent))
    return false;
  const value = declaration.initializer;
  if (value && ts.isArrayLiteralExpression(value)) return value.elements.length === 0;
  return !isConst(declaration) && (!value || /^(null|undefined)$/.test(value.getText()));
}

function fits(type: ts.Type, target: ts.Type, { checker }: FileContext): boolean {
  return type === target || checker.isTypeAssignableTo(type, target);
}

function needsNarrowing(node: ts.Expression, wider: ts.Type, file: FileContext): boolean {
  const { parent } = node;
  if (isWritten(node) && isBinary(parent, ts.SyntaxKind.EqualsToken)) return false;
  if (isNot(parent) || isEquality(parent) || ts.isTypeOfExpression(parent)) return false;
  if (ts.isTemplateSpan(parent) || ts.isIfStatement(parent) || ts.isThrowStatement(parent))
    return false;
  if (ts.isAssertionExpression(parent) && isAny(typeOf(parent, file))) return false;
  const present = file.checker.getNonNullableType(wider);
  const toleratesNull =
    ts.isNonNullExpression(parent) ||
    ((isAccess(parent) || ts.isCallExpression(parent)) && parent.questionDotToken);
  if (toleratesNull && fits(present, typeOf(node, file), file)) return false;
  const expected =
    ts.isShorthandPropertyAssignment(parent) || !isAccess(parent)
      ? file.checker.getContextualType(node)
      : undefined;
  return !expected || !fits(wider, expected, file);
}

/** A reference in `code`, other than those `replaced`, that `tests` give a narrower type. */
export function narrowedBy(
  tests: readonly ts.Node[],
  code: readonly ts.Node[],
  replaced: readonly ts.Node[],
  file: FileContext,
): ts.Expression | undefined {
  let found: ts.Expression | undefined;
  walk(tests, (node) => {
    const isName = ts.isIdentifier(node) && !isMemberName(node);
    if (found || !(isName || isAccess(node)) || !isReference(node)) return;
    const before = typeOf(node, file);
    found = mentionsOf(node, code, file).find(
      (later) =>
        !replaced.includes(later) &&
        !fits(before, typeOf(later, file), file) &&
        needsNarrowing(later, before, file),
    );
  });
  return found;
}

/** In `const [error, value] = outcome`, a test of one name narrows the others. */
function typeBesideTested(
  declaration: ts.Declaration,
  move: Move,
  file: FileContext,
): ts.Type | undefined {
  if (!ts.isBindingElement(declaration)) return undefined;
  const elements: readonly ts.Node[] = declaration.parent.elements;
  const isTested = (element: ts.Node): boolean =>
    ts.isBindingElement(element) &&
    ts.isIdentifier(element.name) &&
    mentionsOf(element.name, move.tests, file).length > 0;
  const isUnion = (): boolean => typeOf(declaration.parent, file).isUnion();
  return elements.some(isTested) && isUnion() ? typeOf(declaration.name, file) : undefined;
}

/** A field that a constructor assigns, and that only a constructor may or must. */
export function fieldSetUp(code: readonly ts.Node[], file: FileContext): ts.Node | undefined {
  if (isUnchecked(file) || !ts.isConstructorDeclaration(ownerOf(code[0]))) return undefined;
  let found: ts.Node | undefined;
  walkOwn(code, (node) => {
    if (
      !ts.isPropertyAccessExpression(node) ||
      node.expression.kind !== ts.SyntaxKind.ThisKeyword ||
      !isWritten(node)
    )
      return;
    const field = file.checker.getSymbolAtLocation(node)?.valueDeclaration;
    if (!field) return;
    const isRequired =
      ts.isPropertyDeclaration(field) &&
      !field.initializer &&
      !field.exclamationToken &&
      !field.questionToken &&
      !fits(file.checker.getUndefinedType(), typeOf(field, file), file);
    if (isRequired || ts.getCombinedModifierFlags(field) & ts.ModifierFlags.Readonly)
      found ??= node;
  });
  return found;
}
