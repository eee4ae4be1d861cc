import { ts } from 'ts-morph';
import { type FileContext } from './context';
import { calleeName, isReference, partsOf, propertyNameOf } from './references';
import { nodesAt } from './tree';

/** Whether reading a reference may run code, so that two reads are not the same as one. */
export function mayRunGetter(reference: ts.Expression, file: FileContext): boolean {
  return partsOf(reference).accesses.some((access) => isGetterRead(access, file));
}

export function isGetterRead(access: ts.AccessExpression, file: FileContext): boolean {
  const { checker } = file;
  const name = propertyNameOf(access);
  const owner = (): ts.Type =>
    checker.getNonNullableType(checker.getTypeAtLocation(access.expression));
  if (name === undefined) {
    return owner()
      .getProperties()
      .some((property) => property.declarations?.some(isActiveGetter));
  }
  const symbol = ts.isPropertyAccessExpression(access)
    ? checker.getSymbolAtLocation(access.name)
    : owner().getProperty(name);
  const declarations = symbol?.declarations ?? [];
  if (declarations.some(isActiveGetter)) return true;
  // An interface says nothing of how a property is made, so any getter of that name may be it.
  const isField = (node: ts.Declaration): boolean =>
    ts.isPropertyDeclaration(node) || ts.isParameter(node);
  const isPlain =
    declarations.length > 0 && declarations.every(isField) && !declarations.some(isAbstract);
  return !isPlain && getterNames(file.program).has(name);
}

function isAbstract(declaration: ts.Declaration): boolean {
  return (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Abstract) !== 0;
}

/** A getter, unless all it does is hand out a field. */
function isActiveGetter(node: ts.Node): boolean {
  if (!ts.isGetAccessor(node)) return false;
  const [only, ...others] = node.body?.statements ?? [];
  const value = only && others.length === 0 && ts.isReturnStatement(only) && only.expression;
  if (!value || !isReference(value)) return true;
  const inner = new Set(partsOf(value).accesses.map(propertyNameOf));
  const members: readonly ts.Node[] =
    'members' in node.parent ? node.parent.members : node.parent.properties;
  return (
    inner.size > 1 ||
    members.some((member) => ts.isGetAccessor(member) && inner.has(member.name.getText()))
  );
}

const namesByProgram = new WeakMap<ts.Program, ReadonlySet<string>>();
const namesByFile = new WeakMap<ts.SourceFile, readonly string[]>();

function getterNames(program: ts.Program): ReadonlySet<string> {
  let names = namesByProgram.get(program);
  if (!names) {
    const sources = program.getSourceFiles().filter((source) => !source.isDeclarationFile);
    namesByProgram.set(program, (names = new Set(sources.flatMap(getterNamesIn))));
  }
  return names;
}

function getterNamesIn(source: ts.SourceFile): readonly string[] {
  let names = namesByFile.get(source);
  if (!names) {
    const hints = [...source.text.matchAll(/\bget\s+['"]?[#\w$]+['"]?\s*\(|\bdefineProperty\(/g)];
    names = hints.flatMap(({ index }) => {
      const node = nodesAt(source, index).findLast(
        (at) => ts.isGetAccessor(at) || ts.isCallExpression(at),
      );
      return (node && definedGetter(node)) ?? [];
    });
    namesByFile.set(source, names);
  }
  return names;
}

function definedGetter(node: ts.Node): string | undefined {
  if (ts.isGetAccessor(node)) {
    return isActiveGetter(node) && 'text' in node.name ? node.name.text : undefined;
  }
  if (!ts.isCallExpression(node) || calleeName(node) !== 'defineProperty') return undefined;
  const [, key, descriptor] = node.arguments;
  if (!descriptor || !ts.isStringLiteralLike(key)) return undefined;
  const hasGetter =
    !ts.isObjectLiteralExpression(descriptor) ||
    descriptor.properties.some(({ name }) => name?.getText() === 'get');
  return hasGetter ? key.text : undefined;
}
