import type { TransformName } from '../transforms';
import { BATCH_REASONS } from './batch';
import { CALLER_REASONS } from './callers';
import { ENGINE_REASONS } from './engine';
import { EXHAUSTIVE_REASONS } from './exhaustive';
import { GAIN_REASONS } from './gain';
import type { ReasonInfo } from './info';
import { LOCAL_REASONS } from './local';
import { SIGNATURE_REASONS } from './signature';

const REASONS = {
  ...BATCH_REASONS,
  ...LOCAL_REASONS,
  ...GAIN_REASONS,
  ...EXHAUSTIVE_REASONS,
  ...SIGNATURE_REASONS,
  ...CALLER_REASONS,
  ...ENGINE_REASONS,
};

/** Ids are public: reports carry them and `adtshift explain` takes them. Never rename one. */
export type SkipReason = keyof typeof REASONS;

export const SKIP_REASONS: Readonly<Record<SkipReason, ReasonInfo>> = REASONS;

/** A site's message: `detail` is a sentence on this very site, and replaces the general cause. */
export function skipMessage(reason: SkipReason, transform: TransformName, detail?: string): string {
  const { cause, advice, adviceFor } = SKIP_REASONS[reason];
  return `${detail ?? cause} ${adviceFor?.[transform] ?? advice}`;
}

/** Whether `--eager` rewrites a site that was skipped for this reason. */
export function yieldsToEager(reason: SkipReason): boolean {
  return reason in GAIN_REASONS;
}
