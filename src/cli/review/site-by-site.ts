import type { Change } from '../../plan/plan';
import type { Move, ReviewContext } from './context';
import { openChanges, type Decision } from './decision';
import { showScreen, showTypeErrors } from './screen';
import type { Step } from './step';

const CHOICES = [
  { key: 'y', name: 'accept', help: 'accept this site' },
  { key: 'n', name: 'skip', help: 'leave this site; the next run offers it again' },
  { key: 'v', name: 'never', help: 'leave this site for good: write an ignore comment above it' },
  { key: 'a', name: 'accept the rest of the file', help: 'accept this site and the later ones' },
  { key: 'b', name: 'back', help: 'go back one site' },
  { key: 'q', name: 'quit', help: 'write the answers so far, and stop' },
] as const;

type Answer = 'y' | 'n' | 'v';

/** In the order in which they were given. */
type SiteAnswers = Map<Change, Answer>;

export async function reviewSites(context: ReviewContext, step: Step): Promise<Move> {
  const bySite: SiteAnswers = new Map();
  let move: Move;
  try {
    move = await collectAnswers(context, step, bySite);
  } catch (thrown) {
    // Ctrl-C keeps the sites that were accepted, as it does the files.
    if ([...bySite.values()].some((answer) => answer !== 'n')) await commit(context, step, bySite);
    throw thrown;
  }
  if (bySite.size === 0 || (await commit(context, step, bySite))) return move;
  return 'retry';
}

async function collectAnswers(
  { renderer, answers, progress }: ReviewContext,
  step: Step,
  bySite: SiteAnswers,
): Promise<Move> {
  const changes = openChanges(step, answers.decisions);
  const isOpen = (change: Change): boolean =>
    !bySite.has(change) &&
    (change.needs ?? []).every((need) => !changes.includes(need) || bySite.get(need) === 'y');

  for (let change = changes.find(isOpen); change; change = changes.find(isOpen)) {
    const position = `site ${changes.indexOf(change) + 1} of ${changes.length}`;
    const updates = await progress.during(renderer.difference(step.cluster.plan, [change]));
    const notes = change.sites.length > 1 ? ['These rewrites stand or fall together.'] : [];
    const screen = await showScreen({ position, step, changes: [change], updates, notes }, CHOICES);

    const key = await screen.ask(`Apply ${position}?`);
    switch (key) {
      case 'q':
        return 'quit';
      case 'b': {
        const last = [...bySite.keys()].at(-1);
        if (!last) return 'stay';
        bySite.delete(last);
        break;
      }
      case 'a':
        for (const later of changes) if (isOpen(later)) bySite.set(later, 'y');
        break;
      default:
        bySite.set(change, key);
    }
  }
  return 'next';
}

async function commit(
  { answers, progress }: ReviewContext,
  step: Step,
  bySite: SiteAnswers,
): Promise<boolean> {
  // After quitting halfway, the sites not reached keep an earlier answer.
  const earlier = answers.decisions.get(step);
  const pick = (answer: Answer, before: Decision['accepted'] = []): Decision['accepted'] =>
    step.changes.filter((change) =>
      bySite.has(change) ? bySite.get(change) === answer : before.includes(change),
    );
  const accepted = pick('y', earlier?.accepted);
  const handEdits = accepted.length > 0 ? (earlier?.handEdits ?? []) : [];
  const decision = { accepted, never: pick('v', earlier?.never), handEdits };

  const errors = await progress.during(answers.decide(new Map([[step, decision]])));
  if (errors.length > 0)
    showTypeErrors('Not written: that choice of sites does not compile.', errors);
  return errors.length === 0;
}
