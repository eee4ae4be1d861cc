import { AdtshiftError } from '../catalog/errors';
import type { SessionOptions } from '../catalog/options';
import { DEFAULT_TRANSFORMS, type TransformName } from '../catalog/transforms';
import type { Settings } from './settings';

type Work = Pick<SessionOptions, 'transforms' | 'errors' | 'only'>;

/** The transforms that each option narrows. */
const NARROWS: Record<'errors' | 'only', readonly TransformName[]> = {
  errors: ['return-result'],
  only: ['return-option', 'return-result'],
};

/** Naming errors or functions, and no transform, asks for their signatures and nothing else. */
export function chooseWork(given: Settings, stored: Settings): Work {
  const transforms = transformsOf(given) ?? transformsOf(stored) ?? DEFAULT_TRANSFORMS;
  const narrowing = (option: keyof typeof NARROWS): readonly string[] => {
    if (NARROWS[option].some((name) => transforms.includes(name))) {
      return given[option] ?? stored[option] ?? [];
    }
    if (!given[option]?.length) return [];
    throw new AdtshiftError(
      `--${option} chooses what ${NARROWS[option].join(' or ')} lifts. Add that to --transform, or leave --transform out.`,
    );
  };
  return { transforms, errors: narrowing('errors'), only: narrowing('only') };
}

function transformsOf({ transform, errors, only }: Settings): readonly TransformName[] | undefined {
  if (transform) return transform;
  if (errors?.length) return NARROWS.errors;
  return only?.length ? NARROWS.only : undefined;
}
