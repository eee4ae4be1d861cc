import { posix } from 'node:path';
import { declaredDependencies } from '../packages';
import { upFrom } from '../paths';

/** A project's own formatter, set up for one file. */
export interface Formatter {
  /** Whether the project has chosen it. It may be installed only because a dependency needs it. */
  readonly isChosen: boolean;
  /** Undefined if it leaves this file alone. */
  format(text: string, options?: { readonly keepsTemplates: boolean }): Promise<string | undefined>;
}

export function isDeclared(name: string, path: string): boolean {
  return upFrom(posix.dirname(path)).some((above) => name in declaredDependencies(above));
}
