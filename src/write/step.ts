import { relative, resolve } from 'node:path';
import { AdtshiftError } from '../catalog/errors';
import { isWithin, realPath } from '../project/paths';
import { sha256 } from './disk';

export interface Entry {
  /** Relative to the root, with forward slashes. */
  readonly file: string;
  /** Undefined if there was no such file. */
  readonly before: Buffer | undefined;
  /** The `fingerprint` of what was written. */
  readonly after: string | undefined;
}

/** One all-or-nothing write, with what it takes to reverse it. */
export interface Step {
  readonly run: number;
  readonly entries: readonly Entry[];
  /** Those that the step made, relative to the root. */
  readonly directories: readonly string[];
}

/** Stored in users' projects: every later release must read it. docs/undo.md describes it. */
interface StoredStep {
  readonly version: 1;
  readonly root: string;
  readonly run: number;
  readonly files: readonly StoredFile[];
  readonly directories: readonly string[];
}

interface StoredFile {
  readonly path: string;
  readonly before: { readonly sha256: string; readonly base64: string } | null;
  readonly after: { readonly sha256: string } | null;
}

export function fingerprint(bytes: Buffer | undefined): string | undefined {
  return bytes && sha256(bytes);
}

/** Each file's first content and last fingerprint, for the files where the two differ. */
export function netEntries(steps: readonly Step[]): Entry[] {
  const net = new Map<string, Entry>();
  for (const entry of steps.flatMap((step) => step.entries)) {
    net.set(entry.file, { ...(net.get(entry.file) ?? entry), after: entry.after });
  }
  return [...net.values()].filter((entry) => fingerprint(entry.before) !== entry.after);
}

export function serialiseStep({ run, entries, directories }: Step, root: string): string {
  const files = entries.map(({ file, before, after }) => ({
    path: file,
    before: before ? { sha256: sha256(before), base64: before.toString('base64') } : null,
    after: after ? { sha256: after } : null,
  }));
  const stored: StoredStep = { version: 1, root, run, files, directories };
  return `${JSON.stringify(stored, undefined, 2)}\n`;
}

export function parseStep(text: string, path: string, root: string): Step {
  const unusable = (why: string): AdtshiftError =>
    new AdtshiftError(`The undo record ${relative(root, path)} ${why}`);
  const damaged = unusable('is damaged. Restore the files from version control and delete it.');

  let stored: StoredStep;
  try {
    stored = JSON.parse(text) ?? {};
  } catch {
    throw damaged;
  }
  if (stored.version > 1) {
    throw unusable(`has version ${stored.version}, which needs a newer adtshift.`);
  }
  if (!isIntact(stored)) throw damaged;

  // A record that came with a copy or a clone has no say over what lies around it.
  const paths = [...stored.files.map((file) => file.path), ...stored.directories];
  const outside = stored.root === root ? undefined : paths.find((path) => isOutside(root, path));
  if (outside !== undefined) {
    throw unusable(`was made in another directory and names ${outside}, outside this one.`);
  }

  const entries = stored.files.map(({ path, before, after }) => ({
    file: path,
    before: before ? Buffer.from(before.base64, 'base64') : undefined,
    after: after?.sha256,
  }));
  return { run: stored.run, entries, directories: stored.directories };
}

function isIntact({ version, run, files, directories }: StoredStep): boolean {
  return (
    version === 1 &&
    Number.isInteger(run) &&
    Array.isArray(files) &&
    files.every(isIntactFile) &&
    Array.isArray(directories) &&
    directories.every((directory) => typeof directory === 'string')
  );
}

function isIntactFile(file: StoredFile | null): boolean {
  if (typeof file?.path !== 'string') return false;
  const { before, after } = file;
  if (after !== null && typeof after?.sha256 !== 'string') return false;
  return (
    before === null ||
    (typeof before?.base64 === 'string' &&
      sha256(Buffer.from(before.base64, 'base64')) === before.sha256)
  );
}

function isOutside(root: string, path: string): boolean {
  return !isWithin(realPath(root), realPath(resolve(root, path)));
}
