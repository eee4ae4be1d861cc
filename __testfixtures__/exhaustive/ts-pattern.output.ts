import { match } from 'ts-pattern';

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
  return match(light)
    // Both mean stop.
    .with('red', 'amber', (light) => halt(light))
    // at last
    .with('green', () => 'go')
    .exhaustive(() => undefined as never);
}

export function area(shape: Shape): number {
  return match(shape)
    .with({ kind: 'circle' }, (shape) => {
      const square = shape.radius ** 2;
      return Math.PI * square;
    })
    .with({ kind: 'square' }, (shape) => shape.side ** 2)
    .with({ kind: 'dot' }, () => 0)
    .exhaustive(() => void shape.kind as never);
}

export function tagOnly(shape: Shape): 'round' | 'sharp' {
  return match(shape.kind)
    .returnType<'round' | 'sharp'>()
    .with('circle', 'dot', () => 'round')
    .with('square', () => 'sharp')
    .exhaustive(() => {
      throw new Error('no such shape');
    });
}

export function hidesMembers(state: { shape: Shape }) {
  return match(state.shape)
    .with({ kind: 'circle' }, (shape) => shape.radius)
    .with({ kind: 'square' }, { kind: 'dot' }, () => 0)
    .exhaustive(() => {
      void state.shape.kind; // Throws on null and undefined.
      return 0;
    });
}

export function unhandled(color: Color | null) {
  return match(color)
    .with(Color.Red, () => log('red'))
    .with(Color.Blue, null, () => undefined)
    .exhaustive(() => undefined);
}

export function call(): number {
  return match(getLight())
    .with('red', () => {
      throw new RangeError('stop');
    })
    .with('amber', () => 1)
    .with('green', () => 2)
    .exhaustive(() => 2);
}

export function chain(light: Light): number {
  return match(light)
    .with('red', () => 0)
    .with('amber', 'green', () => 1)
    .exhaustive(() => {
      throw new Error(`unknown light ${light}`);
    });
}

export function inferredLiterals(light: Light) {
  return match(light)
    .returnType<'go' | 'stop'>()
    .with('red', 'amber', () => 'stop')
    .with('green', () => 'go')
    .exhaustive(() => undefined as never);
}

export function inferredNumber(shape: Shape) {
  return match(shape)
    .with({ kind: 'circle' }, (shape) => shape.radius)
    .with({ kind: 'square' }, (shape) => shape.side)
    .with({ kind: 'dot' }, () => 0)
    .exhaustive(() => void shape.kind as never);
}

export async function awaitedResult(color: Color): Promise<{ warm: boolean }> {
  return match(color)
    .returnType<{ warm: boolean }>()
    .with(Color.Red, () => ({ warm: true }))
    .with(Color.Blue, () => ({ warm: false }))
    .exhaustive(() => undefined as never);
}

export function declares(light: Light) {
  const next: Light = match(light)
    .returnType<Light>()
    .with('red', () => 'green')
    .with('amber', () => 'red')
    .with('green', () => 'amber')
    .exhaustive(() => undefined as never);
  return next;
}

export function assigns(light: Light) {
  let seconds = 5;
  if (light === 'red') {
    seconds = 30;
  } else if (light === 'green') {
    seconds *= 1;
  } else {
    light satisfies 'amber';
  }
  seconds = match(light)
    .with('red', () => seconds + 1)
    .with('green', () => 20)
    .with('amber', () => seconds)
    .exhaustive(() => seconds);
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
