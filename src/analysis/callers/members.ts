import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import { isProjectFile } from '../mentions';
import { isFunction, withoutTypes } from '../tree';
import { membersOf, OPEN } from '../types';
import { resolved } from './symbols';

const { SyntaxKind, TypeFlags } = ts;
const PLAIN_KEYWORDS = [SyntaxKind.TrueKeyword, SyntaxKind.FalseKeyword, SyntaxKind.NullKeyword];
const callableByType = new WeakMap<ts.Type, readonly ts.Declaration[]>();

/** Whether it belongs to a class, an object or a type. */
export function isMember(declaration: ts.Node): boolean {
  return (
    ts.isClassElement(declaration) ||
    ts.isTypeElement(declaration) ||
    ts.isObjectLiteralElement(declaration)
  );
}

export function isOwn(node: ts.Node): boolean {
  return isProjectFile(node.getSourceFile());
}

/** Whether the language or Node.js declares it. What those do with an object is known. */
export function isStandard(node: ts.Node): boolean {
  return /\/node_modules\/(typescript\/lib|@types\/node)\/(?!(vm|repl)\.d\.ts)/.test(
    node.getSourceFile().fileName,
  );
}

export function isOwnType(type: ts.Type): boolean {
  return !!type.getSymbol()?.declarations?.some(isOwn);
}

export function isUntyped(type: ts.Type): boolean {
  return !!(type.flags & (TypeFlags.Any | TypeFlags.Unknown));
}

/** Whether a type says nothing of an object's members, or stands for whatever it is given. */
export function isVague(type: ts.Type): boolean {
  return membersOf(type).some(({ flags }) => flags & (OPEN | TypeFlags.NonPrimitive));
}

export function isObjectLiteralType(type: ts.Type): boolean {
  return !!((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.ObjectLiteral);
}

export function isMapped(type: ts.Type): boolean {
  return !!((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped);
}

/** The object types that a value may have, with type parameters replaced by their constraints. */
export function objectsIn(type: ts.Type, checker: ts.TypeChecker): ts.Type[] {
  if (type.isUnionOrIntersection()) return type.types.flatMap((each) => objectsIn(each, checker));
  if (type.flags & TypeFlags.Object) return [type];
  const bound = type.flags & TypeFlags.Instantiable && checker.getBaseConstraintOfType(type);
  return bound && bound !== type ? objectsIn(bound, checker) : [];
}

export function typeArgumentsOf(type: ts.Type, checker: ts.TypeChecker): readonly ts.Type[] {
  const target = genericOf(type);
  const count = target?.typeParameters?.length;
  return count ? checker.getTypeArguments(type as ts.TypeReference).slice(0, count) : [];
}

export function genericOf(type: ts.Type): ts.GenericType | undefined {
  const flags = type.flags & TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0;
  return flags & ts.ObjectFlags.Reference ? (type as ts.TypeReference).target : undefined;
}

/** The type of a class's instances, given that of the class itself. */
export function instanceOf(type: ts.Type, checker: ts.TypeChecker): ts.Type | undefined {
  const symbol = type.getSymbol();
  const isClass = symbol && symbol.flags & ts.SymbolFlags.Class && type.getProperty('prototype');
  return isClass ? checker.getDeclaredTypeOfSymbol(symbol) : undefined;
}

export function declarationsOf(
  property: ts.Symbol | undefined,
  checker: ts.TypeChecker,
): readonly ts.Declaration[] {
  return resolved(property, checker)?.declarations ?? [];
}

/** Whether a declaration may hold a function whose signature could be changed. */
export function isCallable(declaration: ts.Declaration, checker: ts.TypeChecker): boolean {
  if (!isOwn(declaration) || ts.isAccessor(declaration)) return false;
  if (ts.isFunctionLike(declaration)) return true;
  const { initializer, type } = declaration as Partial<ts.PropertyDeclaration>;
  if ((initializer && isFunction(initializer)) || (type && ts.isFunctionTypeNode(type)))
    return true;
  return (
    ts.isObjectLiteralElement(declaration) &&
    !(initializer && isNoFunction(initializer)) &&
    checker.getTypeAtLocation(declaration).getCallSignatures().length > 0
  );
}

function isNoFunction(value: ts.Expression): boolean {
  return (
    ts.isObjectLiteralExpression(value) || ts.isArrayLiteralExpression(value) || isPlainData(value)
  );
}

/** Literals alone. Their types need not be asked for, which is slow for a large table. */
export function isPlainData(expression: ts.Expression): boolean {
  const node = withoutTypes(expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isPlainData);
  if (ts.isObjectLiteralExpression(node))
    return (
      node.properties.length > 0 &&
      node.properties.every(
        (each) => ts.isPropertyAssignment(each) && isPlainData(each.initializer),
      )
    );
  return (
    ts.isLiteralExpression(node) ||
    ts.isTemplateExpression(node) ||
    ts.isPrefixUnaryExpression(node) ||
    PLAIN_KEYWORDS.includes(node.kind)
  );
}

/** The project's own functions that can be reached by name on an object of this type. */
export function callablesOf(type: ts.Type, checker: ts.TypeChecker): readonly ts.Declaration[] {
  return remember(callableByType, type, () => {
    if (!isMapped(type) && !isOwnType(type)) return [];
    return type
      .getProperties()
      .filter(({ name }) => !name.startsWith('#'))
      .flatMap((property) => declarationsOf(property, checker))
      .filter((declaration) => isCallable(declaration, checker));
  });
}
