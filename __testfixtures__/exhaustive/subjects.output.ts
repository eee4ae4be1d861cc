declare function log(value: unknown): void;
declare function getSide(): Side;

type Side = 'left' | 'right';
type Shape =
  | { kind: 'circle'; radius: number }
  | { kind: 'square' | 'diamond'; side: number }
  | { kind: 'star'; points: number };
type Reply = { ok: true; body: string } | { ok: false; status: number };

interface Turn {
  side: Side;
}

interface Sensor {
  get reading(): Side;
}

export function discriminant(shape: Shape) {
  switch (shape.kind) {
    case 'circle':
      log(shape.radius);
      break;
    case 'square':
    case 'diamond':
      log(shape.side);
      break;
    case 'star':
      log(shape.points);
      break;
    default:
      shape satisfies never;
  }
}

export function discriminantWithRest(shape: Shape) {
  switch (shape['kind']) {
    case 'circle':
      return shape.radius;
    default:
      shape['kind'] satisfies 'square' | 'diamond' | 'star';
      return 0;
  }
}

export function optionalOwner(shape: Shape | undefined) {
  switch (shape?.kind) {
    case 'circle':
      log(shape.radius);
      break;
    case 'star':
      log(shape.points);
      break;
    case 'square':
    case 'diamond':
    case undefined:
      break;
    default:
      shape satisfies never;
  }
}

export function booleanTag(reply: Reply) {
  switch (reply.ok) {
    case true:
      log(reply.body);
      break;
    case false:
      log(reply.status);
  }
}

export function plainProperty(turn: Turn) {
  switch (turn.side) {
    case 'left':
      log(-1);
      break;
    case 'right':
      log(1);
      break;
    default:
      turn.side satisfies never;
  }
}

export function keyword({ type }: { type: Side }) {
  switch (type) {
    case 'left':
      log(-1);
      break;
    case 'right':
      log(1);
      break;
    default:
      (type) satisfies never;
  }
}

export function call() {
  const side = getSide();
  switch (side) {
    case 'left':
      log(-1);
      break;
    default:
      side satisfies 'right';
      log(1);
  }
}

export function getter(sensor: Sensor) {
  const reading = sensor.reading;
  turning: switch (reading) {
    case 'left':
      break turning;
    default:
      reading satisfies 'right';
      log(1);
  }
}

export function cast(value: unknown) {
  const side = value as Side;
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

export function reassigned(side: Side) {
  const matchedSide = side;
  switch (matchedSide) {
    case 'left':
      side = getSide();
    default:
      matchedSide satisfies 'left' | 'right';
      log(side);
  }
}

export function shadowed(side: Side) {
  const matchedSide = side;
  switch (matchedSide) {
    case 'left':
      return 0;
    default: {
      matchedSide satisfies 'right';
      const side = getSide();
      return side;
    }
  }
}

export function ownerGoesAway(state: { turn: Turn }) {
  const clear = () => Object.assign(state, { turn: null });
  const side = state.turn.side;
  switch (side) {
    case 'left':
      clear();
    default:
      side satisfies 'left' | 'right';
      log('done');
  }
}

export function readEachTime(sensor: Sensor) {
  if (sensor.reading === 'left') log(-1);
  else if (sensor.reading === 'right') log(1);
  if (getSide() === 'left') log(-1);
  else if (getSide() === 'right') log(1);
}

export function outsideTheType(value: unknown) {
  optionalOwner(value as Shape);
  optionalOwner({ kind: value } as Shape);
  discriminant({ kind: value } as Shape);
  plainProperty({ side: value } as Turn);
  return discriminantWithRest(value as Shape);
}

export class Machine {
  #state: Side = getSide();
  shape: Shape = { kind: 'star', points: 5 };

  turn() {
    switch (this.#state) {
      case 'left':
        this.#state = 'right';
        break;
      case 'right':
        this.#state = 'left';
        break;
      default:
        this.#state satisfies never;
    }
    switch (this.shape.kind) {
      case 'star':
      case 'circle':
        this.shape = { kind: 'square', side: 1 };
        break;
      case 'square':
      case 'diamond':
        break;
      default:
        this.shape satisfies never;
    }
  }
}

export function generic<S extends Shape>(shapes: S[], index: number) {
  for (const shape of shapes) {
    switch (shape.kind) {
      case 'circle':
      case 'star':
        log(shape.kind);
        break;
      case 'square':
      case 'diamond':
        break;
      default:
        shape satisfies never;
    }
  }
  const kind = shapes[index + 1]?.kind;
  switch (kind) {
    case 'circle':
    case 'star':
      log('round or pointed');
      break;
    case 'square':
    case 'diamond':
      break;
    default:
      kind satisfies never;
  }
}

export function narrowedToOne(shape: Shape) {
  if (shape.kind !== 'square' && shape.kind !== 'diamond') return;
  switch (shape.kind) {
    case 'square':
      log(0);
      break;
    case 'diamond':
      log(45);
      break;
    default:
      shape satisfies never;
  }
}

export function optionalTag(shape: { kind?: 'plain' } | { kind: 'fancy'; frills: number }) {
  switch (shape.kind) {
    case 'fancy':
      log(shape.frills);
      break;
    case 'plain':
      log(0);
      break;
    default:
      shape.kind satisfies undefined;
      log('unset');
  }
}

export function tuple(move: ['step', number] | ['say', string]) {
  switch (move[0]) {
    case 'step':
      log(move[1] + 1);
      break;
    case 'say':
      log(move[1].length);
      break;
    default:
      move satisfies never;
  }
}

export function destructured({ kind, value }: { kind: 'n'; value: number } | { kind: 's'; value: string }) {
  switch (kind) {
    case 'n':
      log(value + 1);
      break;
    case 's':
      log(value.length);
      break;
    default:
      kind satisfies never;
  }
}

export function asserted(shape?: Shape) {
  switch (shape!.kind) {
    case 'circle':
      log(shape!.radius);
      break;
    case 'star':
      log('star');
      break;
    case 'square':
    case 'diamond':
      break;
    default:
      shape satisfies never;
  }
}
