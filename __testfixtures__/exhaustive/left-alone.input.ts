declare function log(value: unknown): void;

type Light = 'red' | 'amber' | 'green';
type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

function assertNever(value: never): never {
  throw new Error(`unexpected ${value}`);
}

class Unreachable extends Error {
  constructor(value: never) {
    super(String(value));
  }
}

export function asserted(light: Light) {
  switch (light) {
    case 'red':
    case 'amber':
    case 'green':
      break;
    default:
      assertNever(light);
  }
  switch (light) {
    case 'red':
    case 'amber':
    case 'green':
      break;
    default: {
      const unexpected: never = light;
      log(unexpected);
    }
  }
  switch (light) {
    case 'red':
      break;
    default:
      assertNever(light as never);
  }
  if (light === 'red') log('stop');
  else if (light === 'amber' || light === 'green') log('go');
  else throw new Unreachable(light);
}

export function assertedBelow(light: Light) {
  switch (light) {
    case 'red':
      return 0;
    case 'amber':
    case 'green':
      return 1;
  }
  return assertNever(light);
}

export function notUnions(text: string, flag: boolean, value: unknown, open: Light | (string & {})) {
  switch (text) {
    case 'red':
      log(1);
  }
  switch (flag) {
    case true:
      log(2);
  }
  switch (true) {
    case text === 'red':
      log(3);
  }
  switch (typeof value) {
    case 'string':
    case 'number':
      log(4);
  }
  switch (open) {
    case 'red':
      log(5);
  }
}

export function notChains(light: Light, other: Light, busy: boolean) {
  if (light === 'red') log(1);
  else log(2);
  if (light === 'red') log(3);
  else if (other === 'green') log(4);
  if (light === 'red') log(5);
  else if (light === 'green' && busy) log(6);
}

export function typeOfInAConst(value: unknown) {
  const type = typeof value;
  switch (type) {
    case 'string':
    case 'number':
    case 'boolean':
      log(type);
  }
}

export function guards(light: Light, busy: boolean) {
  if (light === 'red') return;
  if (light === 'amber') return;
  if (busy) log('wait');
  log('go');
}

export function guardAndStep(light: Light) {
  if (light === 'red') return;
  if (light === 'amber') log('slowly');
  log('go');
}

export function fewOfMany(digit: Digit) {
  switch (digit) {
    case 0:
      return 'zero';
    default:
      return 'more';
  }
}

export function ignored(light: Light) {
  // adtshift-ignore
  if (light === 'red') return 0;
  if (light === 'amber') return 1;
  return 2;
}

declare function expectTypeOf(value: unknown): { toEqualTypeOf<T>(): T[] };

export function typeTested(light: Light) {
  switch (light) {
    case 'red':
    case 'amber':
    case 'green':
      return 1;
    default:
      return expectTypeOf(light).toEqualTypeOf<never>();
  }
}
