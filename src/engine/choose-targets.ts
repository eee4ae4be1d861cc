import { local } from '../targets/local';
import type { Target } from '../targets/target';
import { AdtshiftError } from './errors';
import type { SessionOptions } from './options';

/** The library that each file is written in. */
export async function chooseTargets(options: SessionOptions): Promise<(path: string) => Target> {
  if (options.target && options.target !== local.name) {
    throw new AdtshiftError(`The target ${options.target} is not supported yet.`);
  }
  return () => local;
}
