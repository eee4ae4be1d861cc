import type { TargetName } from '../catalog/targets';
import { effect3, effect4 } from './effect';
import { fpTs } from './fp-ts';
import { neverthrow } from './neverthrow';
import { purifyTs } from './purify-ts';
import type { Target } from './target';
import { trueMyth } from './true-myth';
import { tsResultsEs } from './ts-results-es';

export type LibraryName = Exclude<TargetName, 'local' | 'own'>;

/** The target for a major version of a package, from this minor version on. */
export interface Release {
  readonly major: number;
  readonly minor: number;
  readonly target: Target;
}

/** The releases of each package that there is a target for, oldest first. */
export const LIBRARIES: Readonly<Record<LibraryName, readonly Release[]>> = {
  effect: [
    { major: 3, minor: 4, target: effect3 },
    { major: 4, minor: 0, target: effect4 },
  ],
  'fp-ts': [
    {
      major: 2,
      minor: 10,
      target: fpTs({ flatMap: 'chain', flatMapEither: 'chainW', orElse: 'altW' }),
    },
    {
      major: 2,
      minor: 16,
      target: fpTs({ flatMap: 'flatMap', flatMapEither: 'flatMap', orElse: 'orElse' }),
    },
  ],
  neverthrow: [{ major: 8, minor: 0, target: neverthrow }],
  'true-myth': [
    { major: 9, minor: 0, target: trueMyth({ hasInspect: false }) },
    { major: 9, minor: 3, target: trueMyth({ hasInspect: true }) },
  ],
  'purify-ts': [{ major: 2, minor: 0, target: purifyTs }],
  'ts-results-es': [{ major: 7, minor: 0, target: tsResultsEs }],
};
