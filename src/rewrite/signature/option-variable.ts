import { ts } from 'ts-morph';
import { isBuiltIn, isStable, soleVariable, usesOf, type Variable } from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import { capitalised, claimVariableName } from '../../analysis/names';
import { contains, rangeOf, statementsAfter, withParentheses } from '../../analysis/tree';
import { isNullable, typeOf } from '../../analysis/types';
import { type Code, newLine, slice } from '../../code/code';
import { onOption, pipeline, type Step } from '../../code/operations';
import { statement } from '../../code/syntax';
import { renamed } from '../bodies';
import { statementRange } from '../edits';
import { hasTypeOfValue } from '../option/chain';
import { isLoose } from './null-tests';
import { type DirectUse, directUseOf, type Maybe } from './option-uses';
import type { Patch } from './patches';

/** The variable that a value starts out in, and never leaves. */
export function variableHolding(value: ts.Expression, file: FileContext): Variable | undefined {
  const { parent } = withParentheses(value);
  const variable =
    ts.isVariableDeclaration(parent) && ts.isStatement(parent.parent.parent)
      ? soleVariable(parent.parent.parent)
      : undefined;
  return variable && isStable(variable.name, file) ? variable : undefined;
}

function isNarrowed(use: ts.Identifier, file: FileContext): boolean {
  const type = typeOf(use, file);
  return !isNullable(type, file) && !(type.flags & (ts.TypeFlags.Never | ts.TypeFlags.Any));
}

/** Whether all that is done with a value is the same for null as for undefined. */
export function isOnlyUsedLoosely(value: ts.Expression, file: FileContext): boolean {
  const variable = variableHolding(value, file);
  if (!variable) return ts.isExpressionStatement(value.parent) || isLoose(value, file);
  return usesOf(variable.name, file).every((use) => isNarrowed(use, file) || isLoose(use, file));
}

/** The variable holds the Option instead, and its tests narrow that. */
export function variableUseOf(maybe: Maybe, file: FileContext): Patch[] | undefined {
  const variable = variableHolding(maybe.node, file);
  if (!variable || !hasTypeOfValue(variable, file)) return undefined;
  const uses = usesOf(variable.name, file);
  const isValue = ({ parent }: ts.Node): boolean =>
    !ts.isTypeQueryNode(parent) &&
    !ts.isQualifiedName(parent) &&
    !ts.isExportSpecifier(parent) &&
    !ts.isJsxOpeningLikeElement(parent) &&
    !ts.isJsxClosingElement(parent);
  if (!uses.every(isValue)) return undefined;

  const narrowed = uses.filter((use) => isNarrowed(use, file));
  const open = uses.filter((use) => !narrowed.includes(use));
  const name = claimVariableName(
    [`maybe${capitalised(variable.name.text)}`],
    variable.statement,
    file,
  );
  const directUses = (isTruthy: boolean): (DirectUse | undefined)[] =>
    open.map((node) =>
      directUseOf(
        { ...maybe, node, isTruthy, source: () => ({ from: 'option', value: name }) },
        file,
      ),
    );

  // A test of truth narrows only if the falsy values are gone from the start.
  const plain = directUses(false);
  const filters = plain.some((use) => use?.kind === 'test' && use.filters);
  if (filters && !plain.every((use) => use?.filters && use.kind !== 'chain')) return undefined;
  const direct = filters ? directUses(true) : plain;
  const others = open.filter((_, index) => !direct[index]);
  const hidesNarrowing =
    direct.some((use) => use?.kind === 'chain') ||
    others.some(({ parent }) => ts.isBinaryExpression(parent));
  const isTested = direct.some((use) => use?.kind === 'test');
  if (others.length * 2 > open.length || open.length === 0) return undefined;
  if (narrowed.length > 0 && (hidesNarrowing || !isTested)) return undefined;

  const { source } = file;
  const read = (use: ts.Identifier, step: Step): Patch => {
    const code = onOption(name, step);
    const {
      start,
      end,
      code: whole,
    } = step.op === 'value' || !ts.isNonNullExpression(use.parent)
      ? renamed(use, code)
      : { ...rangeOf(use), code };
    return { source, range: { start, end }, build: () => whole };
  };
  const steps: Step[] = filters
    ? [{ op: 'truthy', shadowed: !isBuiltIn('Boolean', maybe.node, file) }]
    : [];
  const declaration: Patch = {
    source,
    range: statementRange(variable.statement),
    build: (inner) => statement('const ', name, ' = ', pipeline(maybe.source(inner), ...steps)),
    replacesStatements: true,
  };
  const guard = guardOf(variable, open, narrowed);
  return [
    declaration,
    ...(guard
      ? [
          redeclaredAfter(
            guard,
            statement('const ', variable.name.text, ' = ', onOption(name, { op: 'value' })),
          ),
        ]
      : []),
    ...direct.flatMap((use) => use?.patch ?? []),
    ...others.map((use) => read(use, { op: maybe.empty === 'null' ? 'toNull' : 'toUndefined' })),
    ...(guard ? [] : narrowed.map((use) => read(use, { op: 'value' }))),
  ];
}

/** The `if` after which the value is always there, and before which it is never read. */
function guardOf(
  variable: Variable,
  open: readonly ts.Node[],
  narrowed: readonly ts.Node[],
): ts.Statement | undefined {
  const rest = statementsAfter(variable.statement);
  const guard = rest.findLast((each) => open.some((use) => contains(each, use)));
  if (!guard || !ts.isIfStatement(guard) || guard.elseStatement || narrowed.length === 0)
    return undefined;
  const isLater = (use: ts.Node): boolean =>
    rest.some(
      (each) => each.pos >= guard.end && contains(each, use) && !ts.isFunctionDeclaration(each),
    );
  return narrowed.every(isLater) ? guard : undefined;
}

function redeclaredAfter(guard: ts.Statement, declaration: Code): Patch {
  const source = guard.getSourceFile();
  // Other variables that this guard tests come first, as they were declared first.
  const after = statementsAfter(guard);
  const next = after.findIndex((each) => !/^const \w+ = maybe\w+\.\w+;?$/.test(each.getText()));
  const own = statementRange(guard, after[(next < 0 ? after.length : next) - 1] ?? guard);
  const range = {
    ...own,
    end: ts.getTrailingCommentRanges(source.text, own.end)?.at(-1)?.end ?? own.end,
  };
  return {
    source,
    range,
    build: (inner) => [slice(range, inner), newLine, declaration],
    replacesStatements: true,
  };
}
