import type { Change, FileUpdate, Notice, Plan } from './plan';

/**
 * One look at a code base. A session keeps the text that it first read of each file, so its plans
 * stay valid while accepted files are being written.
 */
export interface Session {
  /** Absolute. */
  readonly root: string;
  /** The files to migrate, as in `Location`, in path order. */
  readonly files: readonly string[];
  /** Whether a change may span files. If not, files can be planned a few at a time. */
  readonly spansFiles: boolean;
  /** Plans and verifies changes to the given files, by default all of them. Writes nothing. */
  plan(files?: readonly string[]): Promise<Plan>;
  /** The files as they are with just these changes, and a runtime file if they need a new one. */
  render(plan: Plan, changes?: readonly Change[]): Promise<FileUpdate[]>;
  /** The type errors that these updates add to the project. */
  newErrors(updates: readonly FileUpdate[]): Promise<Notice[]>;
}
