import type { ReasonInfo } from './info';

/** Reasons that something other than the project's own calls depends on a signature. */
export const CALLER_REASONS = {} as const satisfies Record<string, ReasonInfo>;
