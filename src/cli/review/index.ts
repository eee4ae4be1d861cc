import { constants } from 'node:os';
import type { Config } from '../../config/resolve';
import type { Notice } from '../../plan/plan';
import type { Session } from '../../plan/session';
import { EXIT, type ExitCode } from '../exit-code';
import { reviewSummary } from '../summary';
import { log } from '../terminal/output';
import type { ProgressLine } from '../terminal/progress';
import { preloadPrompts } from '../terminal/prompts';
import { Disk } from './disk';
import { Answers } from './answers';
import { Review } from './review';
import { StepQueue } from './step-queue';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export async function runReview(
  session: Session,
  config: Config,
  progress: ProgressLine,
): Promise<ExitCode> {
  preloadPrompts();
  const disk = new Disk(session.root);
  const queue = new StepQueue(session, config.selection);
  const { renderer } = queue;
  const answers = new Answers(session, renderer, disk);
  const review = new Review({ renderer, disk, answers, progress }, queue);

  const problems = (): Notice[] => [
    ...queue.plans.flatMap((plan) => plan.problems),
    ...review.failures.values(),
  ];
  const finish = (): void => {
    disk.close();
    if (queue.plans.length === 0) return;
    const decisions = [...answers.decisions.values()];
    log(
      reviewSummary(
        {
          plans: queue.plans,
          complete: queue.total.exact,
          accepted: decisions.flatMap((decision) => decision.accepted),
          never: decisions.flatMap((decision) => decision.never),
          problems: problems(),
          written: disk.files,
        },
        config,
      ),
    );
  };

  // Writes are synchronous, so a handled signal never lands in the middle of one.
  const onSignal = (signal: NodeJS.Signals): void => {
    progress.clear();
    finish();
    process.exit(128 + constants.signals[signal]);
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    await review.run();
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
    finish();
  }
  return problems().length > 0 ? EXIT.failed : EXIT.done;
}
