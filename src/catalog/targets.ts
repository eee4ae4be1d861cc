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

/** What the runtime file of a target holds. */
export interface RuntimeParts {
  readonly option: boolean;
  readonly result: boolean;
  /** Functions that the library lacks, as TypeScript that starts with its imports. */
  helpers?(specifierOf: (path: string) => string): string;
}
