import { AdtshiftError } from '../catalog/errors';
import { resolveConfig } from '../config/resolve';
import { chooseTargets } from '../plan/choose-targets';
import { runtimeUpdate } from '../plan/runtime-updates';
import { discover } from '../project/discover';
import { isWithin, relativeTo } from '../project/paths';
import { copiesIn } from '../project/runtime-file';
import { Sources } from '../project/sources';
import { printable } from '../report/printable';
import { openRun } from '../write/run';
import { log, logWarning, print } from './terminal/output';

/** Gives each unedited runtime here, and those that must stay like it, all that it can have. */
export async function upgradeRuntime(cwd: string): Promise<void> {
  const options = resolveConfig(cwd, [], {}).session;
  const workspace = discover(options);
  const { root, projects, otherProjects } = workspace;
  const { targetFor } = await chooseTargets(workspace, options);
  const sources = new Sources();
  const repository = [...projects, ...otherProjects].at(0)?.repository;
  const copies = repository && copiesIn(repository, { options, targetFor }, sources);
  const here = copies?.all.filter(({ path }) => isWithin(root, path)) ?? [];
  if (!copies || here.length === 0) {
    throw new AdtshiftError('There is no runtime file here. The first run that needs one adds it.');
  }

  for (const { path } of new Set(here.flatMap((copy) => copies.keptBy(copy) ?? []))) {
    logWarning(`${relativeTo(root, path)} has been edited, so it stays as it is.`);
  }
  const groups = new Set(here.map(({ path }) => copies.groupOf(path)));
  const updates = await Promise.all(
    [...copies.upgrades()]
      .filter(([path]) => groups.has(copies.groupOf(path)))
      .map(([path, text]) => runtimeUpdate(root, path, text, sources)),
  );
  if (updates.length === 0) return log(['Nothing to upgrade.']);
  const run = openRun(root);
  try {
    run.notices.forEach(logWarning);
    run.write(updates);
  } finally {
    run.close();
  }
  print(updates.map(({ file }) => `upgraded ${printable(file)}`));
}
