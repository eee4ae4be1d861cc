import type { Target } from '../targets/target';
import type { SessionOptions } from '../catalog/options';
import { Compiler } from '../project/compiler';
import { remember } from '../code/memo';
import { typeScriptVersion } from '../project/packages';
import type { Repository } from '../project/repository';
import { RepositoryText } from '../project/repository-text';
import { copiesIn, type RuntimeFile, runtimeFor } from '../project/runtime-file';
import type { Sources } from '../project/sources';
import { runnersUnder } from '../project/test-runner';
import type { Project } from '../project/workspace';
import { Verifier } from '../verify/verifier';
import type { Transforms } from './transforms';

const texts = new WeakMap<Sources, Map<Repository, RepositoryText>>();

/** What stays the same for one project throughout a session. */
export interface ProjectSetting {
  readonly root: string;
  readonly options: SessionOptions;
  readonly transforms: Transforms;
  readonly project: Project;
  readonly compiler: Compiler;
  readonly verifier: Verifier;
  readonly infersTypeGuards: boolean;
  readonly hasTypeScript: (major: number, minor: number) => boolean;
  /** Every file of the repository, also those that no program holds. It is read when first asked for. */
  repositoryText(): RepositoryText;
  readonly runnerOf: ReturnType<typeof runnersUnder>;
  targetFor(path: string): Target;
  runtimeFor(path: string): RuntimeFile;
  /** Unedited runtime files are compiled as they would be after an upgrade. By path. */
  runtimeUpgrades(): ReadonlyMap<string, string>;
}

export function settingOf(
  project: Project,
  session: Pick<ProjectSetting, 'root' | 'options' | 'transforms' | 'targetFor'>,
  sources: Sources,
  ownerOf: (path: string) => Project | undefined = () => project,
): ProjectSetting {
  const own = typeScriptVersion(project.directory);
  const hasTypeScript = (major: number, minor: number): boolean =>
    !own || own.major > major || (own.major === major && own.minor >= minor);
  const runtimes = new Map<string, RuntimeFile>();
  return {
    ...session,
    project,
    compiler: new Compiler(project, sources),
    verifier: new Verifier(),
    infersTypeGuards: hasTypeScript(5, 5),
    hasTypeScript,
    runnerOf: runnersUnder(project.repository.root),
    repositoryText: () =>
      remember(
        remember(texts, sources, () => new Map()),
        project.repository,
        () => new RepositoryText(project.repository, sources, session.root),
      ),
    runtimeUpgrades: () => copiesIn(project.repository, session, sources).upgrades(),
    runtimeFor: (path) =>
      remember(runtimes, path, () => runtimeFor(ownerOf(path) ?? project, path, session, sources)),
  };
}
