import { diffArrays } from 'diff';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { remember } from '../../code/memo';
import { decode } from '../../edit/encoding';
import { Lines } from '../../edit/lines';
import type { Change, Location, Plan } from '../plan';
import { narrowTo } from './part';
import type { Branch } from './since';

const NO_CODE = /^(\/\/|\/\*(?!.*\*\/.)|\*( |\/$|$)|$)/;

interface Edited {
  readonly lines: Lines;
  /** The numbers of the lines whose code the branch wrote. */
  readonly written: ReadonlySet<number>;
}

/** Keeps the sites in which the branch wrote code: on their first line, or in what they replace. */
export function onChangedLines(plan: Plan, branch: Branch): Plan {
  const files = new Map<string, Edited>();
  const edited = (file: string): Edited =>
    remember(files, file, () => {
      const { text } = plan.sources.get(file) ?? decode(readFileSync(resolve(plan.root, file)));
      const lines = new Lines(text);
      return { lines, written: writtenLines(new Lines(branch.textAtBase(file)), lines) };
    });
  const isWritten = ({ file, line }: Location): boolean => edited(file).written.has(line);

  const replacesWritten = ({ sites, edits }: Change): boolean => {
    // A new call of an old function is no reason to change that function's signature.
    const calls = sites.flatMap(({ lift }) => lift?.calls ?? []);
    return edits.some(({ file, hunks }) => {
      const { lines, written } = edited(file);
      return hunks.some(({ start, end }) => {
        const [first, last] = [lines.positionOf(start).line, lines.positionOf(end - 1).line];
        const isInside = (line: number): boolean => first <= line && line <= last;
        const isCall = calls.some((call) => call.file === file && isInside(call.line));
        return !isCall && [...written].some(isInside);
      });
    });
  };
  const touched = plan.changes.filter(
    (change) => change.sites.some(isWritten) || replacesWritten(change),
  );
  return narrowTo(plan, touched, isWritten);
}

/** Comments, blank lines, indentation and line ends are not code. */
function writtenLines(before: Lines, after: Lines): Set<number> {
  const [old, now] = [codeOf(before), codeOf(after)];
  const written = new Set<number>();
  let next = 0;
  for (const { added, removed, count } of diffArrays([...old.values()], [...now.values()])) {
    if (removed) continue;
    if (added) for (const line of [...now.keys()].slice(next, next + count)) written.add(line);
    next += count;
  }
  return written;
}

function codeOf(lines: Lines): Map<number, string> {
  const numbered = lines.all().map((text, index) => {
    // A `//` with a quote after it may be inside a string.
    const code = text.replace(/\s\/\/[^'"`]*$/, '').trim();
    return [index + 1, code] as const;
  });
  return new Map(numbered.filter(([, code]) => !NO_CODE.test(code)));
}
