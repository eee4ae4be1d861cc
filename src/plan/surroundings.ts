import type { ts } from 'ts-morph';
import type { FileContext } from '../analysis/context';
import type { ProgramContext } from '../rewrite/signature/program';
import { remember } from '../code/memo';
import { readManifest } from '../project/packages';
import { isJavaScript, isSource } from '../project/paths';
import type { RepositoryText } from '../project/repository-text';
import { importSpecifier } from '../project/specifier';
import type { ProjectSetting } from './setting';
import type { Stage } from './stage';

/**
 * What lies around a project. Files that may call into it, such as tests and sibling packages,
 * join its program as guests.
 */
export class Surroundings {
  private readonly entryPoints = new Map<string, readonly string[] | undefined>();
  private reached: ReadonlySet<string> | undefined;
  private widened: ProjectSetting | undefined;

  constructor(
    private readonly own: ProjectSetting,
    /** Why the run may not edit a file. */
    private readonly whyLeftOut: (path: string) => string | undefined,
  ) {}

  /** The same drafts, in a program that holds every file that may call into the project. */
  withGuests(stage: Stage): Stage {
    return stage.under((this.widened ??= this.widen()));
  }

  private widen(): ProjectSetting {
    const { project, compiler } = this.own;
    const known = new Set(project.rootFiles);
    const guests = [...this.users].filter((path) => !known.has(path));
    if (guests.length === 0) return this.own;
    const allowJs = project.compilerOptions.allowJs || guests.some(isJavaScript);
    const widened = {
      ...project,
      rootFiles: [...project.rootFiles, ...guests],
      compilerOptions: { ...project.compilerOptions, ...(allowJs && { allowJs }) },
    };
    return { ...this.own, compiler: compiler.widenedTo(widened) };
  }

  private get text(): RepositoryText {
    return this.own.repositoryText();
  }

  /** The project's files, and all that import one of them, however indirectly. */
  private get users(): ReadonlySet<string> {
    if (this.reached) return this.reached;
    const { text } = this;
    const { project, options } = this.own;
    const homes = new Set(project.ownFiles.map((path) => text.packageOf(path)));
    const entries = new Set([...homes].flatMap((home) => this.entryPointsOf(home) ?? []));
    const mocks = text.modules.filter(
      (path) => path.includes('/__mocks__/') && homes.has(text.packageOf(path)),
    );
    const reached = new Set([...project.ownFiles, ...entries, ...mocks]);
    for (const path of reached) {
      // All that other packages get from there keeps its signature.
      const isKept = options.public === 'keep' && entries.has(path);
      for (const importer of text.importersOf(path))
        if (isSource(importer) && !(isKept && !homes.has(text.packageOf(importer))))
          reached.add(importer);
    }
    return (this.reached = reached);
  }

  /** A private workspace that its siblings import has no users but them. */
  private entryPointsOf(home: string): readonly string[] | undefined {
    return remember(this.entryPoints, home, () => {
      const { text } = this;
      const isPrivate =
        this.own.project.repository.members.includes(home) &&
        Object(readManifest(home)).private === true;
      const isUsedBySibling = (path: string): boolean =>
        text.packageOf(path) === home &&
        text.importersOf(path).some((each) => text.packageOf(each) !== home);
      return isPrivate && text.modules.some(isUsedBySibling) ? [] : text.entryPointsOf(home);
    });
  }

  whyOutOfReach(path: string): string | undefined {
    const { project, targetFor } = this.own;
    const why = this.whyLeftOut(path);
    if (why) return why;
    // Its own users are not all in this program.
    if (!this.users.has(path)) return 'in a project that this one depends on';
    const isAlike = targetFor(path).name === targetFor(project.files[0]).name;
    return isAlike ? undefined : 'in a package with another target';
  }

  contextOf(stage: Stage): ProgramContext {
    const { program } = stage;
    const { options, project } = this.own;
    const { repository } = project;
    const files = new Map<ts.SourceFile, FileContext>();
    return {
      program,
      checker: program.getTypeChecker(),
      publicMode: options.public,
      fileOf: (node) =>
        remember(files, node.getSourceFile(), () => stage.contextOf(node.getSourceFile())),
      placeOf(node) {
        const { file, line } = stage.locate(node.getSourceFile().fileName, node.getStart());
        return `${file}:${line}`;
      },
      isTestFile: ({ fileName }) => this.text.isTest(fileName),
      runnerOf: this.own.runnerOf,
      whyOutOfReach: (source) =>
        program.getSyntacticDiagnostics(source).length > 0
          ? 'not valid code'
          : this.whyOutOfReach(source.fileName),
      entryPointsOf: ({ fileName }) =>
        this.entryPointsOf(repository.packageOf(fileName))?.flatMap(
          (path) => program.getSourceFile(path) ?? [],
        ),
      repository: this.text,
      resolveModule: (specifier, { fileName }) =>
        this.text
          .resolve(specifier, fileName)
          .map((path) => program.getSourceFile(path))
          .find(Boolean),
      specifierFor: (module, from) => importSpecifier(from, module.fileName, program),
    };
  }
}
