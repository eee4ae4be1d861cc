import { match as matchPattern } from 'ts-pattern';

declare function log(value: unknown): void;
declare function load(): Promise<number>;

type Side = 'left' | 'right';
type Shape = { kind: 'circle'; radius: number } | { kind: 'square'; side: number };

export function effects(side: Side) {
  switch (side) {
    case 'left':
      log(-1);
      break;
    case 'right':
      log(1);
      break;
    default:
      side satisfies never;
  }
}

export async function awaits(side: Side) {
  switch (side) {
    case 'left':
      return await load();
    default:
      side satisfies 'right';
      return 0;
  }
}

export function fallsThrough(side: Side) {
  switch (side) {
    case 'left':
      log('left');
    default:
      side satisfies 'left' | 'right';
      return 0;
  }
}

export function zero(step: 0 | 1) {
  switch (step) {
    case 0:
      return 'none';
    default:
      step satisfies 1;
      return 'one';
  }
}

enum Level {
  Low = 1,
  High,
}

export function numericEnum(level: Level): string {
  switch (level) {
    case Level.Low:
      return 'low';
    case Level.High:
      return 'high';
  }
}

export function negativeZero() {
  return zero(-0);
}

export function narrowsAnother(shape: Shape): number {
  const { kind } = shape;
  switch (kind) {
    case 'circle':
      return shape.radius;
    case 'square':
      return shape.side;
    default:
      kind satisfies never;
      return 0;
  }
}

export function longCatchAll(side: Side) {
  switch (side) {
    case 'left':
      return -1;
    default:
      side satisfies 'right';
      log('right');
      return 1;
  }
}

export function nameTaken(side: Side, match: number): number {
  return matchPattern(side)
    .with('left', () => -match)
    .with('right', () => match)
    .exhaustive(() => undefined as never);
}
