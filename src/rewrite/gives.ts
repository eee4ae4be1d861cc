import { ts } from 'ts-morph';
import { type FileContext, isJavaScript } from '../analysis/context';
import { alwaysExits, returnsIn } from '../analysis/jumps';
import { isAny, typeOf } from '../analysis/types';
import { type Code, styled } from '../code/code';
import type { Gives } from '../code/operations';

/** Longer than this, an annotation costs the reader more than the rewrite gains. */
const MAX_TYPE_LENGTH = 60;
const SUBTYPE_REDUCTION = 2;

/** The compiler's own way to join the types of a conditional's branches. */
type Checker = ts.TypeChecker & {
  getUnionType(types: readonly ts.Type[], reduction: number): ts.Type;
};

/** Expressions, or statements that return. An empty branch gives undefined. */
type Branch = readonly ts.Node[];

export interface GivesOptions {
  /** The branches become callbacks, whose literals the compiler widens. */
  readonly widens?: boolean;
  /** The first branch is the tested value, read before the test has narrowed it. */
  readonly present?: boolean;
}

/** What some branches give between them. The last is the fallback. */
export function givenBy(
  branches: readonly Branch[],
  file: FileContext,
  { widens = false, present = false }: GivesOptions = {},
): Gives {
  const checker = file.checker as Checker;
  const union = (types: readonly ts.Type[]): ts.Type =>
    checker.getUnionType(types, SUBTYPE_REDUCTION);
  const typesOf = (): ts.Type[] =>
    branches.map((branch, index) => {
      const type = union(
        valuesOf(branch).map((value) => (value ? typeOf(value, file) : checker.getUndefinedType())),
      );
      return present && index === 0 ? checker.getNonNullableType(type) : type;
    });

  return {
    kinship() {
      const types = typesOf();
      const [first, ...others] = types;
      const expected = widens ? checker.getBaseTypeOfLiteralType(first) : first;
      const fits = (type: ts.Type): boolean =>
        (isAny(first) || !isAny(type)) && checker.isTypeAssignableTo(type, expected);
      if (others.every(fits)) return 'uniform';
      const bases = types.map((type) =>
        checker.getBaseTypeOfLiteralType(checker.getNonNullableType(type)),
      );
      const holdsAll = (base: ts.Type): boolean =>
        bases.every((each) => checker.isTypeAssignableTo(each, base));
      return bases.some(holdsAll) ? 'related' : 'mixed';
    },
    type() {
      const place = branches.flatMap(valuesOf).findLast(Boolean);
      if (!place || isJavaScript(file)) return undefined;
      const own = union(typesOf());
      const expected = checker.getContextualType(place);
      const fits = expected && !isAny(own) && checker.isTypeAssignableTo(own, expected);
      return shortest(fits ? [own, expected] : [own], place, file);
    },
  };
}

/** For branches that are run for their effects. */
export function nothingUsed(file: FileContext): Gives {
  return { kinship: () => 'uniform', type: () => (isJavaScript(file) ? undefined : 'void') };
}

function valuesOf(branch: Branch): (ts.Expression | undefined)[] {
  const expressions = branch.filter(ts.isExpression);
  if (expressions.length > 0) return expressions;
  const returned = returnsIn(branch).map(({ expression }) => expression);
  return alwaysExits(branch.filter(ts.isStatement)) ? returned : [...returned, undefined];
}

function shortest(types: readonly ts.Type[], place: ts.Node, file: FileContext): Code | undefined {
  const { NoTruncation, UseSingleQuotesForStringLiteralType } = ts.TypeFormatFlags;
  const textOf = (type: ts.Type, quote = '"'): string =>
    file.checker
      .typeToString(
        type,
        place,
        NoTruncation | (quote === '"' ? 0 : UseSingleQuotesForStringLiteralType),
      )
      .replaceAll('; }', ' }');
  const isFit = (text: string): boolean =>
    text.length <= MAX_TYPE_LENGTH &&
    !/\bany\b|\bimport\(|^(unknown|void)$|\bPromiseLike</.test(text);
  const [best] = types
    .filter((type) => isFit(textOf(type)))
    .sort((a, b) => textOf(a).length - textOf(b).length);
  return best && styled(({ quote }) => textOf(best, quote));
}
