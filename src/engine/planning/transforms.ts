import { getOrElse } from '../../../transforms/get-or-else';
import { head } from '../../../transforms/head';
import { nullCheck } from '../../../transforms/null-check';
import { tryCatch } from '../../../transforms/try-catch';
import type { LocalTransform } from '../../rewrite/site';
import type { SessionOptions } from '../options';

/** Where two match the same code, the first gets it. */
export function localTransforms(options: SessionOptions): LocalTransform[] {
  const all = [head, nullCheck, getOrElse, tryCatch];
  return all.filter(({ name }) => options.transforms.includes(name));
}
