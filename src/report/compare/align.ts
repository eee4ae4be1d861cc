import { diffArrays } from 'diff';
import { groupBy } from '../../code/memo';

/** An index into each of two lists. */
type Pair = readonly [before: number, after: number];

/** Myers' algorithm takes the square of this in time. */
const MOST_EDITS = 400;

/** The items that two lists have in common, in order. */
export function align(before: readonly string[], after: readonly string[]): Pair[] {
  return shortestEdit(before, after) ?? alignAroundAnchors(before, after);
}

function shortestEdit(before: readonly string[], after: readonly string[]): Pair[] | undefined {
  if (before.length === 0 || after.length === 0) return [];
  const parts = diffArrays([...before], [...after], { maxEditLength: MOST_EDITS });
  if (!parts) return undefined;
  const pairs: Pair[] = [];
  let [i, j] = [0, 0];
  for (const { added, removed, count } of parts) {
    if (added) j += count;
    else if (removed) i += count;
    else for (let n = 0; n < count; n++) pairs.push([i++, j++]);
  }
  return pairs;
}

/** As in patience diff: items that no edit added or removed cut the lists into small pieces. */
function alignAroundAnchors(before: readonly string[], after: readonly string[]): Pair[] {
  const anchors = longestRise(pairsOfEqualCount(before, after));
  if (anchors.length === 0) return alignHalves(before, after);
  let [i, j] = [0, 0];
  return [...anchors, [before.length, after.length] as const].flatMap((anchor) => {
    const between = shift(align(before.slice(i, anchor[0]), after.slice(j, anchor[1])), i, j);
    [i, j] = [anchor[0] + 1, anchor[1] + 1];
    return anchor[0] < before.length ? [...between, anchor] : between;
  });
}

/** With nothing to hold on to, a longer diff is better than a slow one. */
function alignHalves(before: readonly string[], after: readonly string[]): Pair[] {
  const present = new Set(before);
  if (!after.some((item) => present.has(item))) return [];
  const [i, j] = [before.length >> 1, after.length >> 1];
  const half = (before: readonly string[], after: readonly string[]): Pair[] =>
    before.length + after.length > MOST_EDITS ? alignHalves(before, after) : align(before, after);
  return [
    ...half(before.slice(0, i), after.slice(0, j)),
    ...shift(half(before.slice(i), after.slice(j)), i, j),
  ];
}

function shift(pairs: readonly Pair[], i: number, j: number): Pair[] {
  return pairs.map(([before, after]) => [before + i, after + j]);
}

function pairsOfEqualCount(before: readonly string[], after: readonly string[]): Pair[] {
  const places = (items: readonly string[]): Map<string, number[]> =>
    groupBy(items.keys(), (index) => items[index]);
  const inAfter = places(after);
  return [...places(before)]
    .flatMap(([item, here]) => {
      const there = inAfter.get(item);
      return there?.length === here.length ? here.map((i, n): Pair => [i, there[n]]) : [];
    })
    .sort((a, b) => a[0] - b[0]);
}

/** The longest subsequence whose second indexes rise too. */
function longestRise(pairs: readonly Pair[]): Pair[] {
  interface Link {
    readonly pair: Pair;
    readonly previous: Link | undefined;
  }
  const ends: Link[] = [];
  for (const pair of pairs) {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle].pair[1] < pair[1]) low = middle + 1;
      else high = middle;
    }
    ends[low] = { pair, previous: ends[low - 1] };
  }
  const rise: Pair[] = [];
  for (let link = ends.at(-1); link; link = link.previous) rise.push(link.pair);
  return rise.reverse();
}
