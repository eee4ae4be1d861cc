import { AdtshiftError } from '../../catalog/errors';
import type { Notice } from '../../plan/plan';
import { printable } from '../../report/printable';
import { splitUpdates } from '../../report/updates';
import { count } from '../../report/words';
import { logError, print } from '../terminal/output';
import type { Pager } from '../terminal/pager';
import type { Move, ReviewContext } from './context';
import {
  acceptAll,
  acceptedIn,
  openChanges,
  SKIP,
  type Decision,
  type Decisions,
} from './decision';
import { WriteRefused } from './disk';
import { editByHand } from './edit-by-hand';
import { describeDecision, showScreen, showTypeErrors } from './screen';
import { reviewSites } from './site-by-site';
import type { Step } from './step';
import type { StepQueue } from './step-queue';

const CHOICES = [
  { key: 'y', name: 'accept', help: 'write this diff now; adtshift undo takes the review back' },
  { key: 'n', name: 'skip', help: 'leave it; the next run offers it again' },
  { key: 's', name: 'site by site', help: 'decide on each site, or mark one as never to rewrite' },
  { key: 'e', name: 'edit', help: 'edit the result in $VISUAL or $EDITOR, then accept it' },
  { key: 'a', name: 'accept the rest', help: 'accept this and all that has no answer yet, unseen' },
  { key: 'b', name: 'back', help: 'go back one, to look again or to change your answer' },
  { key: 'q', name: 'quit', help: 'stop; what you accepted stays' },
] as const;

type Key = (typeof CHOICES)[number]['key'];

/** The file-by-file dialogue. */
export class Review {
  /** Answers that could not be carried out, until a later one to the same step is. */
  readonly failures = new Map<Step, Notice>();

  constructor(
    private readonly context: ReviewContext,
    private readonly queue: StepQueue,
  ) {}

  async run(): Promise<void> {
    const { answers, progress } = this.context;
    let move: Move = 'next';
    for (let index = 0; move !== 'quit'; index += move === 'next' ? 1 : move === 'back' ? -1 : 0) {
      const step = await progress.during(this.queue.at(index));
      if (!step) return;
      if (openChanges(step, answers.decisions).length === 0) {
        if (move === 'next')
          print([`Passing over ${printable(step.file)}: it builds on what you skipped.`]);
        continue;
      }
      const position = this.positionOf(step, index);
      const screen = await this.show(step, position);
      // Drawing the diff again would push the reason for a retry off the screen.
      do move = await this.obey(await screen.ask(`Apply ${position}?`), step, index);
      while (move === 'retry');
    }
  }

  /** In a flow, a file may come up more than once. */
  private positionOf({ cluster }: Step, index: number): string {
    const unit = cluster.plan.changes.some(({ needs }) => needs?.length) ? 'step' : 'file';
    const { total } = this.queue;
    return `${unit} ${index + 1} of ${total.count}${total.exact ? '' : '+'}`;
  }

  private async obey(key: Key, step: Step, index: number): Promise<Move> {
    const { context } = this;
    const earlier = context.answers.decisions.get(step);
    switch (key) {
      case 'y':
        return this.attempt(step, () => this.decide(step, acceptAll(step, earlier)));
      case 'n':
        return this.attempt(step, () => this.decide(step, SKIP));
      case 's':
        return this.attempt(step, () => reviewSites(context, step));
      case 'e':
        return this.attempt(step, () => editByHand(context, step));
      case 'a':
        await this.acceptRest(step, index);
        return 'quit';
      case 'b':
        if (index > 0) return 'back';
        print(['This is the first file.']);
        return 'retry';
      case 'q':
        return 'quit';
    }
  }

  private async show(step: Step, position: string): Promise<Pager<Key>> {
    const { renderer, disk, answers, progress } = this.context;
    const { plan } = step.cluster;
    const earlier = answers.decisions.get(step);
    const changes = openChanges(step, answers.decisions);
    let updates = await progress.during(renderer.difference(plan, changes));
    if (earlier?.handEdits.length) {
      const edited = await progress.during(answers.preview(step, earlier));
      updates = updates.map((update) => edited.find(({ file }) => file === update.file) ?? update);
    }

    const notes = splitUpdates(plan, updates)
      .runtime.filter(({ file }) => !disk.has(file))
      .map(({ file }) => `Accepting also writes ${file}, the Option and Result runtime.`);
    const closed = step.changes.length - changes.length;
    if (closed > 0)
      notes.push(`Not offered, for building on what you skipped: ${count(closed, 'change')}.`);
    if (earlier) notes.push(describeDecision(earlier, changes.length));
    const isBuiltOn = acceptedIn(step.cluster, answers.decisions).some(
      (other) => !changes.includes(other) && other.needs?.some((need) => changes.includes(need)),
    );
    if (isBuiltOn) notes.push('Skipping it also takes back the later steps that build on it.');
    return showScreen({ position, step, changes, updates, notes }, CHOICES);
  }

  private async decide(step: Step, decision: Decision): Promise<Move> {
    const { answers, progress } = this.context;
    const errors = await progress.during(answers.decide(new Map([[step, decision]])));
    if (errors.length === 0) return 'next';
    showTypeErrors('Not written: with your other answers, this does not compile.', errors);
    return 'retry';
  }

  /** One file that cannot be written does not end the review. */
  private async attempt(step: Step, action: () => Promise<Move>): Promise<Move> {
    try {
      const move = await this.queue.holding(action);
      if (this.context.answers.decisions.get(step)?.accepted.length) this.failures.delete(step);
      return move;
    } catch (thrown) {
      if (!(thrown instanceof AdtshiftError)) throw thrown;
      logError(thrown.message);
      if (!(thrown instanceof WriteRefused)) return 'retry';
      this.failures.set(step, { message: thrown.message });
      return 'next';
    }
  }

  /** Later files that were answered before going back keep their answers. */
  private async acceptRest(current: Step, index: number): Promise<void> {
    const { answers, progress } = this.context;
    const steps = (await progress.during(this.queue.from(index))).filter(
      (step) => step === current || !answers.decisions.has(step),
    );
    const answersTo = (some: readonly Step[]): Decisions =>
      new Map(some.map((step) => [step, acceptAll(step, answers.decisions.get(step))]));

    const refusal = await this.refusalOf(answersTo(steps));
    for (const step of steps) {
      // What stands in the way of one file must not hold back the others.
      const message = refusal && (await this.refusalOf(answersTo([step])));
      if (message) this.failures.set(step, { message });
      else this.failures.delete(step);
    }
  }

  /** Why the answers could not be carried out, or undefined once they are. */
  private async refusalOf(given: Decisions): Promise<string | undefined> {
    const { answers, progress } = this.context;
    const [{ file }] = given.keys();
    try {
      const [error] = await progress.during(answers.decide(given));
      return error && `${file} does not compile with your other answers: ${error.message}`;
    } catch (thrown) {
      if (thrown instanceof AdtshiftError) return thrown.message;
      throw thrown;
    }
  }
}
