import { posix } from 'node:path';
import { TARGET_NAMES, type TargetName } from '../catalog/targets';
import { LIBRARIES, type LibraryName } from '../targets';
import { local } from '../targets/local';
import type { Target } from '../targets/target';
import { AdtshiftError } from '../catalog/errors';
import type { SessionOptions } from '../catalog/options';
import type { Notice } from './plan';
import { requireInstalled } from '../project/installed';
import { remember } from '../code/memo';
import { declaredDependencies, readManifest } from '../project/packages';
import { isWithin, relativeTo, upFrom } from '../project/paths';
import type { Repository } from '../project/repository';
import type { Workspace } from '../project/workspace';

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
  const warnings: Notice[] = [];
  if (projects.length === 0) return { targetFor: () => local, warnings };
  const owners = new Map<string, string>();
  const ownerOf = (path: string): string => {
    const nearest = projects[0].repository.packageOf(path);
    return remember(owners, nearest, () => realPackage(nearest, projects[0].repository));
  };
  // `exhaustive` writes no Option or Result, so a run of it alone needs no library.
  const needsLibrary = options.transforms.some((name) => name !== 'exhaustive');

  const targets = new Map<string, Target>();
  for (const directory of new Set(projects.flatMap(({ files }) => files.map(ownerOf)))) {
    const file = relativeTo(root, posix.join(directory, 'package.json'));
    const name =
      options.target ?? (needsLibrary ? await detect(directory, file, root, options) : 'local');
    targets.set(directory, name === 'local' ? local : installed(name, directory, root, options));
    if (name !== 'local' && !librariesOf(directory).includes(name)) {
      warnings.push({
        file,
        message: `It does not list ${name}, which the new code imports. Add it to the dependencies.`,
      });
    }
  }
  // No file outside those packages is ever edited.
  return { targetFor: (path) => targets.get(ownerOf(path)) ?? local, warnings };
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

function librariesOf(directory: string): TargetName[] {
  const declared = {
    ...readManifest(directory)?.peerDependencies,
    ...declaredDependencies(directory),
  };
  return TARGET_NAMES.filter((name) => name !== 'local' && name in declared);
}

async function detect(
  directory: string,
  file: string,
  root: string,
  { chooseTarget }: SessionOptions,
): Promise<TargetName> {
  const stored = readManifest(directory)?.adtshift?.target;
  if (stored !== undefined) {
    const name = TARGET_NAMES.find((each) => each === stored);
    if (name) return name;
    throw new AdtshiftError(
      `"adtshift.target" in ${file} must be one of ${TARGET_NAMES.join(', ')}.`,
    );
  }
  const candidates = librariesOf(directory);
  if (candidates.length <= 1) return candidates[0] ?? 'local';
  if (chooseTarget) return chooseTarget(candidates, posix.join(root, file));
  throw new AdtshiftError(
    `${file} depends on ${new Intl.ListFormat('en-GB').format(candidates)}. Say which to write with --target.`,
  );
}

function installed(
  name: LibraryName,
  directory: string,
  root: string,
  options: SessionOptions,
): Target {
  const releases = LIBRARIES[name];
  const majors = [...new Set(releases.map(({ major }) => major))];
  try {
    const { major, minor } = requireInstalled(
      { name, majors, minor: releases[0].minor },
      directory,
      root,
    );
    const fitting = releases.filter((each) => each.major === major && each.minor <= minor);
    return fitting[fitting.length - 1].target;
  } catch (thrown) {
    if (options.target || !(thrown instanceof AdtshiftError)) throw thrown;
    throw new AdtshiftError(thrown.message.replace(/\.$/, ', or pass --target local.'));
  }
}
