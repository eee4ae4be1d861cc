import type { Change } from '../../plan/plan';
import type { Step } from './step';

export interface HandEdit {
  readonly file: string;
  /** What the editor was opened on. */
  readonly base: string;
  readonly text: string;
}

/** The answer to one step. A change that is in neither list was skipped. */
export interface Decision {
  readonly accepted: readonly Change[];
  readonly never: readonly Change[];
  /** In the order in which they were made. */
  readonly handEdits: readonly HandEdit[];
}

export type Decisions = ReadonlyMap<Step, Decision>;

export const SKIP: Decision = { accepted: [], never: [], handEdits: [] };

/** Accepting a step again keeps what was edited in it by hand. */
export function acceptAll(step: Step, earlier?: Decision): Decision {
  return { accepted: step.changes, never: [], handEdits: earlier?.handEdits ?? [] };
}
