import type { FileUpdate, Notice } from '../../plan/plan';
import type { Session } from '../../plan/session';
import { compose } from './compose';
import { acceptedIn, decisionsIn, withAnswers, type Decision, type Decisions } from './decision';
import type { Disk } from './disk';
import { distinctFiles, type Renderer } from './renderer';
import type { Cluster, Step } from './step';

/** The answers so far. The files on disk always follow from them, and always compile. */
export class Answers {
  private made: Decisions = new Map();
  private results = new Map<Cluster, readonly FileUpdate[]>();

  constructor(
    private readonly session: Session,
    private readonly renderer: Renderer,
    private readonly disk: Disk,
  ) {}

  get decisions(): Decisions {
    return this.made;
  }

  /** The step's cluster as it would be with this answer. */
  preview(step: Step, decision: Decision): Promise<readonly FileUpdate[]> {
    return compose(
      this.renderer,
      step.cluster,
      withAnswers(this.made, new Map([[step, decision]])),
    );
  }

  /** Records and writes the answers, unless they add type errors. Returns those errors. */
  async decide(given: Decisions): Promise<Notice[]> {
    const made = withAnswers(this.made, given);
    const results = new Map(this.results);
    const touched = [...new Set([...given.keys()].map((step) => step.cluster))];
    for (const cluster of touched)
      results.set(cluster, await compose(this.renderer, cluster, made));

    const doubtful = filesIn(this.inDoubt(touched, made, [...results.keys()]), results);
    const errors = doubtful.length === 0 ? [] : await this.session.newErrors(doubtful);
    if (errors.length > 0) return errors;

    this.disk.sync(filesIn([...results.keys()], results));
    this.made = made;
    this.results = results;
    return [];
  }

  /** Planning verified each cluster as a whole, and clusters do not depend on each other. */
  private inDoubt(touched: Cluster[], made: Decisions, all: Cluster[]): Cluster[] {
    // A hand edit can change a type that any other file relies on.
    const edited = all.filter((c) => isHandEdited(c, made) || isHandEdited(c, this.made));
    if (touched.some((cluster) => edited.includes(cluster))) return all;

    const altered = touched.filter((c) => countAccepted(c, made) + countAccepted(c, this.made) > 0);
    if (edited.length > 0 && altered.length > 0) return [...altered, ...edited];
    return altered.filter(
      (c) =>
        ![0, c.steps.flatMap(({ changes }) => changes).length].includes(countAccepted(c, made)),
    );
  }
}

function filesIn(
  clusters: readonly Cluster[],
  results: ReadonlyMap<Cluster, readonly FileUpdate[]>,
): FileUpdate[] {
  return distinctFiles(clusters.flatMap((cluster) => results.get(cluster) ?? []));
}

function countAccepted(cluster: Cluster, decisions: Decisions): number {
  return acceptedIn(cluster, decisions).length;
}

function isHandEdited(cluster: Cluster, decisions: Decisions): boolean {
  return decisionsIn(cluster, decisions).some((decision) => decision.handEdits.length > 0);
}
