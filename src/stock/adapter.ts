import type { API, FileInfo, Options } from 'jscodeshift';
import type { TransformName } from '../catalog/transforms';
import type { LocalTransform } from '../rewrite/site';

export type StockTransform = (
  file: FileInfo,
  api: API,
  options: Options,
) => Promise<string | undefined>;

// The jscodeshift command sends whatever a transform loads through Babel, and the compiler is far
// too big for that. So each transform imports this file first.
for (const [path, loaded] of Object.entries(typeof require === 'undefined' ? {} : require.cache)) {
  const isWorker = /jscodeshift[\\/]src[\\/]Worker\.js$/.test(process.argv[1] ?? '');
  if (isWorker && /@babel[\\/]register[\\/]lib[\\/]index\.c?js$/.test(path))
    loaded?.exports.revert();
}

/** A transform for the stock jscodeshift command. It runs the whole engine on each file. */
export function forJscodeshift(transform: LocalTransform): StockTransform {
  return async (file, api, options) => {
    const { migrateFile } = await import('./migrate-file.js');
    return migrateFile(transform, file, api, options);
  };
}

/** jscodeshift hands over one file at a time, and a new signature changes its callers' files too. */
export function needsCommand(name: TransformName): StockTransform {
  return async () => {
    throw new Error(
      `${name} changes several files at once, which jscodeshift cannot. Run: npx adtshift --transform ${name}`,
    );
  };
}
