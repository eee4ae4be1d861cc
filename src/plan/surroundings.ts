import { ts } from 'ts-morph';
import type { CallerContext } from '../analysis/callers/context';
import type { FileContext } from '../analysis/context';
import { type ProgramContext, wait } from '../rewrite/signature/program';
import { entryPointsOf } from '../project/entry-points';
import { remember } from '../code/memo';
import { Outsiders } from '../project/outsiders';
import { isJavaScript, relativeTo } from '../project/paths';
import type { Sources } from '../project/sources';
import { importSpecifier } from '../project/specifier';
import { isTestPath } from '../project/test-files';
import { runnersUnder } from '../project/test-runner';
import { namesakesIn } from './namesakes';
import type { ProjectSetting } from './setting';
import type { Stage } from './stage';

/**
 * What lies around a project. Files that may call into it, such as tests and sibling packages,
 * join its program as guests, but only once a signature that they may use is about to change.
 */
export class Surroundings {
  private readonly guests = new Set<string>();
  private readonly invited = new Set<string>();
  private readonly entryPoints = new Map<string, readonly string[] | undefined>();
  private readonly namesakes = new Set<string>();
  private readonly outsiders: Outsiders;
  private setting: ProjectSetting;

  constructor(
    private readonly own: ProjectSetting,
    sources: Sources,
    /** Why the run may not edit a file of the project's packages. */
    private readonly whyLeftOut: (path: string) => string | undefined,
  ) {
    this.setting = own;
    this.outsiders = new Outsiders(own.project.repository, sources);
  }

  get expectsGuests(): boolean {
    return this.invited.size > 0;
  }

  /** The same drafts, in a program with every guest that has been asked for. */
  withGuests(stage: Stage): Stage {
    if (this.expectsGuests) {
      for (const path of this.invited) this.guests.add(path);
      this.invited.clear();
      const { project } = this.own;
      const guests = [...this.guests];
      const allowJs = project.compilerOptions.allowJs || guests.some(isJavaScript);
      const widened = {
        ...project,
        rootFiles: [...project.rootFiles, ...guests],
        compilerOptions: { ...project.compilerOptions, ...(allowJs && { allowJs }) },
      };
      this.setting = { ...this.own, compiler: this.own.compiler.widenedTo(widened) };
    }
    return stage.under(this.setting);
  }

  /** The project's own setting, if its program is enough to work on these files. */
  ownSettingFor(paths: readonly string[]): ProjectSetting | undefined {
    const own = new Set(this.own.project.rootFiles);
    return !this.expectsGuests && paths.every((path) => own.has(path)) ? this.own : undefined;
  }

  withoutGuests(stage: Stage): Stage {
    return stage.under(this.own);
  }

  whyOutOfReach(path: string): string | undefined {
    const { repository, ownFiles } = this.own.project;
    const home = repository.packageOf(path);
    const isOwn = ownFiles.some((file) => repository.packageOf(file) === home);
    return isOwn ? this.whyLeftOut(path) : 'in another package';
  }

  contextOf(stage: Stage, mayWait = false): ProgramContext & CallerContext {
    const { program } = stage;
    const { root, options, project } = this.own;
    const { repository } = project;
    const files = new Map<ts.SourceFile, FileContext>();
    const isKnown = (path: string): boolean =>
      (stage.setting === this.setting && this.guests.has(path)) || !!program.getSourceFile(path);
    const requireFiles = (paths: readonly string[]): void => {
      const missing = paths.filter((path) => !isKnown(path));
      for (const path of missing) this.invited.add(path);
      if (missing.length > 0) wait();
    };
    return {
      program,
      checker: program.getTypeChecker(),
      publicMode: options.public,
      mayWait,
      namesakes: namesakesIn(stage, this.namesakes),
      fileOf: (node) =>
        remember(files, node.getSourceFile(), () => stage.contextOf(node.getSourceFile())),
      placeOf(node) {
        const { file, line } = stage.locate(node.getSourceFile().fileName, node.getStart());
        return `${file}:${line}`;
      },
      isTestFile: ({ fileName }) =>
        isTestPath(relativeTo(repository.packageOf(fileName), fileName)),
      runnerOf: runnersUnder(repository.root),
      whyOutOfReach: (source) =>
        program.getSyntacticDiagnostics(source).length > 0
          ? 'not valid code'
          : this.whyOutOfReach(source.fileName),
      entryPointsOf: ({ fileName }) => {
        const home = repository.packageOf(fileName);
        const paths = remember(this.entryPoints, home, () => entryPointsOf(home, repository));
        requireFiles(paths ?? []);
        return paths?.flatMap((path) => program.getSourceFile(path) ?? []);
      },
      requireUsersOf: (names, { fileName }) =>
        requireFiles(this.outsiders.usersOf(names, fileName, isKnown)),
      unreadMentionOf: (names) => {
        const found = this.outsiders.unreadMentionOf(names);
        return found && `${relativeTo(root, found.path)}:${found.line}`;
      },
      resolveModule(specifier, { fileName }) {
        const given = repository.ownerOf(fileName)?.options ?? project.compilerOptions;
        const { resolvedModule } = ts.resolveModuleName(specifier, fileName, given, ts.sys);
        return resolvedModule && program.getSourceFile(resolvedModule.resolvedFileName);
      },
      specifierFor: (module, from) => importSpecifier(from, module.fileName, program),
    };
  }
}
