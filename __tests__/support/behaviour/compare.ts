import type { Load } from './loader';
import { runTrial, type Trial } from './trial';

export interface Difference {
  entry: string;
  before: string[];
  after: string[];
}

/**
 * Runs both versions of an export in the same worlds, up to the first that tells them apart.
 * Adds the `file:position` of each original statement that ran to `reached`.
 */
export async function compareEntry(
  versions: { before: Load; after: Load },
  subject: Omit<Trial, 'seed'>,
  trials: number,
  reached: Set<string>,
): Promise<Difference | undefined> {
  for (let seed = 0; seed < trials; seed++) {
    const original = await runTrial(versions.before, { ...subject, seed });
    const migrated = await runTrial(versions.after, { ...subject, seed });
    original.reached.forEach((statement) => reached.add(statement));

    // The documented limit: a function that returns a promise is taken to reject, and not to throw.
    const [before, after] = [original.trace, migrated.trace].map((trace) =>
      trace.filter((line) => !(original.mayResumeLater && line.endsWith(' returned a promise'))),
    );
    if (before.join('\n') !== after.join('\n')) {
      return { entry: subject.entry.label, before, after };
    }
  }
  return undefined;
}
