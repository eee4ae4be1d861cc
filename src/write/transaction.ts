import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { AdtshiftError, messageOf } from '../catalog/errors';
import { relativeTo } from '../project/paths';
import { causeOf, missingDirectories, readIfPresent } from './disk';
import { importersOf } from './importers';
import { fingerprintOnDisk, obstacleTo } from './obstacles';
import { fingerprint, type Entry, type Step } from './step';
import { STORE, type Store } from './store';
import { removeEmptyDirectories, removeTemporaries, swapFiles, type Content } from './swap';

export interface Replacement extends Content {
  /** The fingerprint that the file must have now. */
  readonly expected: string | undefined;
}

export interface Reversal {
  readonly restored: string[];
  readonly removed: string[];
  /** A sentence for each file that could not be put back. */
  readonly notices: string[];
}

/** Replaces all the files or none, and leaves the step pending, to be committed or rolled back. */
export function beginStep(store: Store, run: number, replacements: readonly Replacement[]): Step {
  const { root } = store;
  const check = (): void => {
    for (const { file, expected } of replacements) {
      const obstacle = obstacleTo(root, file, expected, 'it was read');
      if (obstacle) throw new AdtshiftError(`${file} ${obstacle}.`);
    }
  };
  check();

  const step = describeStep(root, run, replacements);
  try {
    store.savePending(step);
  } catch (thrown) {
    throw unrecorded(thrown);
  }

  let renaming = false;
  try {
    // Staging takes long enough for an editor to save, so look again just before the renames.
    swapFiles(root, replacements, () => {
      check();
      renaming = true;
    });
  } catch (thrown) {
    rollBack(store, renaming ? step : { ...step, entries: [] });
    throw new AdtshiftError(`${messageOf(thrown)} No file was changed.`);
  }
  return step;
}

/** Takes back a pending step, however far it got. An edit made since is never discarded. */
export function rollBack(store: Store, step: Step): Reversal {
  try {
    return putBack(store, step);
  } catch (thrown) {
    const cause = causeOf(thrown).replace(/\.$/, '');
    throw new AdtshiftError(
      `An unfinished write could not be taken back. ${cause}. Put that right and run \`adtshift undo\`.`,
    );
  }
}

export function commitStep(store: Store, step: Step): void {
  try {
    store.commitPending(step.run);
  } catch (thrown) {
    rollBack(store, step);
    throw unrecorded(thrown);
  }
}

function unrecorded(thrown: unknown): AdtshiftError {
  return new AdtshiftError(
    `Cannot save the undo record in ${STORE}: ${causeOf(thrown)}. No file was changed.`,
  );
}

function putBack(store: Store, step: Step): Reversal {
  const { root } = store;
  removeTemporaries(root, step.entries);

  const notices: string[] = [];
  const written: Entry[] = [];
  for (const entry of step.entries) {
    const found = fingerprintOnDisk(root, entry.file);
    if (found === entry.after) written.push(entry);
    else if (found !== fingerprint(entry.before)) notices.push(leaveEdited(store, entry));
  }

  const restored = written.filter(({ before }) => before);
  swapFiles(
    root,
    restored.map(({ file, before }) => ({ file, bytes: before })),
  );

  const created = written.filter(({ before }) => !before).map(({ file }) => file);
  const importers = importersOf(root, created, created);
  for (const [file, importer] of importers) {
    notices.push(`${file} stays, because ${importer} imports it.`);
  }
  const removed = created.filter((file) => !importers.has(file));
  swapFiles(
    root,
    removed.map((file) => ({ file, bytes: undefined })),
  );

  removeEmptyDirectories(root, step.directories);
  store.dropPending();
  return { restored: restored.map(({ file }) => file), removed, notices };
}

function describeStep(root: string, run: number, replacements: readonly Replacement[]): Step {
  const entries = replacements.map(({ file, bytes }) => ({
    file,
    before: readIfPresent(resolve(root, file)),
    after: fingerprint(bytes),
  }));
  const directories = entries
    .flatMap(({ file }) => missingDirectories(resolve(root, file)))
    .map((directory) => relativeTo(root, directory));
  return { run, entries, directories: [...new Set(directories)] };
}

function leaveEdited(store: Store, { file, before }: Entry): string {
  const notice = `${file} was edited meanwhile and is left as it is.`;
  if (!before) return notice;
  const copy = `${STORE}/originals/${file.replaceAll('../', '__/')}.orig`;
  mkdirSync(dirname(join(store.root, copy)), { recursive: true });
  writeFileSync(join(store.root, copy), before);
  return `${notice} Its content before the run is in ${copy}.`;
}
