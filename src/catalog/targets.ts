export const TARGET_NAMES = [
  'local',
  'effect',
  'fp-ts',
  'neverthrow',
  'true-myth',
  'purify-ts',
  'ts-results-es',
] as const;

export type TargetName = (typeof TARGET_NAMES)[number];
