import { AdtshiftError } from '../../catalog/errors';
import type { Notice } from '../../plan/plan';
import { logError, print } from '../terminal/output';
import { askKey } from '../terminal/prompts';
import type { Move, ReviewContext } from './context';
import { acceptAll, SKIP, type Decision, type Decisions } from './decision';
import { WriteRefused, type Disk } from './disk';
import { editByHand } from './edit-by-hand';
import { describeDecision, showScreen, showTypeErrors } from './screen';
import { reviewSites } from './site-by-site';
import { filesOf, type Step } from './step';
import type { StepQueue } from './step-queue';

const CHOICES = [
  { key: 'y', name: 'accept' },
  { key: 'n', name: 'skip' },
  { key: 's', name: 'site by site' },
  { key: 'e', name: 'edit' },
  { key: 'a', name: 'accept the rest' },
  { key: 'b', name: 'back' },
  { key: 'q', name: 'quit' },
] as const;

/** The file-by-file dialogue. */
export class Review {
  /** Answers that could not be carried out, until a later one to the same step is. */
  readonly failures = new Map<Step, Notice>();

  constructor(
    private readonly context: ReviewContext,
    private readonly queue: StepQueue,
    private readonly disk: Disk,
  ) {}

  async run(): Promise<void> {
    let index = 0;
    for (;;) {
      const step = await this.context.progress.during(this.queue.at(index));
      if (!step) return;
      const { count, exact } = this.queue.total;
      const position = `file ${index + 1} of ${count}${exact ? '' : '+'}`;
      await this.show(step, position);
      let move: Move;
      // Drawing the diff again would push the reason for a retry off the screen.
      do move = await this.ask(step, index, position);
      while (move === 'retry');
      if (move === 'quit') return;
      if (move === 'next') index++;
      if (move === 'back') index--;
    }
  }

  private async ask(step: Step, index: number, position: string): Promise<Move> {
    const { context } = this;
    const earlier = context.ledger.decisions.get(step);
    switch (await askKey(`Apply ${position}?`, CHOICES)) {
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

  private async show(step: Step, position: string): Promise<void> {
    const { ledger, progress } = this.context;
    const earlier = ledger.decisions.get(step);
    const { file, changes, preview } = step;
    const edited = filesOf(changes);
    const notes = preview
      .filter((update) => !edited.has(update.file) && !this.disk.has(update.file))
      .map((update) => `Accepting also writes ${update.file}, the Option and Result runtime.`);
    if (earlier) notes.push(describeDecision(earlier, changes.length));
    const updates = earlier?.handEdits.length
      ? await progress.during(ledger.preview(step, earlier))
      : preview;
    showScreen({ position, file, changes, updates, notes });
  }

  private async decide(step: Step, decision: Decision): Promise<Move> {
    const { ledger, progress } = this.context;
    const errors = await progress.during(ledger.decide(new Map([[step, decision]])));
    if (errors.length === 0) return 'next';
    showTypeErrors('Not written: with your other answers, this does not compile.', errors);
    return 'retry';
  }

  /** One file that cannot be written does not end the review. */
  private async attempt(step: Step, action: () => Promise<Move>): Promise<Move> {
    try {
      const move = await this.queue.holding(action);
      if (this.context.ledger.decisions.get(step)?.accepted.length) this.failures.delete(step);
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
    const { ledger, progress } = this.context;
    const steps = (await progress.during(this.queue.from(index))).filter(
      (step) => step === current || !ledger.decisions.has(step),
    );
    const answersTo = (some: readonly Step[]): Decisions =>
      new Map(some.map((step) => [step, acceptAll(step, ledger.decisions.get(step))]));

    const refusal = await this.refusalOf(answersTo(steps));
    for (const step of steps) {
      // What stands in the way of one file must not hold back the others.
      const message = refusal && (await this.refusalOf(answersTo([step])));
      if (message) this.failures.set(step, { message });
      else this.failures.delete(step);
    }
  }

  /** Why the answers could not be carried out, or undefined once they are. */
  private async refusalOf(answers: Decisions): Promise<string | undefined> {
    const { ledger, progress } = this.context;
    const [{ file }] = answers.keys();
    try {
      const [error] = await progress.during(ledger.decide(answers));
      return error && `${file} does not compile with your other answers: ${error.message}`;
    } catch (thrown) {
      if (thrown instanceof AdtshiftError) return thrown.message;
      throw thrown;
    }
  }
}
