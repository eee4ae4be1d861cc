import { ts } from 'ts-morph';
import type { Range } from '../../edit/hunks';
import { groupBy } from '../project/memo';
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

/** What is wrong with a file after these edits that was not wrong before them. */
export function faultsOf(
  before: Version,
  after: Version,
  landed: ReadonlyMap<PrintedEdit, Range>,
): Fault[] {
  const placeOf = (edit: PrintedEdit): Range => landed.get(edit) ?? edit;
  const edits = [...landed.keys()];
  const byUnit = groupBy(edits, (edit) => unitAround(after.source, placeOf(edit)));
  const oldUnits = (): ts.Node[] => edits.map((edit) => unitAround(before.source, edit));

  const faults = newErrors(before, after, [...byUnit.keys()], oldUnits).map((error): Fault => {
    const at = error.start ?? 0;
    const distance = (edit: PrintedEdit): number => {
      const { start, end } = placeOf(edit);
      // Lost narrowing shows after its cause.
      return at < start ? after.source.end + start - at : Math.max(0, at - end + 1);
    };
    const inUnit = [...byUnit]
      .filter(([unit]) => unit.pos <= at && at < unit.end)
      .flatMap(([, own]) => own);
    const nearby = (inUnit.length > 0 ? inUnit : edits).toSorted(
      (a, b) => distance(a) - distance(b),
    );
    const detail = `The rewrite was backed out because it added a type error: ${summaryOf(error)}`;
    return {
      reason: 'type-error',
      detail,
      suspects: distance(nearby[0]) === 0 ? [nearby[0]] : nearby,
    };
  });
  if (faults.length > 0) return faults;

  for (const [unit, own] of byUnit) {
    const old = surfaceOf(unitAround(before.source, own[0]), before.program.getTypeChecker());
    if (old.size === 0) continue;
    const now = surfaceOf(unit, after.program.getTypeChecker());
    const isMeant = (name: string): boolean =>
      own.some(({ retypes }) => name.replace(/^.*\.|\(\)$/g, '') === retypes);
    const changed = [...old].find(
      ([name, type]) => (now.get(name) ?? type) !== type && !isMeant(name),
    )?.[0];
    if (changed === undefined) continue;
    const detail = `The rewrite was backed out because it changed the inferred type of \`${changed.trim().replace(/ +\(/, '(').replace(/ +/g, '.')}\`.`;
    faults.push({ reason: 'type-changed', detail, suspects: own.toReversed() });
  }
  return faults;
}

/** The old errors are only worked out when there are errors to compare them with. */
export function newErrors(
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

/** What stops a file's declarations from being written, where the project writes them. */
export function newDeclarationErrors(before: Version, after: Version): readonly ts.Diagnostic[] {
  if (!after.program.getCompilerOptions().declaration) return [];
  const errorsOf = ({ program, source }: Version): readonly ts.Diagnostic[] =>
    program.getDeclarationDiagnostics(source);
  const errors = errorsOf(after);
  return errors.length > 0 && errors.length > errorsOf(before).length ? errors : [];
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
    source.text.includes('@ts-expect-error');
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
