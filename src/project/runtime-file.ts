import { AdtshiftError } from '../catalog/errors';
import type { SessionOptions } from '../catalog/options';
import { remember } from '../code/memo';
import type { RuntimeParts } from '../catalog/targets';
import { absolute, realPath, relativeTo } from './paths';
import type { Repository } from './repository';
import { Copies, fullestParts } from './runtime/copies';
import { readCopy } from './runtime/copy';
import { runtimeKindFor } from './runtime/kind';
import type { Part } from './runtime/parts';
import { Placement } from './runtime/placement';
import {
  type Contents,
  type Flavour,
  isRuntimeText,
  RUNTIME_FORMAT,
  runtimeText,
} from './runtime/text';
import type { Sources } from './sources';
import { specifierOutsideProgram } from './specifier';
import type { Project } from './workspace';

export { isRuntimeText };

export interface RuntimeFile {
  readonly path: string;
  /** If the file does not exist yet: how it is to be written, and its text with every part. */
  readonly flavour?: Flavour;
  readonly create?: string;
  /** Why importing it would break the project's build, and what to do about that. */
  readonly obstacle?: string;
  /** Whether code may use this export, or a method such as `.okOr`. It is added if need be. */
  has(part: Part): boolean;
  /** Why nothing can be added to it, as a clause. */
  readonly whyKept?: string;
}

export interface RuntimeSession {
  readonly options: SessionOptions;
  targetFor(path: string): { readonly runtime: RuntimeParts };
}

const answers = new WeakMap<Project, Map<string, RuntimeFile>>();
const copies = new WeakMap<Repository, Copies>();

/** The local runtime that `file` imports. The answer does not depend on which files a run migrates. */
export function runtimeFor(
  project: Project,
  file: string,
  session: RuntimeSession,
  sources: Sources,
): RuntimeFile {
  const { repository } = project;
  const kind = runtimeKindFor(file, sources.read(file)?.text ?? '', project.compilerOptions);
  const placement = new Placement(project, file, kind, session.options, sources);
  const known = remember(answers, project, () => new Map<string, RuntimeFile>());
  return remember(known, placement.key, () => {
    const path = placement.path();
    const contents = contentsFor(session.targetFor(file).runtime, path, repository);
    const flavour = { ...placement.flavourAt(path), contents };
    const state = stateOf(path, flavour, copiesIn(repository, session, sources), session, sources);
    return { path, obstacle: placement.obstacleTo(path), ...state };
  });
}

export function copiesIn(
  repository: Repository,
  { options, targetFor }: RuntimeSession,
  sources: Sources,
): Copies {
  const contentsAt = (path: string): Contents =>
    contentsFor(targetFor(path).runtime, path, repository);
  return remember(copies, repository, () => new Copies(repository, options, sources, contentsAt));
}

function contentsFor(runtime: RuntimeParts, path: string, repository: Repository): Contents {
  return {
    halves: (['Option', 'Result'] as const).filter((half) =>
      half === 'Option' ? runtime.option : runtime.result,
    ),
    helpers: runtime.helpers?.((module) => specifierOutsideProgram(path, module, repository)),
  };
}

function stateOf(
  path: string,
  flavour: Required<Flavour>,
  copies: Copies,
  { options }: RuntimeSession,
  sources: Sources,
): Omit<RuntimeFile, 'path'> {
  const having = (parts: ReadonlySet<Part>): Pick<RuntimeFile, 'has'> => ({
    has: (part) => parts.has(part),
  });
  const shown = (path: string): string => relativeTo(realPath(absolute(options.cwd)), path);
  const copy =
    copies.all.find((each) => each.path === path) ??
    readCopy(path, sources.read(path)?.text ?? '', flavour.contents);
  if (!copy) {
    return { flavour, create: runtimeText(flavour, path), ...having(fullestParts(flavour)) };
  }
  if (copy.format > RUNTIME_FORMAT) {
    throw new AdtshiftError(
      `${shown(path)} is a runtime of format ${copy.format}, and this adtshift knows format ${RUNTIME_FORMAT}. Upgrade adtshift.`,
    );
  }
  if (copy.flavour && copies.upgrades().has(path)) {
    return having(fullestParts(copy.flavour, copy.parts));
  }

  const edited = copies.keptBy(copy);
  let why = "is not among the project's sources";
  if (edited === copy) why = 'has been edited';
  else if (edited) {
    const state = edited.isForeign ? 'is in another git repository' : 'has been edited';
    why = `must stay like ${shown(edited.path)}, which ${state}`;
  }
  return { ...having(copy.parts), whyKept: `${shown(path)} ${why}` };
}
