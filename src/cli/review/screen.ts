import type { Change, FileUpdate, Notice } from '../../plan/plan';
import { printable } from '../../report/printable';
import { terminalDiff } from '../../report/terminal-diff';
import { count, oneLine } from '../../report/words';
import { describeNotice } from '../summary';
import { indent, wrap } from '../terminal/layout';
import { coloursFor, print, widthOf } from '../terminal/output';
import type { Decision } from './decision';
import { filesOf } from './step';

const MOST_ERRORS_SHOWN = 8;
const PROMPT_ROWS = 4;

const { bold, cyan, dim, red, yellow, isColorSupported } = coloursFor(process.stdout);

export interface Screen {
  /** Such as "file 3 of 41". */
  readonly position: string;
  readonly file: string;
  readonly changes: readonly Change[];
  readonly updates: readonly FileUpdate[];
  readonly notes: readonly string[];
}

/** What the rewrites do comes last, so that it is in view however long the diff is. */
export function showScreen({ position, file, changes, updates, notes }: Screen): void {
  const width = widthOf(process.stdout);
  const edited = filesOf(changes);
  const diffs = updates
    .filter((update) => edited.has(update.file))
    .sort((a, b) => Number(b.file === file) - Number(a.file === file))
    .flatMap((update) => [
      ...(update.file === file ? [] : ['', bold(`and in ${printable(update.file)}`)]),
      ...terminalDiff(update, { width, colour: isColorSupported }),
    ]);
  const rewrites = changes
    .flatMap((change) => change.sites)
    .flatMap((site) => {
      const place = site.file === file ? `line ${site.line}` : `${site.file}:${site.line}`;
      const [first, ...rest] = wrap(
        printable(`${place}  ${site.transform}: ${site.message}`),
        width - 2,
      );
      return [first.replace(site.transform + ':', cyan), ...indent(rest)];
    });
  const span = edited.size > 1 ? [`This touches ${count(edited.size, 'file')}.`] : [];
  const heading = `${bold(printable(file))}  ${dim(position)}`;
  const rule = dim('─'.repeat(width));
  const lines = [
    heading,
    rule,
    ...diffs,
    rule,
    ...rewrites,
    ...[...span, ...notes].flatMap((note) => wrap(printable(note), width)).map(yellow),
  ];
  const scrollsAway = lines.length + PROMPT_ROWS > (process.stdout.rows || Infinity);
  print(['', ...lines, '', ...(scrollsAway ? [heading] : [])]);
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
