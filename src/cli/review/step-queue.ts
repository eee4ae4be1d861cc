import type { Config } from '../../config/resolve';
import type { Plan } from '../../plan/plan';
import { planSelection, selectFiles } from '../../plan/select';
import type { Session } from '../../plan/session';
import { Renderer } from './renderer';
import { stepsOf, type Step } from './step';

/** Up to this many files are planned at once, so that their total is exact from the start. */
const SMALL_PROJECT = 100;
const LARGEST_BATCH = 24;

/** Plans ahead of the user, a few files at a time, while they read. */
export class StepQueue {
  readonly plans: Plan[] = [];
  readonly renderer: Renderer;
  private readonly steps: Step[] = [];
  private readonly source: AsyncIterator<Step, void>;
  private pulling: Promise<void> | undefined;
  private found = 0;
  /** The last step that the user has asked for. */
  private reached = 0;
  private planned = false;
  private exhausted = false;
  private held = false;

  constructor(
    private readonly session: Session,
    selection: Config['selection'],
  ) {
    this.renderer = new Renderer(session);
    this.source = this.generate(selection);
  }

  /** While files remain to be planned, the count is a lower bound. */
  get total(): { readonly count: number; readonly exact: boolean } {
    return { count: this.found, exact: this.planned };
  }

  /** Undefined past the last step. */
  async at(index: number): Promise<Step | undefined> {
    this.reached = index;
    while (index >= this.steps.length && !this.exhausted) await this.pull();
    void this.prefetch();
    return this.steps[index];
  }

  async from(index: number): Promise<Step[]> {
    await this.at(Infinity);
    return this.steps.slice(index);
  }

  /** Keeps the engine free for work that the user waits for. */
  async holding<T>(work: () => Promise<T>): Promise<T> {
    this.held = true;
    try {
      return await work();
    } finally {
      this.held = false;
      void this.prefetch();
    }
  }

  private async prefetch(): Promise<void> {
    try {
      while (!this.exhausted && !this.held) await this.pull();
    } catch {
      // `pulling` keeps the failure, and `at` throws it when the review gets that far.
    }
  }

  private pull(): Promise<void> {
    return (this.pulling ??= this.source.next().then((next) => {
      if (next.done) this.exhausted = true;
      else this.steps.push(next.value);
      this.pulling = undefined;
    }));
  }

  private async *generate(selection: Config['selection']): AsyncGenerator<Step, void> {
    const { session } = this;
    if (session.spansFiles || selection.changedLines) {
      yield* this.add(await planSelection(session, selection), true);
      return;
    }
    const files = [...selectFiles(session, selection)];
    const isSmall = files.length <= SMALL_PROJECT;
    do {
      const batch = files.splice(0, isSmall ? Infinity : this.batchSize());
      yield* this.add(await session.plan(batch), files.length === 0);
    } while (files.length > 0);
  }

  /** A large batch costs less for each file, but shows nothing until its slowest file is verified. */
  private batchSize(): number {
    if (this.reached === Infinity) return Infinity;
    const lead = this.steps.length - this.reached;
    return Math.min(Math.max(1, lead), LARGEST_BATCH);
  }

  private async *add(plan: Plan, isLast: boolean): AsyncGenerator<Step, void> {
    const steps = stepsOf(plan);
    this.plans.push(plan);
    this.found += steps.length;
    this.planned = isLast;
    for (const step of steps) {
      // Rendered ahead, so that the next diff and a plain yes wait for nothing.
      if (this.reached !== Infinity) await this.renderer.difference(plan, step.changes);
      yield step;
    }
  }
}
