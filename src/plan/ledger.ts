import { type SkipReason, skipMessage } from '../catalog/reasons';
import type { Location, RewrittenSite, SkippedSite } from './plan';
import { remember } from '../code/memo';
import type { Skip } from '../rewrite/site';
import type { PrintedEdit } from './printed';

/** A site, known by where it was in the original file, so that it is the same in every pass. */
export interface SiteId extends Location {
  readonly path: string;
  readonly origin: number;
  readonly transform: SkippedSite['transform'];
  readonly variant?: string;
}

/** A rewrite that waits for verification. */
export interface Proposal {
  readonly id: SiteId;
  readonly site: RewrittenSite;
  readonly edits: readonly PrintedEdit[];
  /** The code around the site. A rewrite that failed may work once this has changed. */
  readonly around: string;
  /** Files that name a type that it changes. */
  readonly watches?: readonly string[];
  /** Files whose importers may see that type. None for a function that only its own file calls. */
  readonly shows?: readonly string[];
}

/** A site that stays, with the text that it had when that was decided. */
export interface Skipped {
  readonly id: SiteId;
  readonly why: Skip;
  readonly text: string;
}

const LASTING: readonly SkipReason[] = ['recursive', 'serialised'];

interface Refusal {
  readonly id: SiteId;
  readonly reason: SkipReason;
  readonly detail?: string;
  readonly around: string;
  isOutdated: boolean;
}

export const keyOf = ({ path, origin, transform, variant = '' }: SiteId): string =>
  `${transform} ${variant} ${origin} ${path}`;

export function skippedSite(id: SiteId, reason: SkipReason, detail?: string): SkippedSite {
  const { file, line, column, transform } = id;
  const message = skipMessage(reason, transform, detail);
  return { file, line, column, transform, status: 'skipped', reason, message };
}

/** What the passes over a project have decided so far, apart from the edits themselves. */
export class Ledger {
  private readonly skips = new Map<string, Map<number, Skipped>>();
  private readonly refusals = new Map<string, Refusal>();
  private readonly retried = new Set<string>();

  skipped(): SkippedSite[] {
    return [...this.skips.values()].flatMap((own) =>
      [...own.values()].map(({ id, why }) => skippedSite(id, why.reason, why.detail)),
    );
  }

  skip(skipped: Skipped): void {
    remember(this.skips, skipped.id.path, () => new Map()).set(skipped.id.origin, skipped);
  }

  /** What a search of the whole program has found. No rewrite around the site can undo that. */
  lastingSkipOf(id: SiteId, text: string): Skip | undefined {
    const known = this.skips.get(id.path)?.get(id.origin);
    const isSame = known?.text === text && keyOf(known.id) === keyOf(id);
    return isSame && LASTING.includes(known.why.reason) ? known.why : undefined;
  }

  /** Forgets the skips in code that has been looked at again. */
  reopen(path: string, isAffected: (origin: number) => boolean): void {
    const own = this.skips.get(path);
    for (const origin of own?.keys() ?? []) if (isAffected(origin)) own?.delete(origin);
  }

  /** False if the rewrite is first to be tried again, spelled with explicit types. */
  refuse({ id, around, edits }: Proposal, reason: SkipReason, detail?: string): boolean {
    const key = keyOf(id);
    if (!this.retried.has(key) && edits.some(({ hasExplicitForm }) => hasExplicitForm))
      this.retried.add(key);
    else this.refusals.set(key, { id, reason, detail, around, isOutdated: false });
    return this.refusals.has(key);
  }

  needsExplicitTypes(id: SiteId): boolean {
    return this.retried.has(keyOf(id));
  }

  refusalOf(id: SiteId, around: string): Refusal | undefined {
    const refusal = this.refusals.get(keyOf(id));
    if (refusal) refusal.isOutdated = refusal.around !== around;
    return refusal;
  }

  /** Gives refused sites another chance where the code has changed, as a second run would. */
  liftOutdatedRefusals(): SiteId[] {
    const outdated = [...this.refusals].filter(([, { isOutdated }]) => isOutdated);
    for (const [key] of outdated) {
      this.refusals.delete(key);
      this.retried.delete(key);
    }
    return outdated.map(([, { id }]) => id);
  }
}
