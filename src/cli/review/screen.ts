import type { Change, FileUpdate, Notice } from '../../plan/plan';
import { printable } from '../../report/printable';
import { terminalDiff } from '../../report/terminal-diff';
import { splitUpdates } from '../../report/updates';
import { count, oneLine } from '../../report/words';
import { describeNotice } from '../summary';
import { indent, wrap } from '../terminal/layout';
import { coloursFor, print, widthOf } from '../terminal/output';
import { Pager } from '../terminal/pager';
import { prepareToAsk, type Choice } from '../terminal/prompts';
import type { Decision } from './decision';
import { flowLines } from './flow-view';
import type { Step } from './step';

const MOST_ERRORS_SHOWN = 8;

const { bold, cyan, dim, red, yellow, isColorSupported } = coloursFor(process.stdout);

export interface Screen {
  /** Such as "file 3 of 41". */
  readonly position: string;
  readonly step: Step;
  /** Those of the step that the question is about. */
  readonly changes: readonly Change[];
  readonly updates: readonly FileUpdate[];
  readonly notes: readonly string[];
}

/** The shape of new signatures, then the diff, then what the other rewrites do. */
export async function showScreen<Key extends string>(
  { position, step: { file, cluster }, changes, updates, notes }: Screen,
  choices: readonly Choice<Key>[],
): Promise<Pager<Key>> {
  await prepareToAsk();
  const width = widthOf(process.stdout);
  const shapes = flowLines(cluster.flows, changes, width);
  const { own } = splitUpdates(cluster.plan, updates);
  const diffs = own
    .sort((a, b) => Number(b.file === file) - Number(a.file === file))
    .flatMap((update) => [
      ...(update.file === file ? [] : ['', bold(`and in ${printable(update.file)}`)]),
      ...terminalDiff(update, { width, colour: isColorSupported }),
    ]);
  const rewrites = changes
    .flatMap((change) => change.sites)
    .filter((site) => !site.lift)
    .flatMap((site) => {
      const place = site.file === file ? `line ${site.line}` : `${site.file}:${site.line}`;
      const [first, ...rest] = wrap(
        printable(`${place}  ${site.transform}: ${site.message}`),
        width - 2,
      );
      return [first.replace(site.transform + ':', cyan), ...indent(rest)];
    });
  const span = own.length > 1 ? [`This touches ${count(own.length, 'file')}.`] : [];
  const rule = dim('─'.repeat(width));
  const head = ['', `${bold(printable(file))}  ${dim(position)}`, rule];
  const body = [...shapes, ...diffs, ...(rewrites.length > 0 ? ['', ...rewrites] : [])];
  const foot = [
    rule,
    ...[...span, ...notes].flatMap((note) => wrap(printable(note), width)).map(yellow),
  ];
  const pager = new Pager({ head, body, foot }, choices);
  pager.show();
  return pager;
}

export function showTypeErrors(heading: string, errors: readonly Notice[]): void {
  const hidden = errors.length - MOST_ERRORS_SHOWN;
  print([
    red(heading),
    ...indent(errors.slice(0, MOST_ERRORS_SHOWN).map((e) => oneLine(describeNotice(e)))),
    ...(hidden > 0 ? [`  and ${hidden} more`] : []),
  ]);
}

export function describeDecision({ accepted, never, handEdits }: Decision, total: number): string {
  if (handEdits.length > 0)
    return 'You edited this by hand. Accept keeps your edit; skip drops it.';
  if (accepted.length === total) return 'You accepted this. Skip puts the original back.';
  if (accepted.length + never.length === 0) return 'You skipped this.';
  const marked = never.length > 0 ? ` and marked ${never.length} never` : '';
  return `You accepted ${accepted.length} of ${total}${marked}. A new answer replaces that.`;
}
