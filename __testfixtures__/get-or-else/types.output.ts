import { Option } from './adt';

type Mode = 'light' | 'dark';
type Shape = { kind: 'dot' } | { kind: 'circle'; radius: number };

export function literalDefault(mode: Mode | undefined) {
  return Option.fromOptional(mode).getOrElse(() => 'light');
}

export function widerDefault(mode: Mode | undefined) {
  return Option.fromOptional(mode).getOrElse(() => 'system');
}

export function emptyArray(names: string[] | null) {
  const all = Option.fromNullable(names).getOrElse(() => []);
  all.push('last');
  return all;
}

export function emptyRecord(headers: Record<string, string> | undefined) {
  const all = Option.fromNullable(headers).getOrElse(() => ({}));
  return all['a'];
}

export function annotated(radius: number | null): Shape {
  return Option.fromNullable(radius).match({
    some: (radius) => ({ kind: 'circle', radius }),
    none: () => ({ kind: 'dot' }),
  });
}

export function tuple(radius: number | null): [number, number] {
  return Option.fromNullable(radius).match({ some: (radius) => [radius, radius], none: () => [0, 0] });
}

export function inferredObjects(radius: number | null) {
  return radius != null ? { radius } : { missing: true };
}

export function widensInLet(size: number | null) {
  let label = Option.fromNullable(size).match({ some: (size) => size.toFixed(), none: () => 'none' });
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
  return Option.fromOptional(value).getOrElse(() => fallback);
}
