import type { SessionOptions } from '../catalog/options';
import { remember } from '../code/memo';
import { readManifest } from '../project/packages';
import { isWithin, upFrom } from '../project/paths';
import type { Repository } from '../project/repository';
import type { Workspace } from '../project/workspace';
import { local } from '../targets/local';
import type { Target } from '../targets/target';
import type { Notice } from './plan';
import { TargetChoice } from './target-choice';

export interface Targets {
  /** The library that a file is written in. */
  targetFor(path: string): Target;
  readonly warnings: readonly Notice[];
}

/** Settles the target of each package that has a file to migrate, asking if need be. */
export async function chooseTargets(
  { root, projects }: Workspace,
  options: SessionOptions,
): Promise<Targets> {
  if (projects.length === 0) return { targetFor: () => local, warnings: [] };
  const [{ repository }] = projects;
  const owners = new Map<string, string>();
  const ownerOf = (path: string): string => {
    const nearest = repository.packageOf(path);
    return remember(owners, nearest, () => realPackage(nearest, repository));
  };
  const choice = new TargetChoice(repository, root, options, ownerOf);
  const targets = new Map<string, Target>();
  for (const directory of new Set(projects.flatMap(({ files }) => files.map(ownerOf))))
    targets.set(directory, await choice.of(directory));
  // No file outside those packages is ever edited.
  return { targetFor: (path) => targets.get(ownerOf(path)) ?? local, warnings: choice.warnings };
}

/** A package.json that only sets `type` for a folder is no package. */
function realPackage(nearest: string, { root, members }: Repository): string {
  const isReal = (directory: string): boolean => {
    const keys = Object.keys(readManifest(directory) ?? {});
    return (
      members.includes(directory) || keys.some((key) => /^(name|adtshift)$|ependencies$/.test(key))
    );
  };
  return upFrom(nearest).find((above) => isWithin(root, above) && isReal(above)) ?? nearest;
}
