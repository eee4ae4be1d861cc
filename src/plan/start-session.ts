import type { SourceText } from '../edit/encoding';
import { errorsAddedBy } from './check-updates';
import { chooseTargets } from './choose-targets';
import { requireTsPattern, wantsTsPattern } from './match-library';
import type { SessionOptions } from '../catalog/options';
import type { Notice, Plan } from './plan';
import { byLocation, changesOf, warningsOf } from './changes';
import type { Draft } from './draft';
import { NamedChoice } from './flow/choice';
import { planProject, type ProjectPlan } from './plan-project';
import { type ProjectSetting, settingOf } from './setting';
import { Stage } from './stage';
import { chooseTransforms, type Transforms } from './transforms';
import { discover } from '../project/discover';
import { groupBy } from '../code/memo';
import { turns } from '../code/turns';
import { absolute, relativeTo } from '../project/paths';
import { publishingWarnings } from './publishing';
import { copiesIn, runtimeFor } from '../project/runtime-file';
import { Sources } from '../project/sources';
import type { Project } from '../project/workspace';
import { render } from './render';
import { RuntimeUpdates } from './runtime-updates';
import { selfSufficient } from './select/steps';
import type { Session } from './session';

export async function startSession(
  options: SessionOptions,
  known: Transforms,
  workspace = discover(options),
  sources = new Sources(),
): Promise<Session> {
  const { root, projects } = workspace;
  const { targetFor, ...choice } = await chooseTargets(workspace, options);
  const owners = new Map(
    projects.flatMap((project) => project.files.map((path) => [path, project])),
  );
  if (wantsTsPattern(options)) requireTsPattern([...owners.keys()], root);
  const everyOwner = new Map(
    [...projects, ...workspace.otherProjects].flatMap((project) =>
      project.ownFiles.map((path) => [path, project]),
    ),
  );
  const transforms = chooseTransforms(known, options);
  const spansFiles = transforms.program.length > 0;
  const files = [...owners.keys()].map((path) => relativeTo(root, path)).sort();

  const runtimes = new RuntimeUpdates(
    () => copiesIn(projects[0].repository, { options, targetFor }, sources),
    (path) =>
      runtimeFor(everyOwner.get(path) ?? projects[0], path, { options, targetFor }, sources),
    sources,
  );

  // Only the last project stays in memory.
  let current: Stage | undefined;
  let { revision } = sources;
  const untouched = (project: Project): Stage => {
    const isLoaded = current?.setting.project === project;
    if (current && (!isLoaded || revision !== sources.revision)) {
      current.isHeld = false;
      current.release();
    }
    ({ revision } = sources);
    if (current && isLoaded) return current;
    current = undefined;
    options.onProgress?.({
      phase: 'loading',
      done: projects.indexOf(project),
      total: projects.length,
    });
    const setting: ProjectSetting = settingOf(
      project,
      { root, options, transforms, targetFor },
      sources,
      (path) => everyOwner.get(path),
    );
    return (current = new Stage(setting));
  };
  const byProject = (names: readonly string[]): [Project, string[]][] =>
    [
      ...groupBy(
        names.map((file) => absolute(root, file)),
        (path) => owners.get(path),
      ),
    ].flatMap(([project, paths]) => (project ? [[project, paths]] : []));

  const session: Session = {
    root,
    files,
    spansFiles,

    async plan(chosen = files): Promise<Plan> {
      const planned = new Set(chosen.map((file) => absolute(root, file)));
      const whyOffLimits = (path: string): string | undefined => {
        if (planned.has(path)) return undefined;
        return owners.has(path) ? 'not part of this run' : workspace.whyOffLimits(path);
      };
      const drafts = new Map<string, Draft>();
      const named = new NamedChoice(options, root);
      const parts: Omit<ProjectPlan, 'drafts'>[] = [];
      for (const [project, paths] of byProject(chosen)) {
        const stage = untouched(project);
        // The review plans a few files at a time, each time from the same start.
        stage.isHeld = paths.length < project.files.length;
        // A change that spans files may also span the projects of one package.
        const start =
          spansFiles && drafts.size > 0 ? new Stage(stage.setting, new Map(drafts)) : stage;
        const { drafts: own, ...outcome } = await planProject(
          start,
          paths,
          sources,
          whyOffLimits,
          named,
        );
        for (const [path, draft] of own) {
          draft.release();
          drafts.set(path, draft);
        }
        parts.push(outcome);
      }
      const crashed = new Set(parts.flatMap((part) => part.crashed));
      const isWhole = chosen.length === files.length;
      if (isWhole && spansFiles) named.requireAllFound();
      const steps = parts.flatMap((part) => part.steps);
      const changes = selfSufficient(
        changesOf(drafts, steps, root).filter(
          ({ edits }) => !edits.some(({ file }) => crashed.has(file)),
        ),
      );
      const texts = new Map<string, SourceText>();
      for (const { file } of changes.flatMap(({ edits }) => edits)) {
        const text = sources.read(absolute(root, file));
        if (text) texts.set(file, text);
      }
      const made = { root, changes, sources: texts };
      return {
        root,
        sites: [
          ...changes.flatMap(({ sites }) => sites),
          ...parts.flatMap(({ skipped }) => skipped),
        ].sort(byLocation),
        changes,
        problems: [workspace, ...parts].flatMap(({ problems }) => problems),
        warnings: [
          ...[workspace, choice, ...parts].flatMap(({ warnings }) => warnings),
          ...warningsOf(drafts),
          ...publishingWarnings(changes, root),
          ...runtimes.warningsOf(made),
        ],
        targets: [...new Set(chosen.map((file) => targetFor(absolute(root, file)).name))],
        resultModules: [
          ...new Set(chosen.flatMap((file) => targetFor(absolute(root, file)).own?.files[0] ?? [])),
        ].map((path) => relativeTo(root, path)),
        alreadyLifted:
          isWhole && spansFiles
            ? parts.reduce((sum, part) => sum + (part.alreadyLifted ?? 0), 0)
            : undefined,
        runtimeExports: runtimes.exportsOf(made, isWhole ? [] : options.transforms),
        sources: texts,
      };
    },

    render: (plan, changes = plan.changes) =>
      render(plan, changes, runtimes, (path, text) =>
        current?.setting.compiler.parsedAs(path, text),
      ),

    async newErrors(updates) {
      const texts = new Map(updates.map(({ file, after }) => [absolute(root, file), after.text]));
      const affected = byProject(updates.map(({ file }) => file));
      const errors: Notice[] = [];
      for (const [project] of affected)
        errors.push(...(await errorsAddedBy(texts, untouched(project))));
      return errors;
    },
  };
  // Both wait for the native compiler, and they share a stage.
  const inTurn = turns();
  return {
    ...session,
    plan: (chosen) => inTurn(() => session.plan(chosen)),
    newErrors: (updates) => inTurn(() => session.newErrors(updates)),
  };
}
