import type { SkipReason } from '../../catalog/reasons';

/** Why a signature must stay. */
export interface Obstacle {
  readonly reason: SkipReason;
  /** A sentence that names the place. */
  readonly detail?: string;
  /** A rewrite in one of its callers may take it away. */
  readonly dependsOnCallers?: boolean;
}
