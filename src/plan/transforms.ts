import { exhaustive, exhaustiveAsMatch } from '../../transforms/exhaustive';
import { getOrElse } from '../../transforms/get-or-else';
import { head } from '../../transforms/head';
import { nullCheck } from '../../transforms/null-check';
import { returnOption } from '../../transforms/return-option';
import { returnResult } from '../../transforms/return-result';
import { tryCatch } from '../../transforms/try-catch';
import type { ProgramTransform } from '../rewrite/signature/program';
import type { LocalTransform } from '../rewrite/site';
import { tsPatternObstacles, wantsTsPattern } from './match-library';
import type { SessionOptions } from '../catalog/options';

/** Where two match the same code, the first gets it. */
export function localTransforms(options: SessionOptions): LocalTransform[] {
  const obstacleAt = tsPatternObstacles(options.cwd);
  const asMatch = wantsTsPattern(options) ? [exhaustiveAsMatch((path) => !obstacleAt(path))] : [];
  const all = [head, nullCheck, getOrElse, tryCatch, ...asMatch, exhaustive];
  return all.filter(({ name }) => options.transforms.includes(name));
}

/** Where both could lift a function, the first does. */
export function programTransforms(options: SessionOptions): ProgramTransform[] {
  return [returnOption, returnResult].filter(({ name }) => options.transforms.includes(name));
}
