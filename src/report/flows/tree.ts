import type { Location } from '../../plan/plan';
import { count } from '../words';
import type { Flow, LiftedFunction, Use } from './flows';

/** A function or a call in a flow's tree. Its branches are the calls that get its value. */
export interface Branch {
  /** The function's new signature if it is shown here, and otherwise the call. */
  readonly at: Location;
  /** Undefined at a root, where the value arises. */
  readonly use?: Use;
  /** Set where the tree first meets a function with a new signature. */
  readonly lifted?: LiftedFunction;
  readonly branches: readonly Branch[];
}

const MOST_NAMES_IN_TITLE = 3;

/** From where errors and absence arise, up to where they are handled or unwrapped. */
export function treesOf({ functions }: Flow): Branch[] {
  const seen = new Set<LiftedFunction>();
  const grow = (lifted: LiftedFunction, use?: Use): Branch => {
    seen.add(lifted);
    const branches = lifted.uses.map((next) =>
      next.into && !seen.has(next.into) ? grow(next.into, next) : leaf(next),
    );
    return { at: lifted.site, use, lifted, branches };
  };
  // Functions that only call each other have no source, so any of them serves as a root.
  return [...sourcesOf(functions), ...functions].flatMap((f) => (seen.has(f) ? [] : grow(f)));
}

/** The function and its direct callers only. */
export function shallowTree(lifted: LiftedFunction): Branch {
  return { at: lifted.site, lifted, branches: lifted.uses.map(leaf) };
}

function leaf(use: Use): Branch {
  return { at: use.at, use, branches: [] };
}

function sourcesOf(functions: readonly LiftedFunction[]): LiftedFunction[] {
  const fed = new Set(functions.flatMap((f) => f.uses.map(({ into }) => into !== f && into)));
  return functions.filter((f) => !fed.has(f));
}

/** Names are in backticks. */
export function titleOf({ functions, errors }: Flow): string {
  const listed = (names: readonly string[], most: number): string => {
    const shown = names.slice(0, most).map((name) => `\`${name}\``);
    return shown.join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
  };
  const [first = functions[0], ...others] = sourcesOf(functions);
  const sources = [first, ...others].map(({ lift }) => lift.name);
  // One class may travel through many flows, so its source tells them apart.
  return errors.length > 0
    ? `${listed(errors, MOST_NAMES_IN_TITLE)} from ${listed(sources, 1)}`
    : `Absence from ${listed(sources, MOST_NAMES_IN_TITLE)}`;
}

/** Such as "3 signatures, unwrapped at 1 call". */
export function extentOf({ functions }: Flow): string {
  const uses = functions.flatMap((lifted) => lifted.uses);
  const total = (verb: string, kind: Use['kind']): string[] => {
    const calls = uses.reduce((sum, use) => sum + (use.kind === kind ? use.calls : 0), 0);
    return calls > 0 ? [`${verb} at ${count(calls, 'call')}`] : [];
  };
  return [
    count(functions.length, 'signature'),
    ...total('handled', 'handles'),
    ...total('unwrapped', 'unwraps'),
  ].join(', ');
}

export const VERBS: Readonly<Record<Use['kind'], string>> = {
  'hands-on': 'handed on by',
  handles: 'handled by',
  unwraps: 'unwrapped by',
};

export function nameOf({ use, lifted }: Branch): string {
  return (use ? use.caller : lifted?.lift.name) ?? 'top-level code';
}

/** What else there is to say about a branch, such as why the value goes no further. */
export function remarkOn({ use, lifted }: Branch): string {
  const tests = lifted?.lift.calls.filter(({ isTest }) => isTest).length ?? 0;
  return [
    use && use.calls > 1 && `${use.calls} calls.`,
    use?.kind === 'unwraps' && (use.why ?? use.blocker?.message),
    tests > 0 && `Also called ${tests === 1 ? 'once' : `${tests} times`} in tests.`,
  ]
    .filter(Boolean)
    .join(' ');
}
