import { groupBy } from '../../code/memo';

/** Groups the items that have a link in common, directly or through others. Keeps their order. */
export function linked<T>(items: readonly T[], linksOf: (item: T) => Iterable<unknown>): T[][] {
  const leaders = new Map<unknown, unknown>();
  const leaderOf = (link: unknown): unknown => {
    const path = [];
    for (; leaders.has(link); link = leaders.get(link)) path.push(link);
    for (const member of path) leaders.set(member, link);
    return link;
  };
  for (const item of items) {
    for (const link of linksOf(item)) {
      if (leaderOf(link) !== leaderOf(item)) leaders.set(leaderOf(link), leaderOf(item));
    }
  }
  return [...groupBy(items, leaderOf).values()];
}
