import type { Flow } from '../flows/flows';
import { lineKey } from '../flows/progress';
import { extentOf, nameOf, remarkOn, titleOf, treesOf, VERBS, type Branch } from '../flows/tree';
import { count } from '../words';
import { code, text } from './text';

const MOST_ROWS = 60;

/** A nested list, from where the errors arise up to where they are unwrapped. */
export function flowItem(flow: Flow): string {
  const rows = treesOf(flow).flatMap((root) => rowsOf(root, ''));
  const hidden = rows.length - MOST_ROWS;
  const rest = hidden > 0 ? [`- and ${count(hidden, 'more row')}: see \`--format html\``] : [];
  const title = `**${text(titleOf(flow))}**: ${extentOf(flow)}`;
  return [title, '', ...rows.slice(0, MOST_ROWS), ...rest, ''].join('\n');
}

function rowsOf(branch: Branch, indent: string): string[] {
  const { at, use, lifted, branches } = branch;
  const verb = use && (use.kind === 'unwraps' ? `**${VERBS.unwraps}**` : VERBS[use.kind]);
  const parts = [
    verb,
    code(nameOf(branch)),
    `(${text(lineKey(at))})`,
    lifted && `${code(lifted.lift.before)} → ${code(lifted.lift.after)}`,
    text(remarkOn(branch)),
  ];
  return [
    `${indent}- ${parts.filter(Boolean).join(' ')}`,
    ...branches.flatMap((next) => rowsOf(next, `${indent}  `)),
  ];
}
