import type { Change } from '../../plan/plan';
import type { Flow } from '../../report/flows/flows';
import { lineKey } from '../../report/flows/progress';
import {
  extentOf,
  nameOf,
  remarkOn,
  shallowTree,
  titleOf,
  treesOf,
  VERBS,
  type Branch,
} from '../../report/flows/tree';
import { printable } from '../../report/printable';
import { count } from '../../report/words';
import { wrap } from '../terminal/layout';
import { coloursFor } from '../terminal/output';

/** Of a larger flow, a step shows only its own functions and their callers. */
const SMALL_FLOW = 5;
const MOST_BRANCHES = 6;

const { bold, dim, green, red, yellow } = coloursFor(process.stdout);

type Paint = (text: string) => string;

/** The shape of each flow that these changes are a step of. */
export function flowLines(
  flows: readonly Flow[],
  changes: readonly Change[],
  width: number,
): string[] {
  /** `lead` starts the first row, and `guide` the later ones. */
  const rows = (lead: string, guide: string, text: string, paint: Paint = String): string[] =>
    wrap(printable(text), width - lead.length).map((row, n) => dim(n ? guide : lead) + paint(row));

  const draw = (branch: Branch, lead: string, guide: string, isPart: boolean): string[] => {
    const { use, lifted, branches } = branch;
    const isHere = lifted !== undefined && changes.includes(lifted.change);
    const name = `${use ? `${VERBS[use.kind]} ` : ''}${nameOf(branch)}  ${lineKey(branch.at)}`;
    const paint = use?.kind === 'unwraps' ? yellow : isHere ? bold : String;
    const under = guide + (branches.length > 0 ? '│ ' : '  ');
    const remark = remarkOn(branch);
    const hidden = branches.length - MOST_BRANCHES;
    const shown = hidden > 1 ? branches.slice(0, MOST_BRANCHES) : branches;
    return [
      ...rows(lead, under, name + (isHere && isPart ? '  (this step)' : ''), paint),
      ...(lifted ? rows(under, under, `- ${lifted.lift.before}`, red) : []),
      ...(lifted ? rows(under, under, `+ ${lifted.lift.after}`, green) : []),
      ...(remark ? rows(under, under, remark, dim) : []),
      ...shown.flatMap((next, index) =>
        index === branches.length - 1
          ? draw(next, `${guide}└─ `, `${guide}   `, isPart)
          : draw(next, `${guide}├─ `, `${guide}│  `, isPart),
      ),
      ...(hidden > 1 ? [dim(`${guide}└─ and ${count(hidden, 'more caller')}`)] : []),
    ];
  };

  return flows.flatMap((flow) => {
    const here = flow.functions.filter(({ change }) => changes.includes(change));
    if (here.length === 0) return [];
    const isSmall = flow.functions.length <= SMALL_FLOW;
    const isPart = isSmall && here.length < flow.functions.length;
    return [
      ...rows('', '', `${titleOf(flow).replaceAll('`', '')}: ${extentOf(flow)}`, bold),
      ...(isSmall ? treesOf(flow) : here.map(shallowTree)).flatMap((root) =>
        draw(root, '  ', '  ', isPart),
      ),
      '',
    ];
  });
}
