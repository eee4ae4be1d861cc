import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { decode } from '../edit/encoding';
import { AdtshiftError, messageOf } from '../catalog/errors';
import { parseSettings, type Settings } from './settings';
import { quoteForShell } from './shell';

export interface PackageSettings {
  readonly directory: string;
  /** Paths and the test command hold from `cwd`; the ignore globs from `directory`. */
  readonly settings: Settings;
}

/** The nearest "adtshift" key at or above `cwd` in its repository. */
export function readPackageSettings(cwd: string): PackageSettings | undefined {
  for (let directory = cwd; ; directory = dirname(directory)) {
    const settings = settingsIn(join(directory, 'package.json'), cwd);
    if (settings) return { directory, settings: rebase(settings, directory, cwd) };
    if (existsSync(join(directory, '.git')) || dirname(directory) === directory) return undefined;
  }
}

function settingsIn(file: string, cwd: string): Settings | undefined {
  if (!existsSync(file)) return undefined;
  const shown = relative(cwd, file);
  let stored: unknown;
  try {
    stored = JSON.parse(decode(readFileSync(file)).text)?.adtshift;
  } catch (thrown) {
    throw new AdtshiftError(`Cannot read ${shown}: ${messageOf(thrown)}`);
  }
  if (stored === undefined) return undefined;
  if (typeof stored !== 'object' || stored === null || Array.isArray(stored)) {
    throw new AdtshiftError(`"adtshift" in ${shown} must be an object of options.`);
  }
  return parseSettings(stored, (name) => `"adtshift.${name}" in ${shown}`);
}

function rebase(settings: Settings, directory: string, cwd: string): Settings {
  if (directory === cwd) return settings;
  const { only, project, resultModule, runtime, test } = settings;
  return {
    ...settings,
    only: only?.map((item) =>
      item.replace(/^[^#]+(?=#)/, (file) => relative(cwd, resolve(directory, file))),
    ),
    project: project && relative(cwd, resolve(directory, project)),
    resultModule: resultModule && relative(cwd, resolve(directory, resultModule)),
    runtime: runtime && relative(cwd, resolve(directory, runtime)),
    test: test && `cd ${quoteForShell(directory)} && ${test}`,
  };
}
