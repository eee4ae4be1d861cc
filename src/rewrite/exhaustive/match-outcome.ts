import { ts } from 'ts-morph';
import { assignmentOf } from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import { alwaysExits, endsFunction, onlyThrows, returnsIn } from '../../analysis/jumps';
import { sameReference } from '../../analysis/references';
import { hasModifier, isFunction, ownerOf, rangeOf, statementsAfter } from '../../analysis/tree';
import { membersOf, typeOf } from '../../analysis/types';
import { type Code, join, slice } from '../../code/code';
import { returnOf, statement } from '../../code/syntax';
import { canDeclareLate, letAbove, redeclare } from '../declarations';
import { type Arm, catchAllOf } from './dispatch';
import { admitsUndefined, resultTypeOf } from './flow';
import { nameOf } from './member-names';
import { inTextOrder, isUnit } from './members';
import type { MatchSite } from './site';
import type { Yield } from './yields';

const { SyntaxKind } = ts;
const NEEDS_NO_HINT = [
  SyntaxKind.StringKeyword,
  SyntaxKind.NumberKeyword,
  SyntaxKind.BooleanKeyword,
  SyntaxKind.VoidKeyword,
  SyntaxKind.AnyKeyword,
  SyntaxKind.UnknownKeyword,
  SyntaxKind.TypePredicate,
];

/** What becomes of the value that every arm yields. */
export interface Outcome {
  /** The statements that the match replaces. */
  readonly first: ts.Statement;
  readonly last: ts.Statement;
  /** One for each arm. */
  readonly yields: readonly Yield[];
  /** What happens when no label matches, if there is code for that. */
  readonly fallback: Yield | undefined;
  /** Otherwise, the variable whose value stays. Without one, the result is undefined. */
  readonly kept?: ts.Identifier;
  readonly allowsUndefined: boolean;
  /** The type that keeps literals in the arms from widening. */
  readonly resultType: Code | undefined;
  use(match: Code): Code;
}

export function outcomeOf(site: MatchSite, file: FileContext): Outcome | undefined {
  return returned(site, file) ?? assigned(site, file);
}

function returned(site: MatchSite, file: FileContext): Outcome | undefined {
  const owner = ownerOf(site.node);
  const yields = site.arms.map(({ statements }) => statements);
  if (!isFunction(owner) || !yields.every(alwaysYields) || yields.every(onlyThrows))
    return undefined;
  const catchAll = catchAllOf(site);
  const below = catchAll ? [] : statementsAfter(site.last);
  if (!catchAll && !(below.length > 0 ? alwaysYields(below) : endsFunction(site.last)))
    return undefined;
  const type = resultTypeOf(owner, file);
  return {
    first: site.node,
    last: below.at(-1) ?? site.last,
    yields,
    fallback: catchAll?.statements ?? (below.length > 0 ? below : undefined),
    allowsUndefined: !!type && admitsUndefined(type, file),
    resultType: owner.type ? hintFrom(declaredResult(owner)) : type && literalsOf(type, site, file),
    use: returnOf,
  };
}

function alwaysYields(statements: readonly ts.Statement[]): boolean {
  return alwaysExits(statements) && returnsIn(statements).every(({ expression }) => expression);
}

function declaredResult(owner: ts.FunctionLikeDeclaration): ts.TypeNode | undefined {
  const { type } = owner;
  if (!type || owner.asteriskToken) return undefined;
  if (!hasModifier(owner, SyntaxKind.AsyncKeyword)) return type;
  return ts.isTypeReferenceNode(type) ? type.typeArguments?.[0] : undefined;
}

/** An inferred result such as `'stop' | 'go'`, which a handler would widen to `string`. */
function literalsOf(type: ts.Type, site: MatchSite, file: FileContext): Code | undefined {
  const members = membersOf(type);
  if (!members.every(isUnit) || !members.some((member) => member.isLiteral())) return undefined;
  const names = inTextOrder(members, file).map((member) => nameOf(member, site, file).type);
  return names.every((name) => name !== undefined) ? join(' | ', names) : undefined;
}

function hintFrom(type: ts.TypeNode | undefined): Code | undefined {
  return type && !NEEDS_NO_HINT.includes(type.kind) ? slice(rangeOf(type)) : undefined;
}

function assigned(site: MatchSite, file: FileContext): Outcome | undefined {
  const { node, arms } = site;
  const assignments = arms.map((arm) => soleAssignment(arm, site));
  const targets = assignments.flatMap((each) => each?.target ?? []);
  const [target] = targets;
  if (!target || !ts.isIdentifier(target)) return undefined;
  if (!targets.every((each) => sameReference(each, target, file))) return undefined;
  if (!arms.every((arm, index) => assignments[index] || onlyThrows(arm.statements)))
    return undefined;

  const yields = arms.map((arm, index) => assignments[index]?.value ?? arm.statements);
  const above = letAbove(target, node, file);
  const isLate =
    above && !above.declaration.initializer && canDeclareLate(above, targets, node, file);
  // Without an annotation, the variable's literal types would depend on how it is declared.
  const variable = isLate && above.declaration.type ? above : undefined;
  const declaration = file.checker.getSymbolAtLocation(target)?.valueDeclaration;
  const isAnnotated =
    declaration && ts.isVariableDeclaration(declaration) && ownerOf(declaration) === ownerOf(node);
  return {
    first: variable?.statement ?? node,
    last: site.last,
    yields,
    fallback: yields[arms.findIndex(({ isCatchAll }) => isCatchAll)],
    kept: variable ? undefined : target,
    allowsUndefined: admitsUndefined(typeOf(target, file), file),
    resultType: hintFrom(isAnnotated ? declaration.type : undefined),
    use: (match) =>
      variable ? redeclare(variable, match, node, file) : statement(target.text, ' = ', match),
  };
}

function soleAssignment(arm: Arm, { node, arms }: MatchSite): ReturnType<typeof assignmentOf> {
  const [first, second, ...others] = arm.statements;
  const endsThere = second
    ? ts.isSwitchStatement(node) && ts.isBreakStatement(second) && !second.label
    : ts.isIfStatement(node) || arm === arms.at(-1);
  return endsThere && others.length === 0 ? assignmentOf(first) : undefined;
}
