declare function log(value: unknown): void;
declare function getLight(): Light;
declare function halt(light: 'red' | 'amber'): string;

type Light = 'red' | 'amber' | 'green';
type Shape = { kind: 'circle'; radius: number } | { kind: 'square'; side: number } | { kind: 'dot' };

enum Color {
  Red = 'red',
  Blue = 'blue',
}

export function literals(light: Light): string {
  switch (light) {
    // Both mean stop.
    case 'red':
    case 'amber':
      return halt(light);
    case 'green':
      return 'go'; // at last
  }
}

export function area(shape: Shape): number {
  switch (shape.kind) {
    case 'circle': {
      const square = shape.radius ** 2;
      return Math.PI * square;
    }
    case 'square':
      return shape.side ** 2;
    case 'dot':
      return 0;
  }
}

export function tagOnly(shape: Shape): 'round' | 'sharp' {
  switch (shape.kind) {
    case 'circle':
    case 'dot':
      return 'round';
    case 'square':
      return 'sharp';
    default:
      throw new Error('no such shape');
  }
}

export function hidesMembers(state: { shape: Shape }) {
  switch (state.shape.kind) {
    case 'circle':
      return state.shape.radius;
    default:
      return 0;
  }
}

export function unhandled(color: Color | null) {
  switch (color) {
    case Color.Red:
      return log('red');
  }
}

export function call(): number {
  switch (getLight()) {
    case 'red':
      throw new RangeError('stop');
    case 'amber':
      return 1;
  }
  return 2;
}

export function chain(light: Light): number {
  if (light === 'red') return 0;
  if (light === 'amber' || light === 'green') return 1;
  throw new Error(`unknown light ${light}`);
}

export function inferredLiterals(light: Light) {
  switch (light) {
    case 'red':
    case 'amber':
      return 'stop';
    case 'green':
      return 'go';
  }
}

export function inferredNumber(shape: Shape) {
  switch (shape.kind) {
    case 'circle':
      return shape.radius;
    case 'square':
      return shape.side;
    case 'dot':
      return 0;
  }
}

export async function awaitedResult(color: Color): Promise<{ warm: boolean }> {
  switch (color) {
    case Color.Red:
      return { warm: true };
    case Color.Blue:
      return { warm: false };
  }
}

export function declares(light: Light) {
  let next: Light;
  switch (light) {
    case 'red':
      next = 'green';
      break;
    case 'amber':
      next = 'red';
      break;
    case 'green':
      next = 'amber';
  }
  return next;
}

export function assigns(light: Light) {
  let seconds = 5;
  if (light === 'red') {
    seconds = 30;
  } else if (light === 'green') {
    seconds *= 1;
  }
  if (light === 'red') {
    seconds = seconds + 1;
  } else if (light === 'green') {
    seconds = 20;
  }
  return seconds;
}

export function literalsOutsideTheType(value: unknown) {
  const light = value as Light;
  log([literals(light), unhandled(value as Color), declares(light), assigns(light)]);
  return chain(light);
}

export function tagOutsideTheType(value: unknown) {
  const shape = { kind: value } as Shape;
  log([area(shape), hidesMembers({ shape })]);
  return tagOnly(shape);
}

export function objectOutsideTheType(value: unknown, first: boolean) {
  return first ? area(value as Shape) : hidesMembers({ shape: value as Shape });
}
