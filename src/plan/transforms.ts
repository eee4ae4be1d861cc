import type { SessionOptions } from '../catalog/options';
import type { ProgramTransform } from '../rewrite/signature/program';
import type { LocalTransform } from '../rewrite/site';
import { tsPatternObstacles, wantsTsPattern } from './match-library';

/** The planner imports no transform: a session is given them. */
export interface Transforms {
  readonly local: readonly LocalTransform[];
  readonly program: readonly ProgramTransform[];
}

/** Those that the options ask for. */
export function chooseTransforms(known: Transforms, options: SessionOptions): Transforms {
  const isAsked = ({ name }: Pick<LocalTransform, 'name'>): boolean =>
    options.transforms.includes(name);
  const obstacleAt = tsPatternObstacles(options.cwd);
  const withVariants = (transform: LocalTransform): LocalTransform[] =>
    transform.asMatch && wantsTsPattern(options)
      ? [transform.asMatch((path) => !obstacleAt(path)), transform]
      : [transform];
  return {
    local: known.local.filter(isAsked).flatMap(withVariants),
    program: known.program.filter(isAsked),
  };
}
