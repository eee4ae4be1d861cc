import { ts } from 'ts-morph';
import { declarationOf, isWritten, namesClass, originOf, writesTo } from './bindings';
import { neverThrows } from './built-ins';
import type { FileContext } from './context';
import { baseOf, dispatchOf, isLanguage, membersNamed, partsRun, type Runnable } from './dispatch';
import { hasStandIn, isOverriddenBuiltIn, isReplaceable, mayBeOverridden } from './fixed-callee';
import { mayFail } from './hazards';
import { returnsIn, valuesReturnedBy } from './jumps';
import { isProjectFile, mentionsNamed } from './mentions';
import { mayBeThenable } from './origins';
import { runsOtherCode } from './other-code';
import { count, hasModifier, isAccess, isFunction, withoutParentheses, withoutTypes } from './tree';
import { concreteMembers, isArrayLike, isPrimitive, membersOf, typeOf } from './types';

const { SyntaxKind, TypeFlags } = ts;
const MAX_DEPTH = 60;

/** What may be thrown out of some code, or reject it, through every call that can be followed. */
export interface Escapes {
  /** Runs code that cannot be followed: a dependency, a callback, an accessor. It may call anything. */
  unseen?: ts.Node;
  /** The language may throw one of its own errors here. */
  risky?: ts.Node;
  readonly thrown: Thrown[];
}

export interface Thrown {
  readonly node: ts.Node;
  /** Undefined if nothing is known of the error. */
  readonly type: ts.Type | undefined;
  /** It cannot be an instance of a subclass. */
  readonly isExact?: boolean;
}

/** How the code will differ from what is written. */
export interface Outlook {
  /** Whether a throw, a rejection or an unwrapping will give its error as a value. */
  isReturned(node: ts.Node): boolean;
  /** The errors of a call's new Result that will be thrown at the call. */
  unwrappedAt?(call: ts.Node): readonly ts.Type[];
}

/** Whether anything may. The search ends with the first that it finds. */
export function mayEscape(code: readonly ts.Node[], file: FileContext, outlook: Outlook): boolean {
  const search = new Search(outlook, 'first');
  for (const node of code) search.visit(node, file);
  return search.hasFound;
}

export function escapesFrom(
  code: readonly ts.Node[],
  file: FileContext,
  outlook: Outlook,
): Escapes {
  const search = new Search(outlook, 'all');
  for (const node of code) search.visit(node, file);
  return search.escapes;
}

class Search {
  readonly escapes: Escapes = { thrown: [] };
  private readonly running: ts.Node[] = [];
  private readonly entered = new Set<ts.Node>();
  private readonly catches = new Set<ts.Node>();

  constructor(
    private readonly outlook: Outlook,
    private readonly wanted: 'first' | 'all',
  ) {}

  get hasFound(): boolean {
    const { thrown, unseen, risky } = this.escapes;
    return thrown.length > 0 || !!(unseen ?? risky);
  }

  private get isOver(): boolean {
    return this.wanted === 'first' && this.hasFound;
  }

  visit(node: ts.Node | undefined, file: FileContext): void {
    if (!node || this.isOver || ts.isTypeNode(node) || ts.isFunctionLike(node)) return;
    const visit = (child: ts.Node | undefined): void => this.visit(child, file);
    const spelled = file.spellings.read(node);
    if (spelled?.op === 'try' || spelled?.op === 'try-async') return;
    if (spelled?.op === 'getOrThrow' && !spelled.piped) {
      this.throws(node, file.spellings.contentsOf(typeOf(spelled.operand, file))?.error);
      return visit(spelled.operand);
    }
    if (ts.isTryStatement(node) && node.catchClause) {
      this.catches.add(node.catchClause);
      if (this.letsThrough(node.tryBlock, node.catchClause, file)) visit(node.tryBlock);
      return [node.catchClause.block, node.finallyBlock].forEach(visit);
    }
    const error = errorRaisedBy(node);
    if (error && !this.isCaughtError(error, file))
      this.throws(node, typeOf(error, file), isNewOfClass(error, file));
    ts.forEachChild(node, visit);
    if (error || this.isOver) return;
    if (ts.isCallOrNewExpression(node)) return this.call(node, file);
    const isFollowed = ts.isAwaitExpression(node) && isCall(node.expression);
    this.note('unseen', node, () => ts.isClassLike(node) || readsByKey(node, file));
    this.note('unseen', node, () => readsFromDependency(node, file));
    this.note('unseen', node, () => !isFollowed && runsOtherCode(node, false, file));
    this.note('risky', node, () => mayFail(node, file));
  }

  /** Only the first of a kind is kept, so the question, which takes types, is not asked again. */
  private note(kind: 'unseen' | 'risky', node: ts.Node, holds: () => unknown): void {
    if (!this.escapes[kind] && !this.isOver && holds()) this.escapes[kind] = node;
  }

  /** A catch does not get the rejection of a promise that its `try` only returns. */
  private letsThrough(tried: ts.Block, clause: ts.CatchClause, file: FileContext): boolean {
    const isRethrow = (node: ts.Node): boolean => {
      const error = errorRaisedBy(node);
      return !!error && this.isCaughtError(error, file);
    };
    return (
      count([clause], isRethrow) > 0 ||
      returnsIn([tried]).some(({ expression }) => expression && mayBeThenable(expression, file))
    );
  }

  private isCaughtError(error: ts.Expression, file: FileContext): boolean {
    const value = withoutTypes(error);
    if (!ts.isIdentifier(value) || writesTo(value, file).length > 0) return false;
    const declaration = declarationOf(value, file);
    return !!declaration && this.catches.has(declaration.parent);
  }

  private throws(node: ts.Node, type: ts.Type | undefined, isExact = false): void {
    const isNever = !!type && !!(type.flags & TypeFlags.Never);
    // A Result that cannot fail throws nothing, but a value outside its union still gets to a `throw`.
    if (this.outlook.isReturned(node) || (isNever && !errorRaisedBy(node))) return;
    const isKnown = type && !isNever && !(type.flags & (TypeFlags.Any | TypeFlags.Unknown));
    this.escapes.thrown.push({ node, type: isKnown ? type : undefined, isExact });
  }

  private call(node: ts.CallExpression | ts.NewExpression, file: FileContext): void {
    for (const type of this.outlook.unwrappedAt?.(node) ?? [])
      this.escapes.thrown.push({ node, type });
    const callee = withoutParentheses(node.expression);
    if (callee.kind === SyntaxKind.SuperKeyword) return;
    const given = node.arguments ?? [];
    const isCallback = (each: ts.Expression): boolean =>
      !ts.isObjectLiteralExpression(each) &&
      typeOf(each, file).getNonNullableType().getCallSignatures().length > 0;
    const unseen = file.spellings.isHarmless(callee) ? 'harmless' : this.run(callee, file);
    if (!unseen) {
      this.note('unseen', node, () => isReplaceable(node, file) || hasStandIn(node, file));
      this.note('risky', node, () => mayBeOverridden(node, file));
      return;
    }
    if (this.isOver) return;
    for (const each of given.filter(isCallback)) this.run(each, file);
    for (const arm of given.flatMap(armsOf))
      if (isFunction(arm)) this.enter(arm, node, file);
      else if (isCallback(arm)) this.run(arm, file);
    if (unseen !== 'language') return;

    this.note('risky', node, () => {
      const declaration = file.checker.getResolvedSignature(node)?.declaration;
      return !declaration || !neverThrows(node, declaration, file);
    });
    // It may call an object's `toJSON`, its iterator or its `then`, and a promise may reject.
    const isPlain = (each: ts.Expression): boolean =>
      isCallback(each) ||
      ts.isRegularExpressionLiteral(each) ||
      concreteMembers(typeOf(each, file), file).every((type) => isPrimitive(type, file));
    this.note('unseen', node, () => !given.every(isPlain) || callsIntoReceiver(callee, file));
    this.note('unseen', node, () => isOverriddenBuiltIn(node, file) || mayBePromise(node, file));
  }

  private run(callee: ts.Expression, file: FileContext): string | undefined {
    const { code, unseen } = dispatchOf(callee, file);
    const name = ts.isPropertyAccessExpression(callee) ? callee.name.text : undefined;
    // Any object of the same shape may stand in for an instance of a class.
    const namesakes = code.length > 0 ? membersNamed(name, file).flatMap((each) => each.code) : [];
    for (const each of [...code, ...namesakes]) this.enter(each, callee, file);
    if (unseen && unseen !== 'language') this.escapes.unseen ??= callee;
    this.note('unseen', callee, () => name && isAssigned(name, file));
    return unseen;
  }

  private enter(code: Runnable, from: ts.Node, outer: FileContext): void {
    // Recursion can exhaust the stack.
    if (this.running.includes(code)) this.escapes.risky ??= from;
    if (this.entered.has(code)) return;
    if (this.running.length >= MAX_DEPTH) return this.throws(from, undefined);
    this.entered.add(code);
    const file = outer.contextOf(code.getSourceFile());
    this.note('unseen', from, () => isDecorated(code) || handsOnPromise(code, file));
    this.running.push(code);
    for (const part of partsRun(code)) this.visit(part, file);
    const base = baseOf(code);
    if (base && this.run(base, file) === 'language' && !/Error$/.test(base.getText()))
      this.escapes.risky ??= base;
    this.running.pop();
  }
}

/** What a `throw` or a `Promise.reject` is given. */
export function errorRaisedBy(node: ts.Node): ts.Expression | undefined {
  if (ts.isThrowStatement(node)) return node.expression;
  const isRejection = ts.isCallExpression(node) && node.expression.getText() === 'Promise.reject';
  return isRejection ? node.arguments.at(0) : undefined;
}

/** A cast hides the class, and so does a variable that holds one. */
export function isNewOfClass(error: ts.Expression, file: FileContext): boolean {
  const node = withoutParentheses(error);
  return ts.isNewExpression(node) && namesClass(node.expression, file);
}

/** An iterator runs its generator, and `join` and `sort` ask each element for its text. */
function callsIntoReceiver(callee: ts.Expression, file: FileContext): boolean {
  if (!ts.isPropertyAccessExpression(callee)) return false;
  const type = typeOf(callee.expression, file).getNonNullableType();
  const element = type.getNumberIndexType();
  const asksForText = /^(join|sort|toSorted|to(Locale)?String)$/.test(callee.name.text);
  const holdsObjects =
    !!element && !concreteMembers(element, file).every((each) => isPrimitive(each, file));
  return !!type.getProperty('next') || (asksForText && holdsObjects);
}

/** The functions of `match({ some, none })`. */
function armsOf(given: ts.Expression): (ts.Expression | ts.MethodDeclaration)[] {
  return (ts.isObjectLiteralExpression(given) ? [...given.properties] : []).flatMap((each) => {
    if (ts.isPropertyAssignment(each)) return each.initializer;
    if (ts.isShorthandPropertyAssignment(each)) return each.name;
    return ts.isMethodDeclaration(each) ? each : [];
  });
}

/** A type parameter may stand for a promise too. */
function mayBePromise(value: ts.Node, file: FileContext): boolean {
  return membersOf(typeOf(value, file)).some(
    (each) => each.flags & TypeFlags.Instantiable || each.getProperty('then'),
  );
}

/** `config[key]` may be any getter of its object. */
function readsByKey(node: ts.Node, file: FileContext): boolean {
  return (
    ts.isElementAccessExpression(node) &&
    !ts.isLiteralExpression(node.argumentExpression) &&
    !isArrayLike(typeOf(node.expression, file), file)
  );
}

/** A dependency's object may work a property out with a function that the project gave it. */
function readsFromDependency(node: ts.Node, file: FileContext): boolean {
  const holder = isAccess(node) ? node.expression : ts.isObjectBindingPattern(node) && node;
  if (!holder) return false;
  const isForeign = (source: ts.SourceFile): boolean =>
    !isProjectFile(source) && !isLanguage(source, file) && !file.spellings.isLibrary(source);
  const isForeignType = (type: ts.Type): boolean =>
    (type.isUnionOrIntersection() && type.types.some(isForeignType)) ||
    !!type.getSymbol()?.declarations?.some((each) => isForeign(each.getSourceFile()));
  const origin = originOf(holder, file);
  const start = origin && ts.hasOnlyExpressionInitializer(origin) && origin.initializer;
  return [holder, ...(start ? [start] : [])].some((each) => isForeignType(typeOf(each, file)));
}

function isCall(value: ts.Expression): boolean {
  return ts.isCallExpression(withoutTypes(value));
}

function isAssigned(name: string, { program }: FileContext): boolean {
  return mentionsNamed(name, program).some(
    ({ parent }) => ts.isPropertyAccessExpression(parent) && isWritten(parent),
  );
}

function isDecorated(code: Runnable): boolean {
  return [code, code.parent, code.parent.parent].some(
    (node) => node && ts.canHaveDecorators(node) && !!ts.getDecorators(node),
  );
}

/** Whether it gives a promise that was made somewhere else. */
function handsOnPromise(code: Runnable, file: FileContext): boolean {
  if (!isFunction(code) || !code.body) return false;
  const isAsync = hasModifier(code, SyntaxKind.AsyncKeyword);
  return valuesReturnedBy(code.body).some(
    (value) => !isCall(value) && (isAsync ? mayBeThenable(value, file) : mayBePromise(value, file)),
  );
}
