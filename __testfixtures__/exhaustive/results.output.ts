declare function log(value: unknown): void;

type Side = 'left' | 'right';

export function declared(side: Side): number {
  switch (side) {
    case 'left':
      return -1;
    case 'right':
      return 1;
  }
}

export async function declaredAsync(side: Side): Promise<number> {
  switch (side) {
    case 'left':
      return -1;
    case 'right':
      return 1;
  }
}

export function allowsUndefined(side: Side): number | undefined {
  switch (side) {
    case 'left':
      return -1;
    case 'right':
      return 1;
    default:
      side satisfies never;
  }
}

export function inferred(side: Side) {
  switch (side) {
    case 'left':
      return -1;
    case 'right':
      return 1;
  }
  side satisfies never;
}

export function throwsBelow(side: Side): number {
  switch (side) {
    case 'left':
      return -1;
    case 'right':
      return 1;
    default:
      side satisfies never;
  }
  throw new Error('no such side');
}

export function innerReturns(outer: Side, inner: Side) {
  switch (outer) {
    case 'left':
      switch (inner) {
        case 'left':
          return 1;
        case 'right':
          return 2;
      }
      inner satisfies never;
    case 'right':
      return 3;
  }
  outer satisfies never;
}

export function definitelyAssigned(side: Side) {
  let step: number;
  switch (side) {
    case 'left':
      step = -1;
      break;
    case 'right':
      step = 1;
      break;
  }
  return step;
}

export function assignedWithoutType(side: Side) {
  let step;
  switch (side) {
    case 'left':
      step = -1;
      break;
    case 'right':
      step = 1;
      break;
  }
  return step;
}

export function assignedBefore(side: Side) {
  let step = 0;
  switch (side) {
    case 'left':
      step = -1;
      break;
    case 'right':
      step = 1;
      break;
    default:
      side satisfies never;
  }
  return step;
}

export class Walker {
  readonly step: number;

  constructor(side: Side) {
    switch (side) {
      case 'left':
        this.step = -1;
        break;
      case 'right':
        this.step = 1;
    }
  }
}

export function outsideTheType(value: unknown) {
  const side = value as Side;
  log([inferred(side), allowsUndefined(side), innerReturns('left', side), assignedBefore(side)]);
  return throwsBelow(side);
}
