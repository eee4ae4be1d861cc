import { types } from 'recast';
import { ts } from 'ts-morph';
import { isBuiltIn } from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import { typeOf } from '../../analysis/types';
import type { Code } from '../../code/code';
import { built } from '../../code/syntax';
import { type Dispatch, holdersOf, labelsOf } from './dispatch';
import { isEnumMember } from './members';

const b = types.builders;
const { TypeFlags } = ts;

type Entity = types.namedTypes.Identifier | types.namedTypes.TSQualifiedName;
type Literal = Parameters<typeof b.tsLiteralType>[0];

/** How code at a dispatch can write a member. Either way may be closed to it. */
export interface MemberName {
  readonly value?: Code;
  readonly type?: Code;
}

/** A member as the property `key` of the enum or object at `path`. */
interface Property {
  readonly path: readonly string[];
  readonly key: string;
  readonly ofEnum: boolean;
}

/** Writes a member the way that the labels write the others. */
export function nameOf(member: ts.Type, dispatch: Dispatch, file: FileContext): MemberName {
  if (member.flags & TypeFlags.Null) return { value: 'null', type: 'null' };
  if (member.flags & TypeFlags.Undefined) {
    const value = isBuiltIn('undefined', dispatch.node, file) ? 'undefined' : undefined;
    return { value, type: 'undefined' };
  }
  const literal = literalOf(member, file);
  const plain = literal && { value: built(literal), type: built(b.tsLiteralType(literal)) };
  const property = besideLabels(member, dispatch, file);
  if (property) {
    const isPlain = plain && !isEnumMember(member);
    return { value: valueOf(property), type: isPlain ? plain.type : typeNodeOf(property) };
  }
  if (member.flags & TypeFlags.UniqueESSymbol) return symbolName(member, dispatch.node, file);
  if (!isEnumMember(member)) return plain ?? {};
  // The enum may be imported as a type only, so it is not used as a value.
  const inScope = enumInScope(member, dispatch.node, file);
  if (inScope) return { type: typeNodeOf(inScope) };
  return (comparesEnumByValue(dispatch, [member], file) && plain) || {};
}

/** Whether a label such as `0` or `'red'` stands for an enum's member. */
export function comparesEnumByValue(
  dispatch: Dispatch,
  members: readonly ts.Type[],
  file: FileContext,
): boolean {
  const isRaw = (type: ts.Type): boolean => type.isLiteral() && !isEnumMember(type);
  const isRawLabel = labelsOf(dispatch).some(({ node }) => isRaw(typeOf(node, file)));
  return isRawLabel && members.some(isEnumMember) && !members.some(isRaw);
}

/** For messages. */
export function describe(members: readonly ts.Type[], { checker }: FileContext): string {
  const names = members.map((member) =>
    member.isStringLiteral() && !isEnumMember(member)
      ? `'${JSON.stringify(member.value).slice(1, -1)}'`
      : checker.typeToString(member),
  );
  return new Intl.ListFormat('en-GB').format(names);
}

function literalOf(member: ts.Type, { checker }: FileContext): Literal | undefined {
  if (member.flags & TypeFlags.BooleanLiteral)
    return b.booleanLiteral(checker.typeToString(member) === 'true');
  if (!member.isLiteral()) return undefined;
  const { value } = member;
  if (typeof value === 'string') return b.stringLiteral(value);
  const [negative, size] =
    typeof value === 'number'
      ? [value < 0, b.numericLiteral(Math.abs(value))]
      : [value.negative, b.bigIntLiteral(value.base10Value)];
  return negative ? b.unaryExpression('-', size) : size;
}

function besideLabels(
  member: ts.Type,
  dispatch: Dispatch,
  file: FileContext,
): Property | undefined {
  const { checker } = file;
  for (const holder of holdersOf(dispatch)) {
    const path = pathOf(holder);
    const type = typeOf(holder, file);
    const found = type.getProperties().find((property) => {
      const own = checker.getTypeOfSymbol(property);
      return checker.isTypeAssignableTo(own, member) && (own.flags & TypeFlags.Unit) !== 0;
    });
    if (!path || !found) continue;
    const symbol = checker.getSymbolAtLocation(holder);
    const isAlias = symbol && symbol.flags & ts.SymbolFlags.Alias;
    const flags = (isAlias ? checker.getAliasedSymbol(symbol) : symbol)?.flags ?? 0;
    return { path, key: found.name, ofEnum: (flags & ts.SymbolFlags.Enum) !== 0 };
  }
  return undefined;
}

function enumInScope(member: ts.Type, at: ts.Node, { checker }: FileContext): Property | undefined {
  const declaration = member.symbol.valueDeclaration;
  // An enum of one member is the same type as that member.
  const own =
    declaration && ts.isEnumDeclaration(declaration) ? declaration.members[0] : declaration;
  if (!own || !ts.isEnumMember(own)) return undefined;
  const [owner, key] = [own.parent.name, own.name].map((name) => checker.getSymbolAtLocation(name));
  if (!owner || !key) return undefined;
  const path = checker.symbolToString(owner, at, ts.SymbolFlags.Type).split('.');
  const meaning = ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;
  const isVisible = path.every(isName) && checker.resolveName(path[0], at, meaning, false);
  return isVisible ? { path, key: key.name, ofEnum: true } : undefined;
}

function symbolName({ symbol }: ts.Type, at: ts.Node, { checker }: FileContext): MemberName {
  const found = checker.resolveName(symbol.name, at, ts.SymbolFlags.Value, false);
  return found ? { type: built(b.tsTypeQuery(b.identifier(symbol.name))) } : {};
}

function pathOf(node: ts.Expression): string[] | undefined {
  if (ts.isIdentifier(node)) return [node.text];
  if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.name)) return undefined;
  return pathOf(node.expression)?.concat(node.name.text);
}

function valueOf({ path, key }: Property): Code {
  const [root, ...names] = [...path, key];
  const access = names.reduce<Parameters<typeof b.memberExpression>[0]>(
    (object, name) =>
      isName(name)
        ? b.memberExpression(object, b.identifier(name))
        : b.memberExpression(object, b.stringLiteral(name), true),
    b.identifier(root),
  );
  return built(access);
}

function typeNodeOf({ path, key, ofEnum }: Property): Code {
  if (isName(key)) {
    const name = entityOf([...path, key]);
    return built(ofEnum ? b.tsTypeReference(name) : b.tsTypeQuery(name));
  }
  const holder = b.tsParenthesizedType(b.tsTypeQuery(entityOf(path)));
  return built(b.tsIndexedAccessType(holder, b.tsLiteralType(b.stringLiteral(key))));
}

function entityOf([root, ...names]: readonly string[]): Entity {
  return names.reduce<Entity>(
    (left, name) => b.tsQualifiedName(left, b.identifier(name)),
    b.identifier(root),
  );
}

export function isName(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}
