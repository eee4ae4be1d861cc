import { skipMessage, type SkipReason } from '../../catalog/reasons';
import type { Change, FileUpdate, Plan, Site } from '../plan';
import type { Session } from '../session';

export interface Objection {
  readonly reason: SkipReason;
  readonly detail: string;
}

/** The plan without these changes, and with their sites skipped. */
export function holdBack(plan: Plan, held: ReadonlyMap<Change, Objection>): Plan {
  const skipped = new Map<Site, Site>();
  for (const [change, { reason, detail }] of held) {
    for (const site of change.sites) {
      const message = skipMessage(reason, site.transform, detail);
      skipped.set(site, { ...site, status: 'skipped', reason, message });
    }
  }
  return {
    ...plan,
    sites: plan.sites.map((site) => skipped.get(site) ?? site),
    changes: plan.changes.filter((change) => !held.has(change)),
  };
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
  return (await check(plan.changes)) ? holdBack(plan, await blame(plan.changes, check)) : plan;
}
