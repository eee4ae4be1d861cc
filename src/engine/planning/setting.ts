import type { Target } from '../../targets/target';
import type { SessionOptions } from '../options';
import { Compiler } from '../project/compiler';
import { installedAt, readManifest } from '../project/packages';
import { type RuntimeFile, runtimeFor } from '../project/runtime-file';
import type { Sources } from '../project/sources';
import type { Project } from '../project/workspace';

/** What stays the same for one project throughout a session. */
export interface ProjectSetting {
  readonly root: string;
  readonly options: SessionOptions;
  readonly project: Project;
  readonly compiler: Compiler;
  readonly infersTypeGuards: boolean;
  targetFor(path: string): Target;
  runtimeFor(path: string): RuntimeFile;
}

export function settingOf(
  project: Project,
  session: Pick<ProjectSetting, 'root' | 'options' | 'targetFor'>,
  sources: Sources,
): ProjectSetting {
  const home = installedAt(project.directory, 'typescript');
  const [major, minor] = ((home && readManifest(home)?.version) ?? '6.0').split('.').map(Number);
  return {
    ...session,
    project,
    compiler: new Compiler(project, sources),
    infersTypeGuards: major > 5 || (major === 5 && minor >= 5),
    runtimeFor: (path) => runtimeFor(project, path, session.options, sources),
  };
}
