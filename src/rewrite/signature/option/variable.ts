import { ts } from 'ts-morph';
import { identifiersNamed, isWritten, usesOf, type Variable } from '../../../analysis/bindings';
import type { FileContext } from '../../../analysis/context';
import { isCalled } from '../../../analysis/references';
import { contains, ownerOf, rangeOf, statementsAfter, withWrappers } from '../../../analysis/tree';
import { type Code, newLine, slice } from '../../../code/code';
import { onOption, type Step } from '../../../code/operations';
import { statement } from '../../../code/syntax';
import { expressionBody } from '../../bodies';
import { statementRange } from '../../edits';
import { givenBy } from '../../gives';
import { hasTypeOfValue } from '../../option/chain';
import { type Inner, unwrapOf } from '../calls';
import { canChain } from '../movable';
import type { Names } from '../names';
import { callPatch, type Patch, patch } from '../patches';
import { canReadInPlace, isReadOften, isValueUse, readPatch } from '../reads';
import type { OptionUse } from './callers';
import { type Holder, isNarrowed } from './holder';
import { memberTestOf } from './member-test';
import { type DirectUse, directUseOf, type Maybe, type Surroundings, truthyStep } from './uses';

/** The variable holds the Option instead, and its tests narrow that. */
export function variableUseOf(
  maybe: Maybe,
  { name, variable }: Holder,
  around: Surroundings,
  names: Names,
): OptionUse | undefined {
  const { file } = around;
  const uses = usesOf(name, file).filter((use) => !isWritten(use));
  if ((variable && !hasTypeOfValue(variable, file)) || !uses.every(isValueUse)) return undefined;
  const narrowed = uses.filter((use) => isNarrowed(use, file));
  const open = uses.filter((use) => !narrowed.includes(use));
  const isInPlace = canReadInPlace(name, narrowed, file);
  const guard =
    variable && (!isInPlace || isReadOften(narrowed))
      ? guardOf(variable, open, narrowed)
      : undefined;
  if (open.length === 0 || (!guard && !isInPlace)) return undefined;

  let held = name.text;
  const directUses = (isTruthy: boolean): (DirectUse | undefined)[] =>
    open.map((node) => {
      const keepsOther = maybe.keepsOther && !isTruthy;
      const option = (): string => held;
      return (
        (keepsOther ? undefined : memberTestOf(node, option, file)) ??
        directUseOf({ ...maybe, node, isTruthy, keepsOther, option }, around)
      );
    });
  // A test of truth narrows only if the falsy values are gone from the start.
  const plain = directUses(false);
  const filters = narrowed.length > 0 && plain.some((use) => use?.kind === 'test' && use.filters);
  if (filters && (!variable || !plain.every((use) => use?.filters && use.kind !== 'chain')))
    return undefined;
  const direct = filters ? directUses(true) : plain;
  const others = open.filter((_, index) => !direct[index]);
  if (others.length * 2 > open.length) return undefined;
  const hidesNarrowing = open.some(
    (use, index) =>
      (direct[index] ? direct[index].kind === 'chain' && mayBeTest(use) : mayNarrow(use, file)) &&
      narrowed.some(({ pos }) => pos > use.pos),
  );
  const isTested = direct.some((use) => use?.kind === 'test');
  if (narrowed.length > 0 && (hidesNarrowing || !isTested)) return undefined;

  if (guard && variable) held = names.claimOption(name.text, variable.statement);
  const value = onOption(held, { op: 'value' });
  const unwrapped = onOption(held, { op: unwrapOf(maybe.empty) });
  const returned = guard
    ? []
    : narrowed.filter((use) => {
        const absent = around.returns(use);
        return absent && (filters || !maybe.keepsOther || absent === maybe.empty);
      });
  const defaults = guard
    ? []
    : direct.flatMap((use) => (use && defaultAfter(use, narrowed, around)) ?? []);
  const isChosen = (node: ts.Node): boolean =>
    defaults.some(({ choice }) => contains(choice, node));
  const read = guard ? [] : narrowed.filter((use) => !returned.includes(use) && !isChosen(use));
  const tests = maybe.keepsOther
    ? []
    : direct.flatMap((use) => (use?.kind === 'test' ? use.node : []));
  const steps = filters ? [truthyStep(maybe.node, file)] : [];
  return {
    statements: guard ? [redeclaredAfter(guard, statement('const ', name.text, ' = ', value))] : [],
    uses: [
      ...(variable ? declared(variable, held, maybe, steps) : []),
      ...direct.flatMap((use) => (use && !isChosen(use.node) ? use.patch : [])),
      ...defaults.map(({ choice, step }) =>
        callPatch(choice, (inner) => onOption(held, step(inner))),
      ),
      ...others.map((use) =>
        ts.isNonNullExpression(use.parent)
          ? patch(use, () => unwrapped)
          : readPatch(use, unwrapped),
      ),
      ...read.map((use) => withoutQuestion(use, tests, value) ?? readPatch(use, value)),
      ...returned.map((use) => patch(use, () => held)),
    ],
    gives: [...returned, ...direct.flatMap((use) => (use?.kind === 'return' ? use.node : []))],
    absorbs: direct.flatMap((use) => use?.absorbs ?? []),
    keepsPromise: !variable,
  };
}

/** `user?.name` has nothing left to ask after a test in the same condition. */
function withoutQuestion(
  use: ts.Identifier,
  tests: readonly ts.Node[],
  value: Code,
): Patch | undefined {
  const { parent } = use;
  const dot = ts.isPropertyAccessExpression(parent) ? parent.questionDotToken : undefined;
  const follows = (at: ts.Node): boolean =>
    ts.isBinaryExpression(at) && tests.some((test) => at.left === test);
  if (dot?.getStart() !== use.end || !ts.findAncestor(use, follows)) return undefined;
  return { ...patch(use, () => value), range: { start: use.getStart(), end: use.end + 1 } };
}

/** An awaited value that is only passed on is unwrapped there, which needs no parentheses. */
export function lateUnwrapOf(
  maybe: Maybe,
  { name, variable }: Holder,
  file: FileContext,
): OptionUse | undefined {
  const [use, ...others] = usesOf(name, file);
  const isPassed = use && others.length === 0 && ts.isCallExpression(use.parent) && !isCalled(use);
  if (!variable || !isPassed || !ts.isAwaitExpression(maybe.node)) return undefined;
  if (!hasTypeOfValue(variable, file) || mayNarrow(use, file)) return undefined;
  const unwrapped = onOption(name.text, { op: unwrapOf(maybe.empty) });
  return { uses: [...declared(variable, name.text, maybe, []), readPatch(use, unwrapped)] };
}

/** `found ? found : other`, given its test. */
function defaultAfter(
  { kind, node, filters }: DirectUse,
  narrowed: readonly ts.Node[],
  { file, returns }: Surroundings,
): { choice: ts.ConditionalExpression; step: (inner: Inner) => Step } | undefined {
  const { parent: choice } = node;
  if (kind !== 'test' || filters || !ts.isConditionalExpression(choice)) return undefined;
  const arms = [choice.whenTrue, choice.whenFalse];
  const value = arms.find((arm) => narrowed.includes(arm));
  const other = arms.find((arm) => arm !== value);
  if (!value || !other || returns(value) || !canChain(other, file)) return undefined;
  if (identifiersNamed(value.getText(), other).length > 0) return undefined;
  const gives = givenBy([[value], [other]], file, { widens: true });
  return {
    choice,
    step: (inner) => ({ op: 'getOrElse', callback: { body: expressionBody(other, inner) }, gives }),
  };
}

/** The declaration, without a type and with `steps` on its Option. */
export function declared(
  { name, declaration }: Variable,
  held: string,
  { node, option }: Maybe,
  steps: readonly Step[],
): Patch[] {
  const source = name.getSourceFile();
  const range = { start: name.getStart(), end: (declaration.type ?? name).end };
  const own = patch(node, (inner) =>
    steps.length > 0 ? onOption(option(inner), ...steps) : option(inner),
  );
  return held === name.text && !declaration.type
    ? [own]
    : [{ source, range, build: () => held }, own];
}

/** Whether the compiler may learn from this use that the value is there. */
function mayNarrow(use: ts.Identifier, file: FileContext): boolean {
  const { parent } = withWrappers(use);
  if (!ts.isCallExpression(parent)) return ts.isBinaryExpression(parent) || mayBeTest(use);
  const type = file.checker.getResolvedSignature(parent)?.declaration?.type;
  return !!type && ts.isTypePredicateNode(type);
}

function mayBeTest(use: ts.Node): boolean {
  return !!ts.findAncestor(use, (at) => {
    const { parent } = at;
    if (ts.isStatement(at) || at === ownerOf(use)) return 'quit';
    if (ts.isConditionalExpression(parent)) return parent.condition === at;
    if (ts.isBinaryExpression(parent)) return parent.operatorToken.getText() !== '??';
    return ts.isIfStatement(parent) || ts.isSwitchStatement(parent) || ts.isWhileStatement(parent);
  });
}

/** The `if` after which the value is always there, and before which it is never read. */
function guardOf(
  variable: Variable,
  open: readonly ts.Node[],
  narrowed: readonly ts.Node[],
): ts.Statement | undefined {
  const rest = statementsAfter(variable.statement);
  const guard = rest.findLast((each) => open.some((use) => contains(each, use)));
  if (!guard || !ts.isIfStatement(guard) || guard.elseStatement) return undefined;
  const isLater = (use: ts.Node): boolean =>
    rest.some(
      (each) => each.pos >= guard.end && contains(each, use) && !ts.isFunctionDeclaration(each),
    );
  return narrowed.length > 0 && narrowed.every(isLater) ? guard : undefined;
}

export function redeclaredAfter(guard: ts.Statement, declaration: Code): Patch {
  const source = guard.getSourceFile();
  const own = statementRange(guard);
  const end = ts.getTrailingCommentRanges(source.text, own.end)?.at(-1)?.end ?? own.end;
  const range = { ...rangeOf(guard), end };
  return {
    source,
    range,
    build: (inner) => [slice(range, inner), newLine, declaration],
    replacesStatements: true,
  };
}
