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
  }
}

export async function awaits(side: Side) {
  switch (side) {
    case 'left':
      return await load();
    default:
      return 0;
  }
}

export function fallsThrough(side: Side) {
  switch (side) {
    case 'left':
      log('left');
    default:
      return 0;
  }
}

export function zero(step: 0 | 1) {
  switch (step) {
    case 0:
      return 'none';
    default:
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
      return 0;
  }
}

export function longCatchAll(side: Side) {
  switch (side) {
    case 'left':
      return -1;
    default:
      log('right');
      return 1;
  }
}

export function nameTaken(side: Side, match: number): number {
  switch (side) {
    case 'left':
      return -match;
    case 'right':
      return match;
  }
}
