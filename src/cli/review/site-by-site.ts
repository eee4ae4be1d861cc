import { askKey } from '../terminal/prompts';
import type { Move, ReviewContext } from './context';
import type { Decision } from './decision';
import { showScreen, showTypeErrors } from './screen';
import type { Step } from './step';

const CHOICES = [
  { key: 'y', name: 'accept' },
  { key: 'n', name: 'skip' },
  { key: 'v', name: 'never (write an ignore comment)' },
  { key: 'a', name: 'accept the rest of the file' },
  { key: 'b', name: 'back' },
  { key: 'q', name: 'quit' },
] as const;

type Answer = 'y' | 'n' | 'v';

export async function reviewSites(context: ReviewContext, step: Step): Promise<Move> {
  const answers: Answer[] = [];
  let move: Move;
  try {
    move = await collectAnswers(context, step, answers);
  } catch (thrown) {
    // Ctrl-C keeps the sites that were accepted, as it does the files.
    if (answers.some((answer) => answer !== 'n')) await commit(context, step, answers);
    throw thrown;
  }
  if (answers.length === 0 || (await commit(context, step, answers))) return move;
  return 'retry';
}

async function collectAnswers(
  { session, progress }: ReviewContext,
  { file, changes, cluster }: Step,
  answers: Answer[],
): Promise<Move> {
  while (answers.length < changes.length) {
    const shown = [changes[answers.length]];
    const position = `site ${answers.length + 1} of ${changes.length}`;
    const updates = await progress.during(session.render(cluster.plan, shown));
    const notes = shown[0].sites.length > 1 ? ['These rewrites stand or fall together.'] : [];
    showScreen({ position, file, changes: shown, updates, notes });

    const key = await askKey(`Apply ${position}?`, CHOICES);
    switch (key) {
      case 'q':
        return 'quit';
      case 'b':
        if (answers.pop() === undefined) return 'stay';
        break;
      case 'a':
        answers.push(...changes.slice(answers.length).map(() => 'y' as const));
        break;
      default:
        answers.push(key);
    }
  }
  return 'next';
}

async function commit(
  { ledger, progress }: ReviewContext,
  step: Step,
  answers: readonly Answer[],
): Promise<boolean> {
  // After quitting halfway, the sites not reached keep an earlier answer.
  const earlier = ledger.decisions.get(step);
  const pick = (answer: Answer, before: Decision['accepted'] = []): Decision['accepted'] =>
    step.changes.filter((change, i) =>
      i < answers.length ? answers[i] === answer : before.includes(change),
    );
  const accepted = pick('y', earlier?.accepted);
  const handEdits = accepted.length > 0 ? (earlier?.handEdits ?? []) : [];
  const decision = { accepted, never: pick('v', earlier?.never), handEdits };

  const errors = await progress.during(ledger.decide(new Map([[step, decision]])));
  if (errors.length > 0)
    showTypeErrors('Not written: that choice of sites does not compile.', errors);
  return errors.length === 0;
}
