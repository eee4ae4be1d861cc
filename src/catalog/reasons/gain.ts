import type { ReasonInfo } from './info';

/** Reasons that a safe rewrite would read no better than the code that it replaces. */
export const GAIN_REASONS = {} as const satisfies Record<string, ReasonInfo>;
