import { ts } from 'ts-morph';
import { declarationOf, isConst, originOf } from './bindings';
import { isMadeByMacro } from './compile-time';
import { type FileContext } from './context';
import { dispatchOf } from './dispatch';
import { calleeName, isReference, partsOf, propertyNameOf } from './references';
import { isProjectFile, mentionsNamed } from './mentions';
import { hasGetterOutside } from './outside';
import { hasModifier, nodesAt, within, withoutTypes } from './tree';
import { membersOf } from './types';

/** Stands for the name of a getter that is defined under a computed key. */
const COMPUTED = '[computed]';

/** Whether reading a reference may run code, so that two reads are not the same as one. */
export function mayRunGetter(reference: ts.Expression, file: FileContext): boolean {
  return partsOf(reference).accesses.some(
    (access) => isGetterRead(access, file) || holdsProxy(access.expression, file),
  );
}

export function isGetterRead(access: ts.AccessExpression, file: FileContext): boolean {
  const { checker } = file;
  const owner = (): ts.Type =>
    checker.getNonNullableType(checker.getTypeAtLocation(access.expression));
  const symbol = ts.isPropertyAccessExpression(access)
    ? checker.getSymbolAtLocation(access.name)
    : undefined;
  return isGetter(propertyNameOf(access), owner, file, symbol);
}

/** Whether a property of a type may be a getter that does more than hand out a field. Without a name, any. */
export function isGetter(
  name: string | undefined,
  owner: () => ts.Type,
  file: FileContext,
  known?: ts.Symbol,
): boolean {
  if (name === undefined) {
    return owner()
      .getProperties()
      .some((property) => property.declarations?.some(isActiveGetter));
  }
  const declarations = (known ?? owner().getProperty(name))?.declarations ?? [];
  if (declarations.some((each) => isActiveGetter(each) || isMadeByMacro(each, file))) return true;
  // An interface says nothing of how a property is made, so any getter of that name may be it.
  const isPlain = declarations.length > 0 && declarations.every(isField);
  if (isPlain) return false;
  const isDefinedOnOwner = (call: ts.Node): boolean =>
    ts.isCallExpression(call) && file.checker.getTypeAtLocation(call.arguments[0]) === owner();
  return (
    gettersNamed(COMPUTED, file.program).some(isDefinedOnOwner) ||
    gettersNamed(name, file.program).some(
      (getter) => !handedOutBy(getter) && mayBelongTo(getter, owner(), file.program),
    ) ||
    declarations.some(
      (each) => isProjectFile(each.getSourceFile()) && hasGetterOutside(each, name, file),
    )
  );
}

/** Whether a variable or a field starts as a Proxy, made there or by the function that it calls. */
export function holdsProxy(value: ts.Expression, file: FileContext): boolean {
  const makers = mentionsNamed('Proxy', file.program);
  const origin = makers.length > 0 ? originOf(withoutTypes(value), file) : undefined;
  const start = origin && ts.hasOnlyExpressionInitializer(origin) && origin.initializer;
  if (!start) return false;
  const made = withoutTypes(start);
  const code = ts.isCallExpression(made) ? dispatchOf(made.expression, file).code : [];
  return makers.some((maker) => within([made, ...code], maker));
}

/** What the getters of a name hand out, of those that do nothing else. */
export function referencesBehind(name: string, { program }: FileContext): ts.Expression[] {
  return gettersNamed(name, program).flatMap((getter) => handedOutBy(getter) ?? []);
}

/** Whether assigning a property only stores the value. Only its making shows that, and not a type. */
export function isPlainWrite(access: ts.AccessExpression, file: FileContext): boolean {
  const { checker, program } = file;
  if (isPlainObject(access.expression, file)) return true;
  if (checker.isArrayType(checker.getTypeAtLocation(access.expression))) return true;
  const name = propertyNameOf(access);
  const declarations = checker.getSymbolAtLocation(access)?.declarations ?? [];
  const isOwnField = (each: ts.Declaration): boolean =>
    isField(each) &&
    !each.getSourceFile().isDeclarationFile &&
    !hasModifier(each, ts.SyntaxKind.DeclareKeyword) &&
    !(ts.canHaveDecorators(each) && ts.getDecorators(each));
  return (
    name !== undefined &&
    declarations.length > 0 &&
    declarations.every(isOwnField) &&
    !mentionsNamed(name, program).some(({ parent }) => ts.isSetAccessor(parent))
  );
}

/** A constant that holds an object literal without accessors. */
export function isPlainObject(value: ts.Expression, file: FileContext): boolean {
  const node = withoutTypes(value);
  const declaration = ts.isIdentifier(node) ? declarationOf(node, file) : undefined;
  if (!declaration || !ts.isVariableDeclaration(declaration) || !isConst(declaration)) return false;
  const made = declaration.initializer && withoutTypes(declaration.initializer);
  return (
    !!made &&
    ts.isObjectLiteralExpression(made) &&
    !made.properties.some((each) => ts.isAccessor(each) || each.name?.getText() === '__proto__')
  );
}

function isField(node: ts.Declaration): boolean {
  return (ts.isPropertyDeclaration(node) || ts.isParameter(node)) && !isAbstract(node);
}

function isAbstract(declaration: ts.Declaration): boolean {
  return (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Abstract) !== 0;
}

function isActiveGetter(node: ts.Node): boolean {
  if (ts.isAutoAccessorPropertyDeclaration(node)) return !!ts.getDecorators(node);
  return ts.isGetAccessor(node) && !handedOutBy(node);
}

/** The field or variable that a getter returns, if that is all it does. */
function handedOutBy(node: ts.Node): ts.Expression | undefined {
  if (!ts.isGetAccessor(node)) return undefined;
  const [only, ...others] = node.body?.statements ?? [];
  const value = only && others.length === 0 && ts.isReturnStatement(only) && only.expression;
  if (!value || !isReference(value)) return undefined;
  const inner = new Set(partsOf(value).accesses.map(propertyNameOf));
  const members: readonly ts.Node[] =
    'members' in node.parent ? node.parent.members : node.parent.properties;
  const mayReadGetter =
    inner.size > 1 ||
    members.some((member) => ts.isGetAccessor(member) && inner.has(member.name.getText()));
  return mayReadGetter ? undefined : value;
}

/** A class's getter is only found on types that the class could be taken for. */
function mayBelongTo({ parent }: ts.Node, type: ts.Type, program: ts.Program): boolean {
  if (!ts.isClassDeclaration(parent) || type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Instantiable))
    return true;
  // A subclass may add whatever the class lacks.
  if (isAbstract(parent) || (parent.name && isExtended(parent.name.text, program))) return true;
  // Names alone are compared, which holds for every type argument.
  const instance = program.getTypeChecker().getTypeAtLocation(parent);
  return membersOf(type).some((member) => {
    const required = member
      .getProperties()
      .filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
    return required.every(({ name }) => instance.getProperty(name));
  });
}

export function isExtended(className: string, program: ts.Program): boolean {
  return program
    .getSourceFiles()
    .some((source) => !source.isDeclarationFile && basesIn(source).has(className));
}

const basesByFile = new WeakMap<ts.SourceFile, ReadonlySet<string>>();

function basesIn(source: ts.SourceFile): ReadonlySet<string> {
  let bases = basesByFile.get(source);
  if (!bases) {
    const found = source.text.matchAll(/\bclass\b[^;]*?\{/g);
    basesByFile.set(
      source,
      (bases = new Set(
        [...found].flatMap(([head]) =>
          head
            .split(/\bextends\b/)
            .slice(1)
            .join(' ')
            .split(/[^\w$]+/),
        ),
      )),
    );
  }
  return bases;
}

const gettersByProgram = new WeakMap<ts.Program, Map<string, ts.Node[]>>();
const gettersByFile = new WeakMap<ts.SourceFile, readonly [string, ts.Node][]>();

function gettersNamed(name: string, program: ts.Program): readonly ts.Node[] {
  let getters = gettersByProgram.get(program);
  if (!getters) {
    gettersByProgram.set(program, (getters = new Map()));
    const sources = program.getSourceFiles().filter((source) => !source.isDeclarationFile);
    for (const [key, node] of sources.flatMap(gettersIn))
      getters.set(key, [...(getters.get(key) ?? []), node]);
  }
  return getters.get(name) ?? [];
}

function gettersIn(source: ts.SourceFile): readonly [string, ts.Node][] {
  let getters = gettersByFile.get(source);
  if (!getters) {
    const hints = [
      ...source.text.matchAll(/\bget\s+['"]?[#\w$]+['"]?\s*\(|\bdefinePropert(y|ies)\(/g),
    ];
    getters = hints.flatMap(({ index }): [string, ts.Node][] => {
      const node = nodesAt(source, index).findLast(
        (at) => ts.isGetAccessor(at) || ts.isCallExpression(at),
      );
      return node ? gettersDefinedBy(node).map((name) => [name, node]) : [];
    });
    gettersByFile.set(source, getters);
  }
  return getters;
}

function gettersDefinedBy(node: ts.Node): string[] {
  if (ts.isGetAccessor(node)) return 'text' in node.name ? [node.name.text] : [];
  if (!ts.isCallExpression(node)) return [];
  const [, given, descriptor] = node.arguments;
  const mayGet = (value: ts.Node): boolean =>
    !ts.isObjectLiteralExpression(value) ||
    value.properties.some(({ name }) => name?.getText() === 'get');
  if (calleeName(node) === 'defineProperty' && descriptor && mayGet(descriptor))
    return [ts.isStringLiteralLike(given) ? given.text : COMPUTED];
  if (calleeName(node) !== 'defineProperties' || !given) return [];
  if (!ts.isObjectLiteralExpression(given)) return [COMPUTED];
  return given.properties
    .filter((each) => !ts.isPropertyAssignment(each) || mayGet(each.initializer))
    .map(({ name }) => (name && 'text' in name ? name.text : COMPUTED));
}
