import { ts } from 'ts-morph';
import { rangeOf } from '../../analysis/tree';
import { type Code, slice } from '../../code/code';
import { groupBy } from '../../code/memo';
import { arrayLiteral } from '../../code/syntax';
import {
  type Inner,
  isDiscarded,
  type Peel,
  peeled,
  peelOption,
  peelResult,
  requireChainGoesOn,
  returnedBy,
  type Written,
} from './calls';
import { writeExits } from './exits';
import { type Flow, type Lifts, liftsOf } from './flow';
import type { Link } from './graph';
import { optionUseOf } from './option/callers';
import { callPatch, patch, type Patch } from './patches';
import { handOn } from './result/hand-on';
import { replaceSortedCatches } from './result/test-results';
import { isUnwrapped, rethrowing } from './result/widened';
import { replaceWrappers } from './result/wrappers';
import { callTwin } from './twin';
import { Writing } from './writing';

/**
 * The edits of one function's own code: of its calls to lifted functions and, if it is lifted, of
 * its ways out. `isPlain`: it unwraps wherever it does not hand an error on.
 */
export function writeFunction(
  owner: ts.Node,
  links: readonly Link[],
  isPlain: boolean,
  flow: Flow,
): Writing {
  const writing = new Writing(owner, links, flow);
  const { subject, lifts, file } = writing;
  if (subject && lifts.result && !flow.context.isTestFile(file.source)) handOn(subject, writing);
  if (!isPlain) replaceSortedCatches(writing);
  if (!isPlain) replaceWrappers(writing);
  for (const link of links) {
    if (!writing.finished.has(link)) writeCall(link, isPlain, writing);
    if (link.callee.published === 'twin' && writing.uses.has(link))
      writing.add('use', [callTwin(link)]);
  }
  openLists(writing);
  if (subject) writeExits(subject, writing);
  return writing;
}

/** A list on one line, such as that of `Promise.all`, may need one for each promise now. */
function openLists(writing: Writing): void {
  const isHolder = (node: ts.Node): boolean =>
    ts.isArrayLiteralExpression(node) || node === writing.owner;
  const promises = writing.patches.flatMap(({ unwraps }) =>
    unwraps?.holds === 'promise' ? unwraps : [],
  );
  for (const [list, [link]] of groupBy(promises, ({ node }) => ts.findAncestor(node, isHolder))) {
    if (!list || !ts.isArrayLiteralExpression(list) || /[\n/]/.test(list.getText())) continue;
    const items = (inner: Inner): Code[] =>
      list.elements.map((each) => slice(rangeOf(each), inner));
    writing.unwrap(link, [patch(list, (inner) => arrayLiteral(items(inner)))]);
  }
}

function writeCall(link: Link, isPlain: boolean, writing: Writing): void {
  const { flow, uses } = writing;
  const { option, result } = liftsOf(link.callee, flow);
  const tested = writing.values.get(link);
  const given: Written =
    tested ?? (result ? (inner) => peelResult(returnedBy(link)(inner)) : returnedBy(link));
  const isOpen = option && !isPlain && !isDiscarded(link);
  const found = isOpen ? optionUseOf(link, given, flow, writing) : undefined;
  // In `a() ?? b() ?? c`, the use of `a` has taken in the code that `b` would.
  const isTaken = ({ range }: Patch): boolean =>
    writing.patches.some(
      ({ patch: { range: other }, layer }) =>
        layer === 'use' && other.start === range.start && other.end === range.end,
    );
  const use = found?.uses.some(isTaken) ? undefined : found;
  if (link.holds === 'tail' && !use?.keepsPromise && (use ?? link.callee.published !== 'twin'))
    writing.awaited.add(link.value);

  if (use) {
    writing.isElaborate = true;
    writing.add('statement', use.statements ?? []);
    writing.add('use', use.uses);
    if (use.keepsPromise && result) writing.add('use', [peeled(link, [peelResult], 'result')]);
    for (const node of use.gives ?? []) writing.options.add(node);
    for (const node of use.done ?? []) writing.done.add(node);
    const others = (use.absorbs ?? []).flatMap((node) => flow.graph.linkAt(node) ?? []);
    for (const each of others) writing.finished.add(each);
    for (const each of [link, ...others])
      if (!uses.has(each)) uses.set(each, use.gives?.length ? 'hands-on' : 'handles');
  } else if (tested && option) {
    const peel: Peel = isDiscarded(link) ? (value) => value : peelOption(option.empty);
    writing.add('use', [
      { ...callPatch(link.value, (inner) => peel(tested(inner))), isOptional: isDiscarded(link) },
    ]);
  } else {
    writing.unwrap(link, unwrapping(link, flow));
  }
}

/** The edit with which a call gives, and throws, just what it did. Some calls need none. */
export function unwrapping(link: Link, flow: Flow): Patch[] {
  const lifts = liftsOf(link.callee, flow);
  const { option, result } = lifts;
  if (link.callee.published === 'twin') return [];
  if (result?.widens) return isUnwrapped(link) ? [] : [rethrowing(link, result, flow)];
  requireChainGoesOn(link, lifts, flow.context.placeOf(link.node));
  const needed = { result, option: isDiscarded(link) ? undefined : option };
  if (!needed.result && !needed.option) return [];
  return [peeled(link, [peelOf(needed)], result ? 'result' : 'option')];
}

/** Takes off every layer. */
export function peelOf({ option, result }: Lifts): Peel {
  return (value) => {
    const inner = result ? peelResult(value) : value;
    return option ? peelOption(option.empty)(inner) : inner;
  };
}
