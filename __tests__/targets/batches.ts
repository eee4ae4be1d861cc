import { DEFAULT_TRANSFORMS, type TransformName } from '../../src/catalog/transforms';
import { type Case, casesIn, fixtureFolders } from '../support/fixtures/cases';
import type { Settings, Sources } from '../support/migration/set-up';

const SIGNATURES: readonly TransformName[] = ['return-option', 'return-result'];

export interface Batch {
  settings: Settings;
  sources: Sources;
}

/** The default transforms run together, and so do the two that change signatures. */
function settingsOf({ settings }: Case): Settings {
  const { transforms = [] } = settings;
  if (transforms.every((name) => DEFAULT_TRANSFORMS.includes(name)))
    return { ...settings, transforms: DEFAULT_TRANSFORMS };
  return transforms.every((name) => SIGNATURES.includes(name))
    ? { ...settings, transforms: SIGNATURES }
    : settings;
}

/**
 * The fixtures that write an Option or a Result, in as few projects as their settings allow. The
 * first runs the default transforms. Only with `all` are there any with settings of their own.
 */
export function fixtureBatches(all: boolean): Batch[] {
  const batches = new Map<string, Batch>();
  const first = { transforms: DEFAULT_TRANSFORMS };
  batches.set(JSON.stringify(first), { settings: first, sources: {} });
  for (const folder of fixtureFolders().filter((name) => name !== 'exhaustive')) {
    for (const fixture of casesIn(folder)) {
      const settings = settingsOf(fixture);
      if (!all && (fixture.standsAlone || Object.keys(settings).length > 1)) continue;
      const key = fixture.standsAlone ? `${folder}/${fixture.name}` : JSON.stringify(settings);
      const batch = batches.get(key) ?? { settings, sources: {} };
      batches.set(key, batch);
      for (const [path, text] of Object.entries(fixture.sources)) {
        batch.sources[fixture.standsAlone ? path : path.replace('src/', `src/${folder}/`)] = text;
      }
    }
  }
  return [...batches.values()];
}
