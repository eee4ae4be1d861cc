import type { TargetName } from '../catalog/targets';
import { effect3, effect4 } from './effect';
import { fpTs } from './fp-ts';
import { neverthrow } from './neverthrow';
import { purifyTs } from './purify-ts';
import type { Target } from './target';
import { trueMyth } from './true-myth';
import { tsResultsEs } from './ts-results-es';

export type LibraryName = Exclude<TargetName, 'local'>;

export interface Release {
  readonly major: number;
  /** For the oldest release: the first minor version that has all that the target writes. */
  readonly since?: number;
  readonly target: Target;
}

/** The releases of each package that there is a target for, oldest first. */
export const LIBRARIES: Readonly<Record<LibraryName, readonly Release[]>> = {
  effect: [
    { major: 3, target: effect3 },
    { major: 4, target: effect4 },
  ],
  'fp-ts': [{ major: 2, target: fpTs }],
  neverthrow: [{ major: 8, target: neverthrow }],
  'true-myth': [{ major: 9, target: trueMyth }],
  'purify-ts': [{ major: 2, target: purifyTs }],
  'ts-results-es': [{ major: 7, target: tsResultsEs }],
};
