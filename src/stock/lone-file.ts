import { posix } from 'node:path';
import { INFERRED_OPTIONS } from '../project/compiler-options';
import { isDeclaration } from '../project/paths';
import { Repository, repositoryRoot } from '../project/repository';
import type { Workspace } from '../project/workspace';

/** A module that is not on disk, as a project of its own. It borrows the nearest tsconfig. */
export function loneFile(path: string, root: string): Workspace {
  const repository = new Repository(repositoryRoot(root), undefined);
  const config = repository.configsAbove(path).find(({ fault }) => !fault);
  const project = {
    configPath: undefined,
    directory: posix.dirname(path),
    compilerOptions: {
      ...(config?.options ?? INFERRED_OPTIONS),
      allowJs: true,
    },
    rootFiles: [...[...(config?.fileNames ?? [])].filter(isDeclaration), path],
    files: [path],
    ownFiles: [path],
    config: undefined,
    repository,
  };
  return {
    root,
    projects: [project],
    otherProjects: [],
    whyOffLimits: () => 'outside the given paths',
    problems: [],
    warnings: [],
  };
}
