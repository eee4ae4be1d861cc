import { ts } from 'ts-morph';
import { isProjectFile, type Mention, mentionsIn, mentionsNamed } from '../../analysis/mentions';
import { isCalled } from '../../analysis/references';
import { hasModifier, walk, withoutTypes, withWrappers } from '../../analysis/tree';
import { isAny, membersOf } from '../../analysis/types';
import { skip } from '../site';
import { isPrivate } from './exposure';
import type { ProgramContext } from './program';
import { accessOf, isDestructuredKey } from './symbols';

/** Skips a method that overrides or implements another. */
export function requireUninherited(method: ts.MethodDeclaration, checker: ts.TypeChecker): void {
  if (isPrivate(method)) return;
  const name = method.name.getText();
  const isStatic = hasModifier(method, ts.SyntaxKind.StaticKeyword);
  const { heritageClauses = [] } = method.parent as ts.ClassDeclaration;
  for (const base of heritageClauses.flatMap(({ types }) => types)) {
    const type = checker.getTypeAtLocation(isStatic ? base.expression : base);
    if (isAny(type) || type.getProperty(name))
      skip(
        'fixed-signature',
        `It overrides or implements a member of \`${base.expression.getText()}\`.`,
      );
  }
}

/** Skips a method that may be called, or stood in for, other than through its own class's type. */
export function requireSoleImplementation(
  method: ts.MethodDeclaration,
  name: string,
  context: ProgramContext,
): void {
  const { program, checker, placeOf } = context;
  if (ts.isPrivateIdentifier(method.name)) return;
  const owner = method.parent as ts.ClassDeclaration;
  const knowsClass = (source: ts.SourceFile): boolean =>
    source === owner.getSourceFile() || source.text.includes(owner.name?.text ?? '');

  for (const mention of mentionsNamed(name, program)) {
    if (mention === method.name) continue;
    const isNear = knowsClass(mention.getSourceFile());
    if (isUntypedUse(mention, checker) && (isNear || !isPrivate(method)))
      skip('dynamic-caller', `${placeOf(mention)} may use it through a value that has no type.`);
    if (isKeyOfClass(mention, method, isNear, checker))
      skip('mocked', `${placeOf(mention)} refers to it by name, as a spy or a mock does.`);
    if (standsIn(mention, method, checker))
      skip('fixed-signature', `${placeOf(mention)} overrides it or stands in for it.`);
  }
  const computed = computedCallOn(method, context);
  if (computed) skip('dynamic-caller', `${placeOf(computed)} picks a member by a computed name.`);
  const shape = isPrivate(method) ? undefined : matchingShape(method, name, context);
  if (shape) {
    const where = isProjectFile(shape.getSourceFile()) ? `at ${placeOf(shape)}` : 'of a dependency';
    skip('fixed-signature', `Its class fits a type ${where}, which may be how it is called.`);
  }
}

function isUntypedUse(mention: Mention, checker: ts.TypeChecker): boolean {
  const holder = isDestructuredKey(mention) ? mention.parent.parent : accessOf(mention)?.expression;
  if (!holder || (ts.isExpression(holder) && !isCalled(mention.parent) && !isCast(holder)))
    return false;
  return (
    !checker.getNonNullableType(checker.getTypeAtLocation(holder)).getProperty(mention.text) &&
    isAny(checker.getTypeAtLocation(holder))
  );
}

function isCast(node: ts.Expression): boolean {
  return withoutTypes(node) !== node;
}

/** `spyOn(store, 'find')`, `Pick<Store, 'find'>` and the like. */
function isKeyOfClass(
  mention: Mention,
  method: ts.MethodDeclaration,
  isNear: boolean,
  checker: ts.TypeChecker,
): boolean {
  if (!ts.isStringLiteralLike(mention) || accessOf(mention)) return false;
  const { parent } = mention;
  if (ts.isLiteralTypeNode(parent)) {
    const user = ts.isUnionTypeNode(parent.parent) ? parent.parent.parent : parent.parent;
    return isNear && (ts.isIndexedAccessTypeNode(user) || ts.isTypeReferenceNode(user));
  }
  if (!ts.isCallExpression(parent)) return false;
  const before = parent.arguments[parent.arguments.indexOf(mention) - 1];
  const type = before && checker.getTypeAtLocation(withoutTypes(before));
  return !!type && (hasMethod(type, method) || (isNear && isAny(type)));
}

/** Whether a member of this name is declared in a subclass, or in an object that poses as one. */
function standsIn(
  mention: Mention,
  method: ts.MethodDeclaration,
  checker: ts.TypeChecker,
): boolean {
  const member = mention.parent;
  if (ts.getNameOfDeclaration(member as ts.Declaration) !== mention) return false;
  const { parent } = member;
  if (ts.isObjectLiteralExpression(parent)) {
    const outer = withWrappers(parent) as ts.Expression;
    const types = [parent, outer].map((each) => checker.getContextualType(each));
    const isClass = [...types, checker.getTypeAtLocation(outer)].some(
      (type) => type && hasMethod(type, method),
    );
    const isTest = /\.(test|spec)\.|\/(__\w+__|tests?)\//.test(parent.getSourceFile().fileName);
    return isClass || (isTest && parent.getSourceFile().text.includes(classNameOf(method)));
  }
  return (
    (ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent)) &&
    inherits(parent, method, checker)
  );
}

function inherits(
  holder: ts.ClassLikeDeclaration | ts.InterfaceDeclaration,
  method: ts.MethodDeclaration,
  checker: ts.TypeChecker,
): boolean {
  return (holder.heritageClauses ?? [])
    .flatMap(({ types }) => [...types])
    .some((base) =>
      [base, base.expression].some((each) => hasMethod(checker.getTypeAtLocation(each), method)),
    );
}

function hasMethod(type: ts.Type, method: ts.MethodDeclaration): boolean {
  return membersOf(type).some((member) =>
    member.getProperty(method.name.getText())?.declarations?.includes(method),
  );
}

function classNameOf(method: ts.MethodDeclaration): string {
  return (method.parent as ts.ClassDeclaration).name?.text ?? '';
}

/** `store[name](…)`, in the files that name the class. */
function computedCallOn(
  method: ts.MethodDeclaration,
  context: ProgramContext,
): ts.Node | undefined {
  const { program, checker } = context;
  const files = mentionsNamed(classNameOf(method), program).map((each) => each.getSourceFile());
  let found: ts.Node | undefined;
  walk([...new Set([method.getSourceFile(), ...files])], (node) => {
    if (found || !ts.isElementAccessExpression(node)) return !found;
    const holder = checker.getTypeAtLocation(withoutTypes(node.expression));
    const self = checker.getBaseConstraintOfType(holder) ?? holder;
    if (ts.isLiteralExpression(node.argumentExpression) || !hasMethod(self, method)) return true;
    const mayName = membersOf(checker.getTypeAtLocation(node.argumentExpression)).some((key) =>
      key.isStringLiteral()
        ? key.value === method.name.getText()
        : !(key.flags & (ts.TypeFlags.NumberLike | ts.TypeFlags.ESSymbolLike)),
    );
    if (mayName) found = node;
    return true;
  });
  return found;
}

/** A type with this member that the class has all the members of, and so may be used as. */
function matchingShape(
  method: ts.MethodDeclaration,
  name: string,
  { program, checker }: ProgramContext,
): ts.Node | undefined {
  const owner = method.parent as ts.ClassDeclaration;
  const instance = checker.getTypeAtLocation(owner);
  const isStatic = hasModifier(method, ts.SyntaxKind.StaticKeyword);
  const own = isStatic ? checker.getTypeOfSymbol(instance.symbol) : instance;
  const fits = (shape: ts.Node): boolean => {
    const type = checker.getTypeAtLocation(shape);
    if (!isProjectFile(shape.getSourceFile())) return checker.isTypeAssignableTo(own, type);
    const isGeneric = [owner, shape].some(
      (each) => !!ts.findAncestor(each, (at) => 'typeParameters' in at && !!at.typeParameters),
    );
    const hasAll = type
      .getProperties()
      .every((each) => each.flags & ts.SymbolFlags.Optional || own.getProperty(each.name));
    return hasAll && (isGeneric || checker.isTypeAssignableTo(own, type));
  };
  return program
    .getSourceFiles()
    .filter((source) => !source.fileName.includes('/node_modules/typescript/lib/'))
    .flatMap((source) => mentionsIn(source, name))
    .map(({ parent }) => parent)
    .filter(
      (member) =>
        ts.isMethodSignature(member) ||
        ts.isPropertySignature(member) ||
        ts.isMethodDeclaration(member),
    )
    .filter(
      (member) => member.name.getText() === name && !ts.isObjectLiteralExpression(member.parent),
    )
    .filter((member) => !member.questionToken || isProjectFile(member.getSourceFile()))
    .find(({ parent }) => parent !== owner && fits(parent));
}
