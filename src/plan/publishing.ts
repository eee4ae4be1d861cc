import { posix } from 'node:path';
import ignore from 'ignore';
import type { Change, Notice } from './plan';
import { nearestPackage, readManifest } from '../project/packages';
import { absolute, isWithin, relativeTo } from '../project/paths';

/** Warns of a new runtime that `npm publish` would leave behind while it ships an importer. */
export function publishingWarnings(changes: readonly Change[], root: string): Notice[] {
  const warnings = new Map<string, Notice>();
  const seen = new Set<string>();
  for (const { file, imports } of changes.flatMap(({ edits }) => edits)) {
    const runtime = imports.find(({ creates }) => creates)?.creates;
    if (runtime === undefined || warnings.has(runtime) || seen.has(file)) continue;
    seen.add(file);
    const importer = absolute(root, file);
    const home = nearestPackage(posix.dirname(importer));
    if (home === undefined || !isWithin(home, runtime)) continue;
    const { files, main = 'index.js' } = readManifest(home) ?? {};
    if (!Array.isArray(files)) continue;
    const patterns = [...files, main].map((entry) => String(entry).replace(/^(!?)\.\//, '$1'));
    const shipped = ignore().add(patterns);
    const isShipped = (path: string): boolean => shipped.ignores(relativeTo(home, path));
    if (!isShipped(importer) || isShipped(runtime)) continue;
    warnings.set(runtime, {
      file: relativeTo(root, posix.join(home, 'package.json')),
      message: `Add ${relativeTo(home, runtime)} to "files", or the published package will lack it.`,
    });
  }
  return [...warnings.values()];
}
