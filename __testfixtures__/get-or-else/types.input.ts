type Mode = 'light' | 'dark';
type Shape = { kind: 'dot' } | { kind: 'circle'; radius: number };

export function literalDefault(mode: Mode | undefined) {
  return mode !== undefined ? mode : 'light';
}

export function widerDefault(mode: Mode | undefined) {
  return mode !== undefined ? mode : 'system';
}

export function emptyArray(names: string[] | null) {
  const all = names != null ? names : [];
  all.push('last');
  return all;
}

export function emptyRecord(headers: Record<string, string> | undefined) {
  const all = headers ? headers : {};
  return all['a'];
}

export function annotated(radius: number | null): Shape {
  return radius != null ? { kind: 'circle', radius } : { kind: 'dot' };
}

export function tuple(radius: number | null): [number, number] {
  return radius != null ? [radius, radius] : [0, 0];
}

export function inferredObjects(radius: number | null) {
  return radius != null ? { radius } : { missing: true };
}

export function widensInLet(size: number | null) {
  let label = size != null ? size.toFixed() : 'none';
  label += '!';
  return label;
}

export function narrowedProperty(box: { shape: Shape }, scale: number | null) {
  if (box.shape.kind === 'dot') return 0;
  return scale != null ? box.shape.radius * scale : box.shape.radius;
}

export function narrowsItsOwner(reply: { error: Error; body?: undefined } | { error?: undefined; body: string }) {
  return reply.error ? reply.error.message : reply.body.trim();
}

export function generic<T>(value: T | undefined, fallback: T): T {
  return value !== undefined ? value : fallback;
}
