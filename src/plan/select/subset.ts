import { skipMessage, type SkipReason } from '../../catalog/reasons';
import type { Change, FileUpdate, Plan, Site } from '../plan';
import type { Session } from '../session';
import { editsAmong, selfSufficient, withNeeds } from './steps';

export interface Objection {
  readonly reason: SkipReason;
  readonly detail: string;
}

/** The plan without these changes and those that need them, and with their sites skipped. */
export function holdBack(plan: Plan, refused: ReadonlyMap<Change, Objection>): Plan {
  const held = new Map(refused);
  for (const change of withNeeds(plan.changes)) {
    const missing = change.needs?.find((need) => held.has(need))?.sites[0];
    if (!missing || held.has(change)) continue;
    const what = missing.lift ? `the new signature of \`${missing.lift.name}\`` : 'a change';
    const detail = `It builds on ${what} at ${missing.file}:${missing.line}, which was left out.`;
    held.set(change, { reason: 'step-left-out', detail });
  }

  const skipped = new Map<Site, Site>();
  for (const [change, { reason, detail }] of held) {
    for (const site of change.sites) {
      const { file, line, column, transform } = site;
      const message = skipMessage(reason, transform, detail);
      skipped.set(site, { file, line, column, transform, status: 'skipped', reason, message });
    }
  }
  return {
    ...plan,
    sites: plan.sites.map((site) => skipped.get(site) ?? site),
    changes: plan.changes.filter((change) => !held.has(change)),
  };
}

/** Holds back what would edit a file that has an objection. */
export function withinFiles(
  plan: Plan,
  objectionTo: (file: string) => Objection | undefined,
): Plan {
  const included = new Set(plan.changes);
  const held = new Map<Change, Objection>();
  for (const change of plan.changes) {
    const [objection] = editsAmong(included, change).flatMap(({ file }) => objectionTo(file) ?? []);
    if (objection) held.set(change, objection);
  }
  // A caller that now keeps its signature has to unwrap, which is an edit to its file too.
  return held.size === 0 ? plan : withinFiles(holdBack(plan, held), objectionTo);
}

/** Bisects from the bottom of each flow up, and never tries a change without what it needs. */
export function blameSteps(
  changes: readonly Change[],
  check: (changes: readonly Change[]) => Promise<Objection | undefined>,
): Promise<Map<Change, Objection>> {
  let passed: readonly Change[] = [];
  return blame(withNeeds(changes), async (group) => {
    const tried = selfSufficient(group);
    // What has passed is in every later group, so the same size means the same changes.
    const objection = tried.length === passed.length ? undefined : await check(tried);
    if (!objection) passed = tried;
    return objection;
  });
}

/**
 * Bisects changes that are known to fail together. Each group is tried on top of all that was kept
 * before it, so what is left has passed as a whole, even where two changes only fail as a pair.
 */
export async function blame<T>(
  changes: readonly T[],
  check: (changes: readonly T[]) => Promise<Objection | undefined>,
): Promise<Map<T, Objection>> {
  const blamed = new Map<T, Objection>();
  let kept: readonly T[] = [];

  async function visit(group: readonly T[], mustFail: boolean): Promise<void> {
    // A single change is always tried: one flaky failure must not be enough to blame it.
    if (!mustFail || group.length === 1) {
      const objection = await check([...kept, ...group]);
      if (!objection) kept = [...kept, ...group];
      else if (group.length === 1) blamed.set(group[0], objection);
      if (!objection || group.length === 1) return;
    }
    const middle = Math.ceil(group.length / 2);
    const blamedBefore = blamed.size;
    await visit(group.slice(0, middle), false);
    await visit(group.slice(middle), blamed.size === blamedBefore);
  }

  if (changes.length > 0) await visit(changes, true);
  return blamed;
}

export async function typeErrorIn(
  session: Session,
  updates: readonly FileUpdate[],
): Promise<Objection | undefined> {
  const [error] = updates.length > 0 ? await session.newErrors(updates) : [];
  if (!error) return undefined;
  const detail = `It does not compile without a change that was left out: ${error.message}`;
  return { reason: 'type-error', detail };
}

/** A plan is verified whole, so a part of one is verified again. */
export async function keepCompiling(session: Session, plan: Plan): Promise<Plan> {
  const check = async (changes: readonly Change[]): Promise<Objection | undefined> =>
    typeErrorIn(session, await session.render(plan, changes));
  return (await check(plan.changes)) ? holdBack(plan, await blameSteps(plan.changes, check)) : plan;
}
