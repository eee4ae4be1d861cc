/** Groups the items that lead to each other. It does not recurse, since a chain may be very long. */
export function circlesOf<T>(items: readonly T[], next: (item: T) => readonly T[]): T[][] {
  const sources = new Map(items.map((item): [T, T[]] => [item, []]));
  const finished: T[] = [];
  const seen = new Set<T>();
  const pending = items.map((item) => ({ item, isDone: false }));
  for (let top; (top = pending.pop());) {
    const { item, isDone } = top;
    if (isDone) finished.push(item);
    if (seen.has(item)) continue;
    seen.add(item);
    pending.push({ item, isDone: true });
    for (const target of next(item)) {
      sources.get(target)?.push(item);
      pending.push({ item: target, isDone: false });
    }
  }

  // Backwards from what finished last, a search cannot leave its circle (Kosaraju).
  const circles: T[][] = [];
  for (const start of finished.reverse()) {
    const circle = seen.delete(start) ? [start] : [];
    for (const item of circle)
      circle.push(...(sources.get(item) ?? []).filter((each) => seen.delete(each)));
    if (circle.length > 0) circles.push(circle);
  }
  return circles;
}
