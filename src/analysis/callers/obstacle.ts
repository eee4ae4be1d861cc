import type { SkipReason } from '../../catalog/reasons';

/** Why a signature must stay. */
export interface Obstacle {
  readonly reason: SkipReason;
  /** A sentence that names the place. */
  readonly detail?: string;
}
