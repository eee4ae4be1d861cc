export function remember<K, V>(
  cache: { has(key: K): boolean; get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  compute: () => V,
): V {
  if (!cache.has(key)) cache.set(key, compute());
  return cache.get(key) as V;
}

export function groupBy<K, V>(values: Iterable<V>, keyOf: (value: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const value of values) remember(groups, keyOf(value), () => []).push(value);
  return groups;
}
