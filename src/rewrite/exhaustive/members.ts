import { ts } from 'ts-morph';
import { declarationOf } from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import { withoutTypes } from '../../analysis/tree';
import { concreteMembers, isBoolean, NULLISH, typeOf } from '../../analysis/types';
import { type Dispatch, holdersOf, type Label, labelsOf } from './dispatch';

const { TypeFlags } = ts;

const MAX_ALIAS_DEPTH = 8;
const NATURAL_ORDER = new Intl.Collator('en', { numeric: true });

/** The values that a dispatch's subject can have. Both lists are in the order of declaration. */
export interface Coverage {
  readonly members: readonly ts.Type[];
  /** Those that no label names. */
  readonly rest: readonly ts.Type[];
}

export function isUnit(type: ts.Type): boolean {
  return (type.flags & TypeFlags.Unit) !== 0 && !type.isUnion();
}

/** Undefined unless the subject is a union of single values and every label is one. */
export function coverageOf(dispatch: Dispatch, file: FileContext): Coverage | undefined {
  const { subject } = dispatch;
  const labels = labelsOf(dispatch);
  const type = typeOf(subject, file);
  // Neither of these two can gain a member.
  if (isTypeOfResult(subject, file) || isBoolean(type)) return undefined;
  const found = [...new Set(concreteMembers(type, file))];
  if (found.length < 2 || !found.every(isUnit)) return undefined;
  if (!labels.every(({ node }) => isUnit(typeOf(node, file)))) return undefined;
  const members = inDeclaredOrder(found, dispatch, file);
  const named = namedBy(labels, members, file);
  if (named.length === 0) return undefined;
  return { members, rest: members.filter((member) => !named.includes(member)) };
}

function isTypeOfResult(subject: ts.Expression, file: FileContext): boolean {
  const variable = ts.isIdentifier(subject) ? declarationOf(subject, file) : undefined;
  const value = variable && ts.isVariableDeclaration(variable) ? variable.initializer : subject;
  return !!value && ts.isTypeOfExpression(value);
}

export function namedBy(
  labels: readonly Label[],
  members: readonly ts.Type[],
  file: FileContext,
): ts.Type[] {
  const tests = labels.map(({ node, loose }) => ({ type: typeOf(node, file), loose }));
  return members.filter((member) =>
    tests.some(({ type, loose }) =>
      loose && type.flags & NULLISH
        ? member.flags & NULLISH
        : file.checker.isTypeAssignableTo(member, type),
    ),
  );
}

export function isEnumMember(type: ts.Type): boolean {
  return (type.flags & TypeFlags.EnumLike) !== 0;
}

/** The compiler's own order depends on what it happened to see first. */
function inDeclaredOrder(members: ts.Type[], dispatch: Dispatch, file: FileContext): ts.Type[] {
  const { subject } = dispatch;
  const { checker } = file;
  const declared = (type: ts.Type, depth: number): ts.Type[] =>
    (type.aliasSymbol?.declarations ?? []).flatMap((alias) => declaredBy(alias, depth + 1));
  const declaredBy = (node: ts.Node, depth: number): ts.Type[] => {
    const annotation = 'type' in node ? (node.type as ts.TypeNode | undefined) : undefined;
    if (!annotation || depth > MAX_ALIAS_DEPTH) return [];
    const parts = ts.isUnionTypeNode(annotation) ? annotation.types : [annotation];
    return parts
      .map((part) => checker.getTypeFromTypeNode(part))
      .flatMap((type) => (isUnit(type) ? [type] : declared(type, depth)));
  };
  const node = withoutTypes(subject);
  const symbol = checker.getSymbolAtLocation(
    ts.isElementAccessExpression(node) ? node.argumentExpression : node,
  );
  const written = [
    ...(symbol?.declarations ?? []).toSorted(byPlace).flatMap((each) => declaredBy(each, 0)),
    ...declared(checker.getNonNullableType(typeOf(subject, file)), 0),
    ...holdersOf(dispatch)
      .flatMap((holder) => typeOf(holder, file).getProperties())
      .map((property) => checker.getTypeOfSymbol(property)),
  ];
  const rank = (member: ts.Type): number => {
    if (member.flags & NULLISH) return Number.MAX_SAFE_INTEGER;
    if (isEnumMember(member)) return member.symbol.valueDeclaration?.pos ?? 0;
    return written.includes(member) ? written.indexOf(member) : written.length;
  };
  return inTextOrder(members, file).sort((a, b) => rank(a) - rank(b));
}

export function inTextOrder(members: readonly ts.Type[], { checker }: FileContext): ts.Type[] {
  return members
    .map((member) => ({ member, text: checker.typeToString(member) }))
    .sort((a, b) => NATURAL_ORDER.compare(a.text, b.text))
    .map(({ member }) => member);
}

function byPlace(a: ts.Node, b: ts.Node): number {
  const [left, right] = [a, b].map((node) => node.getSourceFile().fileName);
  return left.localeCompare(right, 'en') || a.pos - b.pos;
}
