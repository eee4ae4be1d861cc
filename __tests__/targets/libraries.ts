import type { Settings, Sources } from '../support/migration/set-up';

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

export const TARGETS: Record<string, Settings> = { ...LIBRARIES, own: { target: 'own' } };

/** A Result that a project might have written for itself. */
const OWN_RESULT = `export type Result<T, E> = { ok: true; value: T } | { ok: false; error: E };

export const ok = <T>(value: T): Result<T, never> => ({ ok: true, value });
export const err = <E>(error: E): Result<never, E> => ({ ok: false, error });
`;

/** What a project must have before it can be written in a target. */
export const sourcesFor = ({ target }: Settings): Sources =>
  target === 'own' ? { 'src/result.ts': OWN_RESULT } : {};
