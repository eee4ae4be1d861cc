import type { Settings } from '../support/migration/set-up';

/** Every library that there is a target for, as installed in this repository. */
export const LIBRARIES: Record<string, Settings> = {
  'effect 4': { target: 'effect' },
  'effect 3': { target: 'effect', packages: { effect: 'effect3' } },
  'fp-ts': { target: 'fp-ts' },
  neverthrow: { target: 'neverthrow' },
  'true-myth': { target: 'true-myth' },
  'purify-ts': { target: 'purify-ts' },
  'ts-results-es': { target: 'ts-results-es' },
};
