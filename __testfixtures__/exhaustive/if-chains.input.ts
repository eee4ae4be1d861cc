declare function log(value: unknown): void;

type Light = 'red' | 'amber' | 'green';
type Shape = { kind: 'circle'; radius: number } | { kind: 'square'; side: number };
type Tile = Shape | { kind: 'star' | 'cross' };

export function everyMember(light: Light) {
  if (light === 'red') {
    log('stop');
  } else if ('amber' === light || light === 'green') {
    log('go');
  }
}

export function unhandled(light: Light) {
  if (light === 'red') log('stop');
  else if (light === 'green') log('go'); // at last
}

export function catchAll(light: Light) {
  if (light === 'red') {
    return 'stop';
  } else if (light === 'amber') {
    return 'wait';
  } else {
    // must be green
    return 'go';
  }
}

export function unbracedCatchAll(light: Light) {
  if (light === 'red') log('stop');
  else if (light === 'amber') log('wait');
  else log('go'); // must be green
}

export function danglingIf(light: Light, busy: boolean) {
  if (light === 'red') log('stop');
  else if (light === 'green') if (!busy) log('go');
}

export function discriminant(shape: Shape) {
  if (shape.kind === 'circle') {
    log(shape.radius);
  } else if (shape.kind === 'square') {
    log(shape.side);
  } else {}
}

export function severalTags(tile: Tile) {
  if (tile.kind === 'circle' || tile.kind === 'square') {
    log('simple');
  } else if (tile.kind === 'star') {
    log('star');
  } else if (tile.kind === 'cross') {
    log('cross');
  }
}

export function loose(light: Light | null | undefined) {
  if (light == null) {
    log('off');
  } else if (light == 'red') {
    log('stop');
  } else {
    log('go');
  }
}

export function run(light: Light) {
  if (light === 'red') return 'stop';
  if (light === 'amber') return 'wait'; // briefly

  return 'go';
}

export function runThatThrows(shape: Shape): number {
  if (shape.kind === 'circle') {
    return shape.radius;
  }
  if (shape.kind === 'square') {
    return shape.side;
  }
  throw new Error('no such shape');
}

export function runAtTheEnd(light: Light) {
  if (light === 'red') return 'stop';
  if (light === 'amber') return 'wait';
}

export function optionalOwner(shape: Shape | null) {
  if (shape?.kind === 'circle') {
    log(shape.radius);
  } else if (shape?.kind === 'square') {
    log(shape.side);
  }
}

export function afterAnotherTest(light: Light, off: boolean) {
  if (off) {
    log('off');
  } else if (light === 'red') {
    log('stop');
  } else if (light === 'amber' || light === 'green') {
    log('go');
  }
}

export function outsideTheType(value: unknown) {
  everyMember(value as Light);
  unhandled(value as Light);
  severalTags({ kind: value } as Tile);
  log([catchAll(value as Light), run(value as Light)]);
  return runThatThrows(value as Shape);
}
