import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import { membersOf } from '../types';
import type { Conversion } from './conversions';
import {
  callablesOf,
  declarationsOf,
  genericOf,
  instanceOf,
  isCallable,
  isObjectLiteralType,
  isOwn,
  isOwnType,
  objectsIn,
  typeArgumentsOf,
} from './members';

const { TypeFlags } = ts;
const OPAQUE = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.NonPrimitive;
const MAX_DEPTH = 6;

export interface Findings {
  /** A function that is taken for another. There is no declaration behind `Record<'a', F>`. */
  pair(from: readonly ts.Declaration[], to: readonly ts.Declaration[], at: Conversion): void;
  /** An object that is held under a type of the project's that may show less of it. */
  widened(source: ts.Type, target: ts.Type): void;
}

/** Compares the two sides of conversions, part by part. */
export class Relation {
  private readonly known = new Map<string, Map<ts.Type, Map<ts.Type, readonly ts.Type[]>>>();

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly findings: Findings,
  ) {}

  /** The objects whose members the target no longer shows. `group` keeps findings apart. */
  hiddenBy(conversion: Conversion, group: string): readonly ts.Type[] {
    const pairs = remember(this.known, `${conversion.kind} ${group}`, () => new Map());
    const compare = (source: ts.Type, target: ts.Type, depth: number): readonly ts.Type[] => {
      if (source === target || depth > MAX_DEPTH) return [];
      const targets = remember(pairs, source, () => new Map());
      if (!targets.has(target)) {
        // Types may refer to themselves.
        targets.set(target, []);
        const inner = (from: ts.Type, to: ts.Type): readonly ts.Type[] =>
          compare(from, to, depth + 1);
        targets.set(target, [...new Set(this.compare(source, target, conversion, inner))]);
      }
      return targets.get(target);
    };
    return compare(conversion.source, conversion.target, 0);
  }

  private compare(source: ts.Type, target: ts.Type, at: Conversion, inner: Inner): ts.Type[] {
    const { checker } = this;
    const targets = membersOf(target);
    return membersOf(source).flatMap((member) => {
      const objects = objectsIn(member, checker);
      if (targets.includes(member) || objects.length === 0) return [];
      const candidates = targets.filter((each) => each.flags & OPAQUE || !isPrimitive(each));
      const fitting =
        candidates.length > 1 && at.kind === 'checked'
          ? candidates.filter((each) => checker.isTypeAssignableTo(member, each))
          : [];
      return (fitting.length > 0 ? fitting : candidates).flatMap((each) => {
        const shapes = objectsIn(each, checker);
        const isOpen = at.kind === 'generic' && isOpenType(each);
        const hidden = isOpen || each.flags & OPAQUE ? objects : [];
        return [
          ...hidden,
          ...objects.flatMap((from) =>
            shapes.flatMap((to) =>
              objects.includes(to) ? [] : this.compareObjects(from, to, at, inner),
            ),
          ),
        ];
      });
    });
  }

  private compareObjects(
    source: ts.Type,
    target: ts.Type,
    at: Conversion,
    inner: Inner,
  ): ts.Type[] {
    const { checker } = this;
    const [from, to] = [source, target].map((type) => typeArgumentsOf(type, checker));
    if (checker.isArrayLikeType(source)) {
      const element = source.getNumberIndexType();
      const [wanted = target.getNumberIndexType()] = to;
      if (!wanted) return isEmpty(target) ? [source] : [];
      const isTuples = checker.isTupleType(source) && checker.isTupleType(target);
      if (!isTuples)
        return element ? [...inner(element, target.getNumberIndexType() ?? wanted)] : [];
    }
    const isForeign = ![source, target].some((type) => isOwnType(type) || isAnonymous(type));
    if (isForeign || (from.length > 0 && genericOf(source) === genericOf(target)))
      return from.flatMap((each, index) => (to[index] ? inner(each, to[index]) : []));
    if (isEmpty(target)) return [source];
    if (isOwnType(target)) this.findings.widened(source, target);
    this.compareSignatures(source, target, at, inner);
    // An inherited method differs only by type arguments, which are far fewer than the methods.
    const inherited = argumentsForBase(source, target, checker);
    return [
      ...(inherited ?? []).flatMap((each) => to.flatMap((wanted) => inner(each, wanted))),
      ...target.getProperties().flatMap((wanted) => {
        const given = source.getProperty(wanted.name);
        const isSame =
          inherited &&
          given?.flags === wanted.flags &&
          given.flags & ts.SymbolFlags.Method &&
          given.valueDeclaration === wanted.valueDeclaration;
        return given && !isSame ? this.compareProperties(given, wanted, at, inner) : [];
      }),
      ...this.compareWithIndex(source, target, at, inner),
    ];
  }

  private compareProperties(
    given: ts.Symbol,
    wanted: ts.Symbol,
    at: Conversion,
    inner: Inner,
  ): readonly ts.Type[] {
    const { checker } = this;
    const [from, to] = [given, wanted].map((each) => declarationsOf(each, checker));
    if (given === wanted || ![...from, ...to].some(isOwn)) return [];
    const isShared = from.length > 0 && from.every((each) => to.includes(each));
    if (!isShared && [...from, ...to].some((each) => isCallable(each, checker)))
      this.findings.pair(from, to, at);
    return inner(checker.getTypeOfSymbol(given), checker.getTypeOfSymbol(wanted));
  }

  private compareWithIndex(
    source: ts.Type,
    target: ts.Type,
    at: Conversion,
    inner: Inner,
  ): ts.Type[] {
    const { checker } = this;
    const wanted = target.getStringIndexType();
    if (!wanted) return [];
    const own = source.getStringIndexType();
    if (own) return [...inner(own, wanted)];
    if (wanted.flags & OPAQUE || isOpenType(wanted)) return [source];
    const rest = source.getProperties().filter(({ name }) => !target.getProperty(name));
    return (isOwnType(source) ? rest : []).flatMap((given) => {
      const from = declarationsOf(given, checker);
      if (from.some((each) => isCallable(each, checker))) this.findings.pair(from, [], at);
      return inner(checker.getTypeOfSymbol(given), wanted);
    });
  }

  /** What a callback gives or takes goes on under the other type, but the callback is not exposed. */
  private compareSignatures(source: ts.Type, target: ts.Type, at: Conversion, inner: Inner): void {
    const { checker } = this;
    const [given, wanted] = [source, target].map(
      (type) => type.getCallSignatures()[0] ?? type.getConstructSignatures()[0],
    );
    if (!given || !wanted || at.kind === 'generic') return;
    const result = instanceOf(source, checker) ?? given.getReturnType();
    const [from, to] = [result, wanted.getReturnType()].map(
      (type) => checker.getAwaitedType(type) ?? type,
    );
    const hidden = [
      ...inner(from, to),
      ...given.parameters.flatMap((parameter, index) => {
        const other = wanted.parameters[index];
        return other
          ? inner(checker.getTypeOfSymbol(other), checker.getTypeOfSymbol(parameter))
          : [];
      }),
    ];
    for (const each of hidden) this.findings.widened(each, checker.getUnknownType());
  }
}

type Inner = (source: ts.Type, target: ts.Type) => readonly ts.Type[];

/** An object, and those that it was written or collected around: `{ users: [service] }`. */
export function withContents(types: readonly ts.Type[], checker: ts.TypeChecker): ts.Type[] {
  const found = new Set(types);
  for (const type of found) {
    if (found.size > 200) break;
    const contents = isObjectLiteralType(type)
      ? type.getProperties().map((each) => checker.getTypeOfSymbol(each))
      : /^((Readonly)?(Array|Map|Set)|Promise)$/.test(type.getSymbol()?.name ?? 'Array')
        ? typeArgumentsOf(type, checker)
        : [];
    for (const each of contents.flatMap((content) => objectsIn(content, checker))) found.add(each);
  }
  return [...found].filter(
    (type) => (isOwnType(type) && isOfClass(type)) || callablesOf(type, checker).length > 0,
  );
}

/** The type arguments on the way from a type to one of its bases. Undefined if that is no base of it. */
function argumentsForBase(
  type: ts.Type,
  base: ts.Type,
  checker: ts.TypeChecker,
): ts.Type[] | undefined {
  const own = typeArgumentsOf(type, checker).filter((each) => !each.isTypeParameter());
  if (type.symbol && type.symbol === base.symbol) return own;
  const inherited = (((type as ts.TypeReference).target ?? type).getBaseTypes() ?? [])
    .map((each) => argumentsForBase(each, base, checker))
    .find(Boolean);
  return inherited && [...own, ...inherited];
}

function isOfClass(type: ts.Type): boolean {
  return !!((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class);
}

function isPrimitive(type: ts.Type): boolean {
  return !(type.flags & (TypeFlags.StructuredOrInstantiable | TypeFlags.NonPrimitive));
}

function isOpenType(type: ts.Type): boolean {
  return type.isIntersection()
    ? type.types.some(isOpenType)
    : !!(type.flags & TypeFlags.Instantiable);
}

function isAnonymous(type: ts.Type): boolean {
  return !!(
    (type as ts.ObjectType).objectFlags &
    (ts.ObjectFlags.Anonymous | ts.ObjectFlags.Mapped)
  );
}

/** `{}`, `Object` and `Function` show nothing of what they hold. */
function isEmpty(type: ts.Type): boolean {
  if (/^(Object|Function)$/.test(type.getSymbol()?.name ?? '')) return true;
  return (
    type.getProperties().length === 0 &&
    !type.getStringIndexType() &&
    type.getCallSignatures().length + type.getConstructSignatures().length === 0
  );
}
