import { posix } from 'node:path';
import type { Notice } from '../catalog/notice';
import { declaredDependencies, installedAt } from './packages';
import { relativeTo } from './paths';
import type { Project } from './workspace';

const NAMES_SHOWN = 3;

/** One warning for all that is declared and not installed, and one for each missing base config. */
export function dependencyWarnings(projects: readonly Project[], root: string): Notice[] {
  const missing = new Set<string>();
  const manifests: string[] = [];
  const seen = new Set<string>();
  for (const { files, repository } of projects) {
    for (const directory of files.map((file) => repository.packageOf(file))) {
      if (seen.has(directory)) continue;
      seen.add(directory);
      const absent = Object.keys(declaredDependencies(directory)).filter(
        (name) => !installedAt(directory, name) && !repository.membersByName().has(name),
      );
      for (const name of absent) missing.add(name);
      if (absent.length > 0) manifests.push(posix.join(directory, 'package.json'));
    }
  }

  const warnings: Notice[] = projects.flatMap(({ config }) =>
    config?.missingBase === undefined
      ? []
      : {
          file: relativeTo(root, config.path),
          message: `It extends ${config.missingBase}, which is not installed, so those settings are unknown.`,
        },
  );
  if (missing.size === 0) return warnings;
  const shown = [...missing].slice(0, NAMES_SHOWN).join(', ');
  const more = missing.size > NAMES_SHOWN ? ` and ${missing.size - NAMES_SHOWN} more` : '';
  const message =
    `Dependencies are not installed (${shown}${more}), so rewrites that need their types are ` +
    'skipped. Install them and run again.';
  const file = manifests.length === 1 ? relativeTo(root, manifests[0]) : undefined;
  return [file === undefined ? { message } : { file, message }, ...warnings];
}
