import { AdtshiftError } from '../../catalog/errors';
import type { Change } from '../../plan/plan';
import { selfSufficient } from '../../plan/select/steps';
import type { Cluster, Step } from './step';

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

export function decisionsIn(cluster: Cluster, decisions: Decisions): Decision[] {
  return cluster.steps.flatMap((step) => decisions.get(step) ?? []);
}

export function acceptedIn(cluster: Cluster, decisions: Decisions): Change[] {
  return decisionsIn(cluster, decisions).flatMap((decision) => decision.accepted);
}

/** The step's changes, but for those that need one which was not accepted. */
export function openChanges(step: Step, decisions: Decisions): Change[] {
  const all = selfSufficient([...acceptedIn(step.cluster, decisions), ...step.changes]);
  return step.changes.filter((change) => all.includes(change));
}

/** The decisions with these answers. An accepted change goes when one that it needs does. */
export function withAnswers(decisions: Decisions, answers: Decisions): Decisions {
  const made = new Map([...decisions, ...answers]);
  for (const cluster of new Set([...answers.keys()].map((step) => step.cluster))) {
    const standing = new Set(selfSufficient(acceptedIn(cluster, made)));
    for (const step of cluster.steps) {
      const decision = made.get(step) ?? SKIP;
      const accepted = decision.accepted.filter((change) => standing.has(change));
      if (accepted.length === decision.accepted.length) continue;
      if (decision.handEdits.length > 0 && !answers.has(step)) {
        throw new AdtshiftError(`Your edit of ${step.file} builds on this. Skip that one first.`);
      }
      if (accepted.length + decision.never.length === 0) made.delete(step);
      else made.set(step, { ...decision, accepted });
    }
  }
  return made;
}
