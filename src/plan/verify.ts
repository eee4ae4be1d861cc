import { ts } from 'ts-morph';
import { contains } from '../analysis/tree';
import type { Range } from '../edit/hunks';
import { groupBy } from '../code/memo';
import type { Draft } from './draft';
import type { PrintedEdit } from './printed';
import { orderless, surfaceOf, unitAround } from './units';

/** One file of one program. */
export interface Version {
  readonly program: ts.Program;
  readonly source: ts.SourceFile;
  readonly draft: Draft;
}

export interface Fault {
  readonly reason: 'type-error' | 'type-changed';
  readonly detail: string;
  /** The edits that may be to blame, likeliest first. */
  readonly suspects: readonly PrintedEdit[];
}

/** The compiler's own way to check only some declarations of a file, which its editor support uses. */
type PartialCheck = (
  source: ts.SourceFile,
  token: undefined,
  nodes?: readonly ts.Node[],
) => readonly ts.Diagnostic[];

interface Problem extends Omit<Fault, 'suspects'> {
  /** Where the error is, from the start of its unit. */
  readonly offset?: number;
}

/** What was found in each text of each unit, so that none is checked twice. */
export type Verdicts = Map<string, readonly Problem[]>;

/** What is wrong with a file after these edits that was not wrong before them. */
export function faultsOf(
  before: Version,
  after: Version,
  landed: ReadonlyMap<PrintedEdit, Range>,
  verdicts: Verdicts = new Map(),
): Fault[] {
  const placeOf = (edit: PrintedEdit): Range => landed.get(edit) ?? edit;
  const byUnit = editsByUnit(after, landed);
  const keyOf = (unit: ts.Node): string =>
    `${after.source.fileName} ${after.draft.nearestOrigin(unit.getStart())} ${unit.getText()}`;
  const unchecked = [...byUnit].filter(([unit]) => !verdicts.has(keyOf(unit)));
  const units = unchecked.map(([unit]) => unit);
  const oldUnits = (): ts.Node[] =>
    unchecked.flatMap(([, own]) => own.map((edit) => unitAround(before.source, edit)));
  // Units nest: a class is one for its constructor, and each of its methods is another.
  const smallestFirst = [...byUnit.keys()].sort((a, b) => a.end - a.pos - (b.end - b.pos));
  const errors = groupBy(
    units.length > 0 ? newErrors(before, after, units, oldUnits) : [],
    ({ start = 0 }) => smallestFirst.find(({ pos, end }) => pos <= start && start < end),
  );
  const faultOf = (
    { offset, ...problem }: Problem,
    unit: ts.Node,
    edits: PrintedEdit[],
  ): Fault => ({
    ...problem,
    suspects:
      offset === undefined
        ? edits.toReversed()
        : suspectsAt(unit.getStart() + offset, edits, placeOf),
  });

  // An error outside the edited code may come from any of it.
  const strays = (errors.get(undefined) ?? []).map((error) =>
    faultOf(problemOf(error, after.source), after.source, [...landed.keys()]),
  );
  const faults = [...byUnit].flatMap(([unit, own]) => {
    const problems =
      errors.get(unit)?.map((error) => problemOf(error, unit)) ??
      verdicts.get(keyOf(unit)) ??
      surfaceChanges(before, after, unit, own);
    const holdsOthers = [...errors.keys()].some(
      (other) => other !== unit && (!other || contains(unit, other)),
    );
    if (!holdsOthers) verdicts.set(keyOf(unit), problems);
    return problems.map((problem) => faultOf(problem, unit, own));
  });
  return [...faults, ...strays];
}

/** The quick part of `faultsOf`: whether the file parses, and shows the same types to other code. */
export function keepsItsShape(
  before: Version,
  after: Version,
  landed: ReadonlyMap<PrintedEdit, Range>,
): boolean {
  if (after.program.getSyntacticDiagnostics(after.source).length > 0) return false;
  return [...editsByUnit(after, landed)].every(
    ([unit, own]) => surfaceChanges(before, after, unit, own).length === 0,
  );
}

function editsByUnit(
  { source }: Version,
  landed: ReadonlyMap<PrintedEdit, Range>,
): Map<ts.Node, PrintedEdit[]> {
  return groupBy(landed.keys(), (edit) => unitAround(source, landed.get(edit) ?? edit));
}

function problemOf(error: ts.Diagnostic, unit: ts.Node): Problem {
  const detail = `The rewrite was backed out because it added a type error: ${summaryOf(error)}`;
  return { reason: 'type-error', detail, offset: (error.start ?? 0) - unit.getStart() };
}

/** The edit that holds an error, or else all of them, nearest first. */
function suspectsAt(
  at: number,
  edits: readonly PrintedEdit[],
  placeOf: (edit: PrintedEdit) => Range,
): PrintedEdit[] {
  // Lost narrowing shows after its cause, so edits above the error come before those below it.
  const above = edits.filter((edit) => placeOf(edit).start <= at).sort((a, b) => b.start - a.start);
  if (above.length > 0 && at < placeOf(above[0]).end) return [above[0]];
  return [...above, ...edits.filter((edit) => placeOf(edit).start > at)];
}

function surfaceChanges(
  before: Version,
  after: Version,
  unit: ts.Node,
  edits: readonly PrintedEdit[],
): Problem[] {
  const old = surfaceOf(unitAround(before.source, edits[0]), before.program.getTypeChecker());
  if (old.size === 0) return [];
  const now = surfaceOf(unit, after.program.getTypeChecker());
  const isMeant = (name: string): boolean =>
    edits.some(({ retypes }) => name.replace(/^.* |\(\)$/g, '') === retypes);
  const changed = [...old].find(
    ([name, type]) => (now.get(name) ?? type) !== type && !isMeant(name),
  )?.[0];
  if (changed === undefined) return [];
  const name = changed.trim().replace(/ +\(/, '(').replace(/ +/g, '.');
  return [
    {
      reason: 'type-changed',
      detail: `The rewrite was backed out because it changed the inferred type of \`${name}\`.`,
    },
  ];
}

/** The old errors are only worked out when there are errors to compare them with. */
function newErrors(
  before: Version | undefined,
  after: Version,
  units: readonly ts.Node[] = [after.source],
  oldUnits?: () => readonly ts.Node[],
): ts.Diagnostic[] {
  const errors = errorsIn(after, units);
  if (errors.length === 0 || !before) return errors;
  const keyOf = ({ draft }: Version, error: ts.Diagnostic): string =>
    `${draft.originOf(error.start ?? 0)} ${error.code} ${orderless(summaryOf(error))}`;
  const scope = oldUnits && !units.includes(after.source) ? oldUnits() : [before.source];
  const known = groupBy(errorsIn(before, scope), (error) => keyOf(before, error));
  return errors.filter((error) => !known.get(keyOf(after, error))?.pop());
}

/** New errors anywhere in a file, and in its declarations. */
export function newFileErrors(before: Version, after: Version): ts.Diagnostic[] {
  return [...newErrors(before, after), ...newDeclarationErrors(before, after)];
}

/** Whether a file has no errors at all, which takes no old version to tell. */
export function isClean(version: Version): boolean {
  return errorsIn(version).length === 0 && declarationErrorsIn(version).length === 0;
}

function newDeclarationErrors(before: Version, after: Version): readonly ts.Diagnostic[] {
  const errors = declarationErrorsIn(after);
  return errors.length > 0 && errors.length > declarationErrorsIn(before).length ? errors : [];
}

/** What stops a file's declarations from being written, where the project writes them. */
function declarationErrorsIn({ program, source }: Version): readonly ts.Diagnostic[] {
  return program.getCompilerOptions().declaration ? program.getDeclarationDiagnostics(source) : [];
}

export function errorsIn(
  { program, source }: Omit<Version, 'draft'>,
  units: readonly ts.Node[] = [source],
): ts.Diagnostic[] {
  const syntax = program.getSyntacticDiagnostics(source);
  if (syntax.length > 0) return [...syntax];
  // A partial check does not notice what has become unused.
  const { noUnusedLocals, noUnusedParameters } = program.getCompilerOptions();
  const isWhole =
    noUnusedLocals ||
    noUnusedParameters ||
    units.includes(source) ||
    units.some((unit) => unit.getFullText().includes('@ts-expect-error'));
  const check: PartialCheck = program.getSemanticDiagnostics;
  const found = check(source, undefined, isWhole ? undefined : [...new Set(units)]);
  const isInScope = ({ start = 0 }: ts.Diagnostic): boolean =>
    isWhole || units.some(({ pos, end }) => pos <= start && start < end);
  return found.filter(
    (error) => error.category === ts.DiagnosticCategory.Error && isInScope(error),
  );
}

export function summaryOf({ messageText }: ts.Diagnostic): string {
  return typeof messageText === 'string' ? messageText : messageText.messageText;
}
