import { ts } from 'ts-morph';
import type { OwnResult, Side } from '../../targets/own/shape';

export type Union = Pick<OwnResult, 'errorFirst' | 'isConstrained' | 'discriminant' | 'ok' | 'err'>;

/** What each property of an object type is: a literal, or a type parameter by its position. */
type Fields = Map<string, { readonly tag: Side['tag'] } | { readonly parameter: number }>;

const FAILURE = /^(is)?(err|fail|left|reason|problem|cause|fault)/i;
const SUCCESS = /^(is)?(ok|succe|right|val|data|result)/i;

/** Reads `{ ok: true; value: T } | { ok: false; error: E }`, whatever its names and wherever its sides are declared in the file. */
export function unionOf(alias: ts.TypeAliasDeclaration): Union | undefined {
  if (!isUnionOfTwo(alias)) return undefined;
  const { type, typeParameters } = alias;
  const parameters = typeParameters.map(({ name }) => name.text);
  const sides = type.types.flatMap((member) => sideOf(fieldsOf(member, parameters)) ?? []);
  if (sides.length !== 2) return undefined;
  const [ok, err] = sides.sort((a, b) => failureIn(a) - failureIn(b));
  const isUnion =
    ok.discriminant === err.discriminant && ok.tag !== err.tag && ok.parameter !== err.parameter;
  if (!isUnion || failureIn(err) <= 0 || failureIn(ok) > 0) return undefined;
  return {
    errorFirst: err.parameter === 0,
    isConstrained: typeParameters.some(({ constraint }) => constraint),
    discriminant: ok.discriminant,
    ok: { tag: ok.tag, field: ok.field },
    err: { tag: err.tag, field: err.field },
  };
}

export function isUnionOfTwo(
  alias: ts.TypeAliasDeclaration,
): alias is ts.TypeAliasDeclaration & { type: ts.UnionTypeNode; typeParameters: object } {
  const { type, typeParameters } = alias;
  return typeParameters?.length === 2 && ts.isUnionTypeNode(type) && type.types.length === 2;
}

export function tagOf(literal: ts.Node): Side['tag'] | undefined {
  if (literal.kind === ts.SyntaxKind.TrueKeyword) return true;
  if (literal.kind === ts.SyntaxKind.FalseKeyword) return false;
  return ts.isStringLiteral(literal) && /^[\w-]+$/.test(literal.text) ? literal.text : undefined;
}

interface ReadSide extends Side {
  readonly discriminant: string;
  readonly parameter: number;
}

function sideOf(fields: Fields | undefined): ReadSide | undefined {
  if (fields?.size !== 2) return undefined;
  const [tag] = [...fields].flatMap(([discriminant, is]) =>
    'tag' in is ? { discriminant, ...is } : [],
  );
  const [content] = [...fields].flatMap(([field, is]) => ('tag' in is ? [] : { field, ...is }));
  return tag && content && { ...tag, ...content };
}

/** Above zero if its names say that it is the failure. Nothing else tells the two sides apart. */
function failureIn({ discriminant, tag, field }: ReadSide): number {
  const leaning = (word: string): number => Number(FAILURE.test(word)) - Number(SUCCESS.test(word));
  return (
    leaning(field) +
    (typeof tag === 'string' ? leaning(tag) : leaning(discriminant) * (tag ? 1 : -1))
  );
}

/** `parameters`: what the union's two type parameters are called here. */
function fieldsOf(
  node: ts.Node,
  parameters: readonly (string | undefined)[],
  seen: readonly ts.Node[] = [],
): Fields | undefined {
  if (ts.isParenthesizedTypeNode(node)) return fieldsOf(node.type, parameters, seen);
  if (ts.isTypeLiteralNode(node)) return propertiesOf(node.members, parameters);
  if (!ts.isTypeReferenceNode(node) || seen.includes(node)) return undefined;
  const name = node.typeName.getText();
  const args = node.typeArguments ?? ts.factory.createNodeArray();
  if (name === 'Readonly' && args.length === 1) return fieldsOf(args[0], parameters, seen);

  const declared = node
    .getSourceFile()
    .statements.filter((each) => ts.isInterfaceDeclaration(each) || ts.isTypeAliasDeclaration(each))
    .filter((each) => each.name.text === name);
  if (declared.length !== 1) return undefined;
  const [declaration] = declared;
  const inner = parameters.map(
    (outer) =>
      declaration.typeParameters?.[args.findIndex((each) => each.getText() === outer)]?.name.text,
  );
  if (ts.isTypeAliasDeclaration(declaration))
    return fieldsOf(declaration.type, inner, [...seen, node]);
  return declaration.heritageClauses ? undefined : propertiesOf(declaration.members, inner);
}

function propertiesOf(
  members: readonly ts.TypeElement[],
  parameters: readonly (string | undefined)[],
): Fields | undefined {
  const fields: Fields = new Map();
  for (const member of members) {
    if (!ts.isPropertySignature(member) || !member.type || !ts.isIdentifier(member.name))
      return undefined;
    if (member.questionToken) continue;
    const tag = ts.isLiteralTypeNode(member.type) ? tagOf(member.type.literal) : undefined;
    const parameter = parameters.indexOf(member.type.getText());
    if (tag === undefined && parameter < 0) return undefined;
    fields.set(member.name.text, tag === undefined ? { parameter } : { tag });
  }
  return fields;
}
