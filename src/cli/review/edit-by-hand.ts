import { askKey, askOneOf, prepareToAsk } from '../terminal/prompts';
import type { Move, ReviewContext } from './context';
import { acceptAll, openChanges } from './decision';
import { editText } from './editor';
import { showTypeErrors } from './screen';
import { filesOf, type Step } from './step';

const AFTER_ERRORS = [
  { key: 'e', name: 'edit again', help: 'open the editor on what you saved' },
  { key: 'n', name: 'drop the edit', help: 'forget it, and show the diff again' },
] as const;

/** Saving accepts the step with the edit, provided that the project still compiles. */
export async function editByHand(
  { disk, answers, progress }: ReviewContext,
  step: Step,
): Promise<Move> {
  const files = [...filesOf(openChanges(step, answers.decisions))];
  let decision = acceptAll(step, answers.decisions.get(step));
  do {
    const file = files.length === 1 ? files[0] : await askOneOf('Which file?', files);
    const updates = await progress.during(answers.preview(step, decision));
    const own = updates.find((update) => update.file === file);
    if (!own) throw new Error(`${file} is missing from its own preview`);

    const edit = { file, base: own.after.text, text: await editText(disk, own, updates) };
    if (edit.text !== edit.base)
      decision = { ...decision, handEdits: [...decision.handEdits, edit] };

    const errors = await progress.during(answers.decide(new Map([[step, decision]])));
    if (errors.length === 0) return 'next';
    await prepareToAsk();
    showTypeErrors('Not written: the edit does not compile.', errors);
  } while ((await askKey('What now?', AFTER_ERRORS)) === 'e');
  return 'stay';
}
