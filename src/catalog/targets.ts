export const TARGET_NAMES = [
  'local',
  'effect',
  'fp-ts',
  'neverthrow',
  'true-myth',
  'purify-ts',
  'ts-results-es',
  'own',
] as const;

export type TargetName = (typeof TARGET_NAMES)[number];

/** What the runtime file of a target holds. */
export interface RuntimeParts {
  readonly option: boolean;
  readonly result: boolean;
  /** Functions that the library lacks, as TypeScript that starts with its imports. */
  helpers?(specifierOf: (path: string) => string): string;
}

/** A plan's targets as a reader is told them. */
export function targetsOf(plan: {
  readonly targets: readonly TargetName[];
  readonly resultModules?: readonly string[];
}): string[] {
  const own = plan.resultModules?.map((file) => `the project's own Result in ${file}`) ?? [];
  return plan.targets.flatMap((name) => (name === 'own' ? own : name));
}
