import { groupBy } from '../../code/memo';
import type {
  Change,
  Lift,
  LiftedCall,
  Location,
  Plan,
  RewrittenSite,
  SkippedSite,
} from '../../plan/plan';
import { linked } from '../../plan/select/linked';
import { isSignatureSite, lineKey } from './progress';

/** Functions whose new signatures pass values to each other. */
export interface Flow {
  readonly functions: readonly LiftedFunction[];
  readonly errors: readonly string[];
}

export interface LiftedFunction {
  readonly site: RewrittenSite;
  readonly lift: Lift;
  readonly change: Change;
  /** Outside tests. */
  readonly uses: Use[];
}

/** The calls in one function that do the same with the value. */
export interface Use {
  readonly kind: LiftedCall['use'];
  readonly at: Location;
  readonly calls: number;
  /** Undefined outside any named function. */
  readonly caller: string | undefined;
  /** The caller, if the value travels on in its new signature. */
  readonly into?: LiftedFunction;
  readonly why?: string;
  /** The caller's own site, if it unwraps because that was skipped. */
  readonly blocker?: SkippedSite;
}

const NOT_YET = 'Its own signature is left for a later step.';

/** The largest first. */
export function flowsOf(plan: Pick<Plan, 'sites' | 'changes'>): Flow[] {
  const functions = plan.changes.flatMap(functionsIn);
  const byFile = groupBy(functions, ({ site }) => site.file);
  const skipped = plan.sites.filter((site) => site.status === 'skipped').filter(isSignatureSite);
  const blockers = groupBy(skipped, lineKey);
  const included = new Set(plan.changes);

  for (const callee of functions) {
    const { change, lift, site } = callee;
    const waiting = change.interim?.filter(({ until }) => !included.has(until)) ?? [];
    const leftOut = waiting.flatMap(({ until }) => functionsIn(until));
    const dependants = change.interim?.map(({ until }) => until) ?? [];
    const near = functions.filter((f) => f.change === change || dependants.includes(f.change));

    const outsideTests = lift.calls.filter(({ isTest }) => !isTest);
    const alike = groupBy(outsideTests, (call) => `${call.use} ${lineKey(call.caller ?? call)}`);
    for (const [call, ...others] of alike.values()) {
      const { caller, use: kind, why } = call;
      const use = {
        kind,
        why,
        at: call,
        calls: others.length + 1,
        caller: caller?.name ?? call.within,
      };
      if (!caller) callee.uses.push(use);
      else if (kind === 'unwraps') {
        const own = blockers.get(lineKey(caller));
        callee.uses.push({ ...use, blocker: own?.find((s) => s.transform === site.transform) });
      } else if (memberNamed(caller, leftOut)) {
        callee.uses.push({ ...use, kind: 'unwraps', why: NOT_YET });
      } else {
        const lifted = declaredAt(caller, byFile.get(caller.file)) ?? memberNamed(caller, near);
        const travels = kind === 'hands-on' || lifted?.change.needs?.includes(change);
        callee.uses.push({ ...use, into: travels ? lifted : undefined });
      }
    }
  }

  return linked(functions, ({ uses }) => uses.flatMap(({ into }) => into ?? []))
    .map((functions) => ({
      functions,
      errors: [...new Set(functions.flatMap(({ lift }) => lift.errors))],
    }))
    .sort((a, b) => b.functions.length - a.functions.length);
}

/** A function that gets both an Option and a Result may have a site for each. */
function functionsIn(change: Change): LiftedFunction[] {
  const all = change.sites.flatMap((site) =>
    site.lift ? [{ site, lift: site.lift, change, uses: [] }] : [],
  );
  return [...new Map(all.map((f) => [`${lineKey(f.site)} ${f.lift.name}`, f])).values()];
}

type Caller = NonNullable<LiftedCall['caller']>;

function declaredAt(
  { line, name }: Caller,
  inFile: readonly LiftedFunction[] = [],
): LiftedFunction | undefined {
  return inFile.find((f) => f.site.line === line) ?? inFile.find((f) => f.lift.name === name);
}

/** The site of an implementation may be at its interface, under that one's name. */
function memberNamed(
  { name }: Caller,
  among: readonly LiftedFunction[],
): LiftedFunction | undefined {
  const member = (full: string): string => full.slice(full.lastIndexOf('.') + 1);
  return among.find(({ lift }) => member(lift.name) === member(name));
}
