import { ts } from 'ts-morph';
import { remember } from '../code/memo';
import { isAmbient, isConst, symbolNamedBy } from './bindings';
import type { FileContext } from './context';
import { isProjectFile, mentionsNamed } from './mentions';
import { isOverriddenOutside } from './outside';
import { propertyNameOf } from './references';
import { hasModifier, isAccess, isBinary, isFunction, walkOwn, withoutTypes } from './tree';

export type Runnable = ts.FunctionLikeDeclaration | ts.ClassLikeDeclaration;

/** Where a call may lead. */
export interface Dispatch {
  /** The project's code that may run. */
  readonly code: readonly Runnable[];
  /**
   * Whose code may run besides: the `language`'s, a `dependency`'s or the host's, or what is
   * `supplied` at run time, such as a callback.
   */
  readonly unseen?: 'language' | 'dependency' | 'supplied';
}

const SUPPLIED: Dispatch = { code: [], unseen: 'supplied' };
const dispatches = new WeakMap<ts.TypeChecker, Map<ts.Symbol, Dispatch>>();

export function dispatchOf(expression: ts.Expression, file: FileContext): Dispatch {
  const callee = withoutTypes(expression);
  if (isFunction(callee) || ts.isClassLike(callee)) return { code: [callee] };
  const name = isAccess(callee) ? propertyNameOf(callee) : undefined;
  if (isAccess(callee) && /^(call|apply|bind)$/.test(name ?? '')) {
    const bound = dispatchOf(callee.expression, file);
    if (bound.code.length > 0) return bound;
    const home = symbolBehind(callee, file)?.declarations?.at(0)?.getSourceFile();
    if (name !== 'bind' && home && isLanguage(home, file)) return bound;
  }
  // `handlers[kind]` may be any function in the table.
  if (isAccess(callee) && name === undefined)
    return { ...SUPPLIED, code: dispatchOf(callee.expression, file).code };
  const symbol = symbolBehind(callee, file);
  if (!symbol) return { ...SUPPLIED, code: membersNamed(name, file).flatMap(({ code }) => code) };

  const known = remember(dispatches, file.checker, () => new Map<ts.Symbol, Dispatch>());
  if (!known.has(symbol)) {
    // For names that are defined by each other.
    known.set(symbol, SUPPLIED);
    known.set(symbol, dispatchTo(symbol, file));
  }
  return known.get(symbol) ?? SUPPLIED;
}

/** What a name, or the key of `store['find']`, stands for. */
export function symbolBehind(node: ts.Node, file: FileContext): ts.Symbol | undefined {
  return symbolNamedBy(ts.isElementAccessExpression(node) ? node.argumentExpression : node, file);
}

function dispatchTo(symbol: ts.Symbol, file: FileContext): Dispatch {
  const declarations = symbol.declarations ?? [];
  const origin = declarations.find(isFunction) ?? symbol.valueDeclaration ?? declarations.at(0);
  // An import that leads nowhere is from a package that is not installed.
  if (!origin) return { code: [], unseen: 'dependency' };
  const source = origin.getSourceFile();
  if (isLanguage(source, file)) return { code: [], unseen: 'language' };
  const isMember = ts.isClassElement(origin) || ts.isTypeElement(origin);
  if (!isProjectFile(source) || (isAmbient(origin) && !ts.isTypeElement(origin)))
    return { code: [], unseen: 'dependency' };

  const own = heldIn(origin, file);
  if (!isMember && !ts.isParameterPropertyDeclaration(origin, origin.parent)) return own;
  const others = membersNamed(symbol.name, file).filter(
    ({ owner }) => owner !== origin.parent && mayStandIn(owner, origin, file),
  );
  const unseen =
    own.unseen ?? (isOverriddenOutside(origin, symbol.name, file) ? 'supplied' : undefined);
  return { unseen, code: [...own.code, ...others.flatMap(({ code }) => code)] };
}

export function isLanguage(source: ts.SourceFile, { program }: FileContext): boolean {
  return program.isSourceFileDefaultLibrary(source) && /\blib\.es[^/]*$/.test(source.fileName);
}

function heldIn(origin: ts.Declaration, file: FileContext): Dispatch {
  if (isFunction(origin) || ts.isClassLike(origin)) return { code: [origin] };
  const value = ts.isShorthandPropertyAssignment(origin)
    ? origin.name
    : ts.isExportAssignment(origin)
      ? origin.expression
      : ts.hasOnlyExpressionInitializer(origin)
        ? origin.initializer
        : undefined;
  if (!value) return SUPPLIED;
  const inner = withoutTypes(value);
  const isDirect = isFunction(inner) || ts.isIdentifier(inner) || ts.isClassLike(inner);
  if (!isDirect) return { ...SUPPLIED, code: functionsIn(inner, file) };
  const mayChange =
    ts.isParameter(origin) ||
    ts.isBindingElement(origin) ||
    (ts.isVariableDeclaration(origin) && !isConst(origin));
  return { ...dispatchOf(inner, file), ...(mayChange && { unseen: 'supplied' }) };
}

/** The functions that a value is made from: those in a table, or one that is wrapped. */
export function functionsIn(value: ts.Expression, file: FileContext): Runnable[] {
  const found: Runnable[] = [];
  walkOwn([value], (node) => {
    if (isFunction(node)) found.push(node);
    const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
    if (!isName) return !ts.isTypeNode(node);
    const { parent } = node;
    const isCallee = ts.isCallOrNewExpression(parent) && parent.expression === node;
    const isKey = ts.isPropertyAssignment(parent) && parent.name === node;
    const isBound = ts.isPropertyAccessExpression(node) && node.name.text === 'bind';
    if (isBound || (!isCallee && !isKey)) found.push(...dispatchOf(node, file).code);
    return false;
  });
  return found;
}

interface Member {
  readonly owner: ts.Node;
  readonly code: readonly Runnable[];
}

const membersByProgram = new WeakMap<ts.Program, Map<string, Member[]>>();

/** The project's methods, accessors and properties of a name that are written as functions. */
export function membersNamed(name: string | undefined, { program }: FileContext): Member[] {
  if (name === undefined) return [];
  const known = remember(membersByProgram, program, () => new Map<string, Member[]>());
  return remember(known, name, () => mentionsNamed(name, program).flatMap(memberAt));
}

function memberAt(name: ts.Node): Member[] {
  const { parent } = name;
  const member = (value: ts.Node | undefined, owner = parent.parent): Member[] =>
    value && isFunction(value) ? [{ owner, code: [value] }] : [];
  if (ts.isMethodDeclaration(parent) || ts.isAccessor(parent))
    return parent.name === name ? member(parent) : [];
  if (ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent))
    return parent.name === name
      ? member(parent.initializer && withoutTypes(parent.initializer))
      : [];
  const assignment = parent.parent;
  const isAssigned =
    isAccess(parent) &&
    isBinary(assignment, ts.SyntaxKind.EqualsToken) &&
    assignment.left === parent;
  return isAssigned ? member(withoutTypes(assignment.right), parent.expression) : [];
}

/** Whether an object may be taken for the type that declares a member. Names alone are compared. */
function mayStandIn(owner: ts.Node, member: ts.Declaration, { checker }: FileContext): boolean {
  const declarer = ts.isParameter(member) ? member.parent.parent : member.parent;
  const isConcrete = isFunction(member) && !hasModifier(declarer, ts.SyntaxKind.AbstractKeyword);
  if (isConcrete && !(ts.isClassLike(owner) && owner.heritageClauses)) return false;
  const has = new Set(namesIn(owner, checker));
  return checker
    .getTypeAtLocation(declarer)
    .getProperties()
    .every(({ name, flags }) => flags & ts.SymbolFlags.Optional || has.has(name));
}

/** An object literal's type is slow to work out, and its text may have all the names. */
function namesIn(owner: ts.Node, checker: ts.TypeChecker): string[] {
  const written = ts.isObjectLiteralExpression(owner)
    ? owner.properties.map(({ name }) => name)
    : undefined;
  if (
    written?.every(
      (name) => name !== undefined && (ts.isIdentifier(name) || ts.isStringLiteral(name)),
    )
  )
    return written.map(({ text }) => text);
  return checker
    .getTypeAtLocation(owner)
    .getProperties()
    .map(({ name }) => name);
}

/** What runs when a function is called or a class is constructed, but for its base class. */
export function partsRun(code: Runnable): ts.Node[] {
  if (isFunction(code)) return [...code.parameters, ...(code.body ? [code.body] : [])];
  return code.members.flatMap((member) => {
    if (ts.isConstructorDeclaration(member)) return member.body ? partsRun(member) : [];
    return ts.isPropertyDeclaration(member) ? (member.initializer ?? []) : [];
  });
}

export function baseOf(code: Runnable): ts.Expression | undefined {
  const clauses = ts.isClassLike(code) ? code.heritageClauses : undefined;
  return clauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0].expression;
}

/** What the project's calls of a named function give for one of its parameters. */
export function argumentsFor(
  parameter: ts.ParameterDeclaration,
  file: FileContext,
): ts.Expression[] {
  const owner = parameter.parent;
  const name = isFunction(owner) ? ts.getNameOfDeclaration(owner) : undefined;
  if (!name || !ts.isMemberName(name)) return [];
  const index = owner.parameters.indexOf(parameter);
  return mentionsNamed(name.text, file.program).flatMap((mention) => {
    const { parent } = mention;
    const callee =
      ts.isPropertyAccessExpression(parent) && parent.name === mention ? parent : mention;
    const call = callee.parent;
    if (!ts.isCallExpression(call) || call.expression !== callee) return [];
    const isOwn = dispatchOf(callee, file).code.some((code) => code === owner);
    return isOwn ? call.arguments.slice(index, index + 1) : [];
  });
}
