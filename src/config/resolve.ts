import { AdtshiftError } from '../catalog/errors';
import type { SessionOptions } from '../catalog/options';
import type { Selection } from '../plan/select';
import type { Format } from '../report/formats';
import { chooseWork } from './choose-work';
import { readPackageSettings } from './package-settings';
import type { Settings } from './settings';

export interface Config {
  readonly session: SessionOptions;
  readonly selection: Selection;
  readonly format: Format | undefined;
  readonly test: string | undefined;
}

/** What was given wins over package.json, and that over the defaults. */
export function resolveConfig(cwd: string, paths: readonly string[], given: Settings): Config {
  const stored = readPackageSettings(cwd);
  const settings = { ...stored?.settings, ...given };
  const { since, shard } = settings;
  if (given.changedLines && since === undefined) {
    throw new AdtshiftError('--changed-lines needs --since, to name what the lines changed from.');
  }
  return {
    session: {
      cwd,
      paths,
      ...chooseWork(given, stored?.settings ?? {}),
      eager: settings.eager ?? false,
      match: settings.match ?? 'native',
      public: settings.public ?? 'keep',
      ignore: given.ignore ?? [],
      // Leaving out one more file must not expose those that the team protects.
      storedIgnore: stored && { directory: stored.directory, globs: stored.settings.ignore ?? [] },
      // A module that is given wins over a target that is stored.
      target: given.resultModule === undefined ? settings.target : given.target,
      resultModule: settings.resultModule,
      resultAsync: settings.resultAsync,
      project: settings.project,
      runtime: settings.runtime,
    },
    selection: { since, changedLines: since !== undefined && settings.changedLines, shard },
    format: settings.format,
    test: settings.test,
  };
}
